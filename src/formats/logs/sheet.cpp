#include "formats/logs/sheet.hpp"

#include <map>

#include "base/amount.hpp"
#include "capture/scan/table_layout.hpp"
#include "formats/cell_habits.hpp"
#include "formats/logs/log.hpp"

namespace airlens::logs {
namespace {

using formats::Record;

constexpr std::size_t sampled_rows = 500;
constexpr std::size_t sampled_bytes = 500'000;
constexpr std::size_t max_heading_bytes = 300;

bool holds_number(std::string_view cell) {
  for (const std::string_view unit : {" s", " min", " h"}) {
    if (cell.ends_with(unit)) cell.remove_suffix(unit.size());
  }
  return scan::parse_cell(without_unit(cell)).has_value();
}

std::optional<Stamp> stamp_in(std::string_view cell) {
  return holds_number(cell) ? std::nullopt : parse_stamp(cell);
}

/// What tells a row of readings from a line of the title block that has a date or a number too.
struct RowShape {
  std::optional<std::size_t> stamp;
  bool starts_with_text = false;
  auto operator<=>(const RowShape&) const = default;
};

std::optional<RowShape> shape_of(const Record& row) {
  const auto stamp =
      std::ranges::find_if(row.cells, [](const auto& cell) { return stamp_in(cell).has_value(); });
  const bool has_stamp = stamp != row.cells.end();
  if (std::ranges::count_if(row.cells, holds_number) < (has_stamp ? 1 : 2)) return std::nullopt;
  RowShape shape{.starts_with_text = stamp != row.cells.begin() && !holds_number(row.cells[0])};
  if (has_stamp) shape.stamp = static_cast<std::size_t>(stamp - row.cells.begin());
  return shape;
}

/// The rows of the commonest shape, with one separator.
struct Body {
  char separator = ',';
  RowShape shape;
  std::size_t count = 0;
  std::size_t first = 0;  ///< of the first five in a row, or else of the most
};

Body find_body(std::string_view sample, char separator) {
  std::vector<std::optional<RowShape>> shapes;
  std::map<RowShape, std::size_t> counts;
  for (const Record& row : formats::parse_records(sample, separator, sampled_rows)) {
    shapes.push_back(row.cells.size() <= max_log_columns + 1 ? shape_of(row) : std::nullopt);
    if (shapes.back()) ++counts[*shapes.back()];
  }
  Body body{.separator = separator};
  for (const auto& [shape, count] : counts) {
    if (count > body.count) body = {separator, shape, count};
  }
  for (std::size_t k = 0, run = 0, longest = 0; k < shapes.size() && longest < 5; ++k) {
    run = shapes[k] == body.shape ? run + 1 : 0;
    if (run > longest) body.first = k + 1 - (longest = run);
  }
  return body;
}

std::ptrdiff_t filled_cells(const Record& row) {
  return std::ssize(row.cells) - std::ranges::count(row.cells, "");
}

/// Sensors may be called by their serial numbers, but then the first cell says "time".
bool may_be_headings(const Record& row) {
  const auto is_value = [](const auto& cell) { return holds_number(cell) || stamp_in(cell); };
  if (std::ranges::none_of(row.cells, is_value)) return !row.cells.back().empty();
  return names_time(row.cells[0]) && !shape_of(row).value_or(RowShape{}).stamp &&
         row.cells.size() > 2;
}

bool holds_units(const Record& row) {
  const auto is_unit = [](const std::string& cell) {
    return cell.starts_with('[') || cell.starts_with('(') || cell.starts_with('%') ||
           has_word(cell, "yyyy hh") || (!cell.empty() && base::is_unit(formats::as_utf8(cell)));
  };
  return 2 * std::ranges::count_if(row.cells, is_unit) >= filled_cells(row);
}

/// The lowest row of words that is about as wide as the readings, or else the widest.
std::optional<std::size_t> find_headings(std::span<const Record> records, std::size_t first) {
  std::optional<std::size_t> best;
  for (std::size_t k = first; k-- > 0;) {
    if (records[k].cells.size() < 2 || !may_be_headings(records[k])) continue;
    if (records[k].cells.size() + 1 >= records[first].cells.size()) return k;
    if (!best || records[k].cells.size() > records[*best].cells.size()) best = k;
  }
  return best;
}

/// With the names above a row of units, and the groups above names that repeat.
std::vector<std::string> join_headings(std::span<const Record> records, std::size_t row) {
  std::vector<std::string> headings = records[row].cells;
  const auto has_names_above = [&] {
    return row > 0 && records[row - 1].cells.size() > 1 && may_be_headings(records[row - 1]);
  };
  if (holds_units(records[row]) && has_names_above() &&
      filled_cells(records[row - 1]) >= filled_cells(records[row])) {
    const Record& names = records[--row];
    headings.resize(std::max(headings.size(), names.cells.size()));
    for (std::size_t k = 0; k < names.cells.size(); ++k)
      headings[k] = names.cells[k] + ' ' + headings[k];
  }
  const std::vector<std::string> alone = headings;
  std::string_view group;
  for (std::size_t k = 0; k < std::min(headings.size(), max_log_columns + 1); ++k) {
    if (row > 0 && records[row - 1].cells.size() > 1 && !cell_of(records[row - 1], k).empty())
      group = cell_of(records[row - 1], k);
    if (!alone[k].empty() && std::ranges::count(alone, alone[k]) > 1)
      headings[k] = fmt::format("{} {}", group.substr(0, max_heading_bytes), alone[k]);
    headings[k] = formats::as_utf8(base::trimmed(formats::unguarded(headings[k])));
    if (headings[k].size() > max_heading_bytes)
      throw base::InputError("line {}: the heading {} has over {} bytes; shorten it",
                             records[row].line, base::in_quotes(headings[k]), max_heading_bytes);
  }
  return headings;
}

/// Where blanks part the cells, "CO2 (ppm)" has become two.
void join_units(std::vector<std::string>& headings) {
  std::vector<std::string> joined;
  for (const std::string& word : headings) {
    const bool is_unit = !joined.empty() && (word.starts_with('(') || word.starts_with('['));
    is_unit ? joined.back().append(" ").append(word) : joined.emplace_back(word);
  }
  headings = std::move(joined);
}

/// A time of day in a column of its own counts if the dates have none.
void find_time_of_day(Sheet& sheet, std::span<const Record> sample) {
  const auto column_of = [&](bool with_date) -> std::optional<std::size_t> {
    for (std::size_t k = 0; k < sample[0].cells.size(); ++k) {
      const auto stamp = stamp_in(sample[0].cells[k]);
      if (stamp && stamp->date.has_value() == with_date) return k;
    }
    return std::nullopt;
  };
  const auto dates = column_of(true);
  if (!dates) return;
  sheet.stamp = dates;
  const bool has_times = std::ranges::any_of(sample, [&](const Record& row) {
    return stamp_in(cell_of(row, *dates)).value_or(Stamp{}).time.value_or(0) > 0;
  });
  if (!has_times) sheet.time = column_of(false);
}

/// R writes row numbers under no heading, and a comma may follow the date within one column.
void align_headings(Sheet& sheet, const Record& row) {
  if (row.cells.size() <= sheet.headings.size() || !sheet.stamp) return;
  const auto has_time = [&](std::size_t k) {
    return k < sheet.headings.size() && names_time(sheet.headings[k]);
  };
  if (*sheet.stamp == 1 && has_time(0) && !has_time(sheet.time.value_or(1))) {
    sheet.headings.insert(sheet.headings.begin(), "");
  } else if (sheet.time && *sheet.time < sheet.headings.size() && !has_time(*sheet.time)) {
    sheet.headings.insert(sheet.headings.begin() + std::ptrdiff_t(*sheet.time), "time");
  }
  const std::size_t half = sheet.time.value_or(*sheet.stamp) + 1;
  if (row.cells.size() > sheet.headings.size() && half < sheet.headings.size() &&
      is_am_or_pm(cell_of(row, half)))
    sheet.headings.insert(sheet.headings.begin() + std::ptrdiff_t(half), "");
}

/// Blanks would part a time that cannot be read into numbers. They do not part the cells if another
/// separator gives the first row of readings as many as the headings above it.
void refuse_blanks_within_cells(std::string_view sample, std::size_t first) {
  for (const char separator : std::string_view(";\t|,")) {
    const std::vector<Record> records = formats::parse_records(sample, separator, sampled_rows);
    if (first == 0 || first >= records.size()) continue;
    const Record& above = records[first - 1];
    const Record& row = records[first];
    if (row.cells.size() < 2 || row.cells.size() != above.cells.size() || !may_be_headings(above))
      continue;
    const auto time = std::ranges::find_if(above.cells, names_time) - above.cells.begin();
    throw base::InputError(
        "line {}: no time and reading can be read from the row with {}; write times like "
        "2024-03-05 14:20, and readings as bare numbers",
        row.line, base::in_quotes(row.cells[static_cast<std::size_t>(time) % row.cells.size()]));
  }
}

void check_rows(const Sheet& sheet, char separator) {
  for (const Record& row : sheet.rows) {
    if (!row.closed && std::ranges::count(row.cells.back(), '\n') > 1)
      throw base::InputError("line {}: a quote is never closed; close or remove it", row.line);
    if (sheet.is_named && (separator == ',' || separator == ' ') &&
        row.cells.size() > sheet.headings.size() && holds_number(row.cells.back()) &&
        shape_of(row).value_or(RowShape{.starts_with_text = true}) == RowShape{sheet.stamp}) {
      throw base::InputError(
          "line {} has {} cells under {} headings; name each column, and write decimals with a "
          "point if commas part the cells",
          row.line, row.cells.size(), sheet.headings.size());
    }
  }
}

}  // namespace

std::vector<std::string_view> Sheet::cells_in(std::size_t column) const {
  std::vector<std::string_view> cells;
  cells.reserve(rows.size());
  for (const Record& row : rows) cells.push_back(cell_of(row, column));
  return cells;
}

std::string Sheet::title(std::size_t column) const {
  return headings[column].empty() ? fmt::format("column {}", column + 1)
                                  : base::in_quotes(headings[column]);
}

std::string_view cell_of(const Record& row, std::size_t column) {
  return column < row.cells.size() ? std::string_view(row.cells[column]) : "";
}

std::string_view without_unit(std::string_view cell) {
  for (const std::string_view unit : {"ppm", "PPM", "ppb", "%"}) {
    if (cell.ends_with(unit)) return base::trimmed(cell.substr(0, cell.size() - unit.size()));
  }
  return cell;
}

bool has_word(std::string_view heading, std::string_view words) {
  std::string plain = base::lower_case(heading);
  std::ranges::replace_if(
      plain, [](char c) { return (c & 0x80) == 0 && std::isalnum(c) == 0; }, ' ');
  for (std::string_view word; !(word = base::take_word(words)).empty();) {
    std::string_view rest = plain;
    for (std::string_view own; !(own = base::take_word(rest)).empty();) {
      if (word.ends_with('*') ? own.starts_with(word.substr(0, word.size() - 1)) : own == word)
        return true;
    }
  }
  return false;
}

bool is_am_or_pm(std::string_view cell) { return cell.size() == 2 && has_word(cell, "am pm"); }

bool names_time(std::string_view heading) {
  return base::equal_ignoring_case(heading, "ts") ||
         has_word(heading,
                  "time* date* elapsed* epoch unix* utc runtime seconds secs minute* hour* millis* "
                  "zeit* uhrzeit datum temps heure tiempo fecha hora tempo ora tijd* tid");
}

Sheet find_sheet(std::string_view text) {
  Body body;
  for (const char separator : std::string_view(";\t|, ")) {
    const Body other = find_body(text.substr(0, sampled_bytes), separator);
    if (other.count > body.count + body.count / 4) body = other;
  }
  if (body.count == 0) {
    throw base::InputError(
        "no row has a time and a reading; save the log as CSV, with a row for each time and at "
        "most {} columns",
        max_log_columns);
  }
  if (body.separator == ' ') refuse_blanks_within_cells(text.substr(0, sampled_bytes), body.first);
  if (static_cast<std::size_t>(std::ranges::count(text, body.separator)) > max_log_cells)
    throw base::InputError("the log has over {} cells; split it", max_log_cells);
  std::vector<Record> records = formats::parse_records(text, body.separator);
  const auto top = find_headings(records, body.first);
  Sheet sheet{.stamp = body.shape.stamp, .is_named = top.has_value()};
  if (top && body.separator == ' ') join_units(records[*top].cells);
  if (top) sheet.headings = join_headings(records, *top);
  const auto readings = std::span(records).subspan(body.first);
  if (sheet.stamp) find_time_of_day(sheet, readings.first(std::min(readings.size(), body.count)));
  align_headings(sheet, readings[0]);
  const std::size_t width = std::max(sheet.headings.size(), readings[0].cells.size());
  if (width > max_log_columns)
    throw base::InputError("the log has over {} columns; remove some", max_log_columns);
  records.erase(records.begin(), records.begin() + std::ptrdiff_t(top ? *top + 1 : 0));
  std::erase_if(records, [](const Record& row) { return row.cells[0].starts_with('#'); });
  if (records.empty()) throw base::InputError("every row of readings begins with #; remove those");
  if (records.size() * width > max_log_cells)
    throw base::InputError("the log has over {} cells; split it", max_log_cells);
  sheet.rows = std::move(records);
  check_rows(sheet, body.separator);
  sheet.headings.resize(width);
  return sheet;
}

}  // namespace airlens::logs
