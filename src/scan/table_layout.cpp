#include "scan/table_layout.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "core/text.hpp"
#include "scan/cursors.hpp"

namespace airlens::scan {
namespace {

using core::npos;

/// The comma is last, because beside any of the others it marks decimals.
constexpr std::string_view separators = ";\t| ,";
constexpr std::size_t sampled_rows = 1000;
constexpr std::size_t longest_sampled_row = 10'000;

/// Each row is an axis. Earlier names win, so that "z" beats a column "height" beside it.
constexpr std::array<std::array<std::string_view, 6>, 3> axis_words{{
    {"x", "points 0", "easting", "east", "eastings", "e"},
    {"y", "points 1", "northing", "north", "northings", "n"},
    {"z", "points 2", "elevation", "height", "altitude", "h"},
}};

/// Words that may stand beside an axis, as in "Position X (mm)". "Normal X" is something else.
constexpr auto fillers = std::to_array<std::string_view>(
    {"m", "cm", "mm", "ft", "in", "metres", "meters", "feet", "pos", "position", "coord",
     "coordinate", "point", "vertex", "world", "global", "cartesian"});

/// The words of a column's name in lower case, less fillers and anything in brackets.
std::string plain_name(std::string_view cell) {
  std::string spaced = core::lower_case(cell.substr(0, cell.find_first_of("([")));
  std::ranges::replace_if(
      spaced, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); }, ' ');
  std::string name;
  for (std::string_view rest = spaced; !rest.empty();) {
    const std::string_view word = core::take_word(rest);
    if (word.empty() || std::ranges::count(fillers, word) > 0) continue;
    name.append(name.empty() ? "" : " ").append(word);
  }
  return name;
}

std::optional<TableLayout> named_layout(std::string_view heading, char separator) {
  Cells cells;
  split_row(heading.substr(std::min(heading.find_first_not_of("#/%"), heading.size())), separator,
            cells);
  if (separator == ' ') {  // A unit that stands apart is no column.
    std::erase_if(cells, [](auto cell) { return cell.starts_with('(') || cell.starts_with('['); });
  }
  std::vector<std::string> names(cells.size());
  std::ranges::transform(cells, names.begin(), plain_name);
  TableLayout layout{.separator = separator, .heading = heading, .width = names.size()};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto word = std::ranges::find_first_of(axis_words[axis], names);
    if (word == axis_words[axis].end()) return std::nullopt;
    layout.columns[axis] =
        static_cast<std::size_t>(std::ranges::find(names, *word) - names.begin());
  }
  return layout;
}

bool is_number(std::string_view cell) { return parse_cell(cell).has_value(); }

bool holds_point(std::string_view row, const TableLayout& layout) {
  Cells cells;
  split_row(row, layout.separator, cells);
  // Prose in a comment may hold the words x, y and z, but not one word for each column.
  if (is_comment(layout.heading) && cells.size() != layout.width) return false;
  return !is_comment(row) && std::ranges::all_of(layout.columns, [&](std::size_t column) {
    return column < cells.size() && is_number(cells[column]);
  });
}

/// The first three numbers with nothing but empty cells between them.
std::optional<std::array<std::size_t, 3>> first_run(const Cells& cells) {
  std::array<std::size_t, 3> columns{};
  std::size_t found = 0;
  for (std::size_t i = 0; i < cells.size() && found < 3; ++i) {
    if (is_number(cells[i])) {
      columns[found++] = i;
    } else if (!cells[i].empty()) {
      found = 0;
    }
  }
  return found == 3 ? std::optional(columns) : std::nullopt;
}

/// With the separator that makes the most numbers of `row`.
std::optional<TableLayout> unnamed_layout(std::string_view row) {
  if (is_comment(row)) return std::nullopt;
  std::optional<TableLayout> best;
  std::ptrdiff_t most = 0;
  Cells cells;
  for (const char separator : std::string_view("; \t|,")) {
    split_row(row, separator, cells);
    const auto run = first_run(cells);
    const auto numbers = std::ranges::count_if(cells, is_number);
    if (!run || numbers <= most) continue;
    best = TableLayout{.separator = separator, .columns = *run, .width = cells.size()};
    most = numbers;
  }
  return best;
}

/// Whether what would be x names the points, with three more numbers after it. It does if it counts
/// the rows, or if it holds whole numbers that never repeat while the next two have decimals.
bool is_numbered(const Cells& rows, const TableLayout& layout) {
  std::vector<double> numbers;
  std::array<bool, 3> has_decimals{};
  Cells cells;
  for (const std::string_view row : rows) {
    if (!holds_point(row, layout)) continue;
    split_row(row, layout.separator, cells);
    const std::size_t after = layout.columns[2] + 1;
    if (after >= cells.size() || !is_number(cells[after])) return false;
    numbers.push_back(*parse_cell(cells[layout.columns[0]]));
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (cells[layout.columns[axis]].find_first_of(".,") != npos) has_decimals[axis] = true;
    }
  }
  if (numbers.size() < 8) return false;
  const auto skips = [](double number, double next) { return next != number + 1; };
  if (std::ranges::adjacent_find(numbers, skips) == numbers.end()) return true;
  std::erase_if(numbers, [](double number) { return std::isnan(number); });  // NaN has no order.
  std::ranges::sort(numbers);
  return has_decimals == std::array{false, true, true} &&
         std::ranges::adjacent_find(numbers) == numbers.end();
}

}  // namespace

std::optional<TableLayout> find_layout(std::string_view text) {
  Cells rows;
  for (TextCursor cursor(text); rows.size() < sampled_rows && cursor.next_line();) {
    rows.push_back(cursor.untrimmed_line().substr(0, longest_sampled_row));
  }
  // Several rows vote, since one may be a title with numbers in it, or have a gap.
  std::vector<TableLayout> votes;
  std::size_t top = 0;
  for (; top < rows.size() && votes.size() < 15; ++top) {
    if (const auto layout = unnamed_layout(rows[top])) votes.push_back(*layout);
  }
  for (std::size_t i = 0; i < top; ++i) {
    for (const char separator : separators) {
      const auto layout = named_layout(rows[i], separator);
      if (!layout) continue;
      const auto below = std::span(rows).subspan(i + 1);
      if (std::ranges::any_of(below.first(std::min<std::size_t>(below.size(), 20)),
                              [&](auto row) { return holds_point(row, *layout); })) {
        return layout;
      }
    }
  }
  if (votes.empty()) return std::nullopt;
  std::ranges::reverse(votes);  // In a tie, the later row is less likely to be a title.
  TableLayout layout = std::ranges::max(
      votes, {}, [&](const TableLayout& vote) { return std::ranges::count(votes, vote); });
  if (is_numbered(rows, layout)) {
    layout.columns = {layout.columns[1], layout.columns[2], layout.columns[2] + 1};
  }
  return layout;
}

void split_row(std::string_view row, char separator, std::vector<std::string_view>& cells) {
  cells.clear();
  while (!row.empty()) {
    std::string_view cell;
    if (separator == ' ') {
      cell = core::take_word(row);
    } else {
      const std::size_t first = row.find_first_not_of(' ');
      const std::size_t closed = first != npos && row[first] == '"' ? row.find('"', first + 1) : 0;
      const std::size_t end =
          std::min(row.find(separator, closed == npos ? 0 : closed), row.size());
      cell = core::trimmed(row.substr(0, end));
      row.remove_prefix(std::min(end + 1, row.size()));
    }
    if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"') {
      cell = core::trimmed(cell.substr(1, cell.size() - 2));
    }
    cells.push_back(cell);
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

bool is_comment(std::string_view row) {
  row = core::trimmed(row);
  if (row.starts_with('#')) {
    constexpr auto sheet_errors =
        std::to_array<std::string_view>({"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"});
    return std::ranges::none_of(sheet_errors, [&](auto error) { return row.starts_with(error); });
  }
  return row.starts_with("//") || row.starts_with('%');
}

std::optional<double> parse_cell(std::string_view cell) {
  if (const auto value = parse_decimal(cell)) return value;
  if (cell.size() > 64) return std::nullopt;
  std::string text(cell);
  constexpr auto spellings = std::to_array<std::array<std::string_view, 2>>(
      {{"\u2212", "-"}, {"\u00A0", " "}, {"\u202F", " "}, {"\u2019", "'"}});
  for (const auto& [from, to] : spellings) {
    for (auto at = text.find(from); at != npos; at = text.find(from)) {
      text.replace(at, from.size(), to);
    }
  }
  text = std::string(core::trimmed(text));
  // Every mark before the decimal one must part thousands. A tighter rule than "drop them all"
  // keeps dates and whole rows from passing as numbers.
  const std::size_t decimal = text.find_last_of(".,");
  std::size_t end = std::min(decimal, text.size());
  while (end > 4 && std::string_view(".,' ").find(text[end - 4]) != npos) {
    if (decimal != npos && text[end - 4] == text[text.find_last_of(".,")]) return std::nullopt;
    end -= 4;
    text.erase(end, 1);
  }
  return parse_decimal(text);
}

}  // namespace airlens::scan
