#include "formats/table.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

#include "base/amount.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "capture/scan/table_layout.hpp"
#include "formats/cell_habits.hpp"

namespace airlens::formats {
namespace {

using base::InputError;
using base::npos;
constexpr std::size_t sampled_records = 100;
constexpr std::size_t max_heading_bytes = 2000;

bool is_number(std::string_view cell) { return scan::parse_cell(cell).has_value(); }

/// "150" or "150 m3/h", but not "1 Mar 2024".
bool is_amount(std::string_view cell) {
  return is_number(cell) || (is_number(base::take_word(cell)) && base::is_unit(cell));
}

std::ptrdiff_t numbers_in(const Record& record) {
  return std::ranges::count_if(record.cells, is_amount);
}

std::ptrdiff_t filled_in(const Record& record) {
  return std::ssize(record.cells) - std::ranges::count(record.cells, "");
}

bool is_bracketed(std::string_view cell) {
  return (cell.starts_with('[') && cell.ends_with(']')) ||
         (cell.starts_with('(') && cell.ends_with(')'));
}

/// A heading over a group of columns stands once, or is repeated over each.
std::ptrdiff_t names_in(const Record& record) {
  std::set<std::string_view> names(record.cells.begin(), record.cells.end());
  names.erase("");
  return std::ssize(names);
}

/// Single letters do not tell, since columns may be called "m" and "s". Nor does one column that is
/// called "ppm", if the row `above` has too few names to be the heading.
bool is_row_of_units(const Record& record, const Record& above) {
  const auto tells = [](const std::string& cell) {
    return is_bracketed(cell) || (cell.size() > 1 && base::is_unit(cell));
  };
  const auto may_be_unit = [&](const std::string& cell) {
    return is_gap(cell) || is_bracketed(cell) || base::is_unit(cell);
  };
  if (numbers_in(record) > 0 || scan::is_comment(record.cells[0])) return false;
  if (std::ranges::all_of(record.cells, is_gap)) return true;
  return std::ranges::any_of(record.cells, tells) &&
         (2 * (std::ranges::count_if(record.cells, may_be_unit) -
               std::ranges::count(record.cells, "")) >=
              filled_in(record) ||
          (names_in(above) >= filled_in(record) && names_in(record) == filled_in(record)));
}

/// The record with most names and no number above the first row of data; in a tie, the lower one.
std::optional<std::size_t> find_heading_row(std::span<const Record> records) {
  std::optional<std::size_t> best;
  for (std::size_t i = 0; i < records.size(); ++i) {
    const Record& record = records[i];
    const std::ptrdiff_t width = best ? names_in(records[*best]) : 0;
    const bool comment = scan::is_comment(record.cells[0]);
    if (const auto numbers = std::ranges::count_if(record.cells, is_number); numbers > 0) {
      // Groups may be called by their years, and then have the names below them.
      const bool over_names = width < 2 && i + 1 < records.size() &&
                              numbers_in(records[i + 1]) == 0 &&
                              filled_in(records[i + 1]) > filled_in(record);
      if (!comment && numbers >= 2 && !over_names) break;
    } else if (best && i == *best + 1 && filled_in(records[*best]) > 1 &&
               is_row_of_units(record, records[*best])) {
      continue;
    } else if (numbers_in(record) < filled_in(record) &&
               filled_in(record) >= width + (best && comment ? 1 : 0)) {
      best = i;
    }
  }
  return best;
}

/// ",5" may be an empty cell and a 5.
bool tells_of_separator(std::string_view cell) { return is_number(cell) && !cell.starts_with(','); }

/// The one that puts most numbers under headings. The comma is last, so that it loses a tie.
char find_separator(std::string_view text) {
  char best = ',';
  std::ptrdiff_t most = 0;
  for (const char separator : std::string_view(";\t|,")) {
    const std::vector<Record> records = parse_records(text, separator, sampled_records);
    const auto heading = find_heading_row(records);
    if (!heading) continue;
    std::ptrdiff_t numbers = 0;
    for (const Record& record : std::span(records).subspan(*heading + 1)) {
      if (record.cells.size() <= records[*heading].cells.size())
        numbers += std::ranges::count_if(record.cells, tells_of_separator);
    }
    if (numbers > most) best = separator;
    most = std::max(most, numbers);
  }
  return best;
}

void check_heading_length(std::string_view text) {
  if (text.size() <= max_heading_bytes) return;
  throw InputError("the name {} has over {} bytes; shorten it", base::in_quotes(text),
                   max_heading_bytes);
}

/// Columns of one name are told apart by their groups: "Supply flow" and "Exhaust flow".
void qualify_repeated(std::vector<Heading>& headings, const Record& groups) {
  std::map<std::string, int> counts;
  for (const Heading& heading : headings) ++counts[heading.text()];
  std::string group;
  for (std::size_t column = 0; column < headings.size(); ++column) {
    if (column < groups.cells.size() && !groups.cells[column].empty())
      group = as_utf8(groups.cells[column]);
    check_heading_length(group);
    Heading& heading = headings[column];
    if (heading.name.empty() && column < groups.cells.size() && !groups.cells[column].empty() &&
        std::ranges::count(groups.cells, groups.cells[column]) == 1)
      heading = Heading::parse(group);  // One cell for both rows.
    if (!heading.name.empty() && !group.empty() && counts[heading.text()] > 1)
      heading.name = group + " " + heading.name;
  }
}

}  // namespace

Heading Heading::parse(std::string_view text) {
  text = base::trimmed(text);
  check_heading_length(text);
  const std::size_t open = text.find_last_of("[(");
  if (open == npos || open == 0 || !is_bracketed(text.substr(open))) return {std::string(text), ""};
  return {std::string(base::trimmed(text.substr(0, open))),
          std::string(base::trimmed(text.substr(open + 1, text.size() - open - 2)))};
}

std::string Heading::text() const {
  return unit.empty() ? name : fmt::format("{} [{}]", name, unit);
}

std::size_t find_heading(std::span<const Heading> headings, std::string_view name) {
  const Heading wanted = Heading::parse(name);
  for (const bool exact : {true, false}) {
    const auto matches = [&](const Heading& heading) {
      return exact ? heading == wanted : base::equal_ignoring_case(heading.name, wanted.name);
    };
    const auto count = std::ranges::count_if(headings, matches);
    if (count > 1)
      throw InputError("{} columns are called {}; rename one", count, base::in_quotes(name));
    if (count == 1)
      return static_cast<std::size_t>(std::ranges::find_if(headings, matches) - headings.begin());
  }
  std::vector<std::string_view> names;
  std::vector<std::string_view> similar;
  for (const Heading& heading : headings) {
    names.emplace_back(heading.name);
    if (base::lower_case(heading.name).find(base::lower_case(wanted.name)) != npos)
      similar.emplace_back(heading.name);
  }
  if (const auto likely = base::closest_word(wanted.name, names);
      likely && similar.empty() && wanted.name.size() > 2)
    similar.push_back(*likely);
  throw InputError("there is no {}; {}", base::in_quotes(name),
                   similar.empty() ? "use " + base::alternatives(names)
                                   : "did you mean " + base::alternatives(similar) + "?");
}

Table::Table(std::string_view text) : separator_(find_separator(text)) {
  std::vector<Record> records = parse_records(text, separator_);
  const auto top =
      find_heading_row(std::span(records).first(std::min(records.size(), sampled_records)));
  if (!top) throw InputError("no row names the columns; add one above the numbers");
  const Record& names = records[*top];
  const bool has_units = *top + 1 < records.size() && is_row_of_units(records[*top + 1], names);
  for (std::string_view name : names.cells) {
    if (headings_.empty() && name.starts_with("# ")) name.remove_prefix(2);
    std::string_view unit = has_units ? cell(records[*top + 1], headings_.size()) : "";
    check_heading_length(unit);
    if (is_bracketed(unit)) unit = unit.substr(1, unit.size() - 2);
    headings_.push_back(Heading::parse(as_utf8(unguarded(name))));
    if (!is_gap(unit)) headings_.back().unit = as_utf8(unit);
  }
  if (*top > 0 && records[*top - 1].cells.size() > 1 &&
      !scan::is_comment(records[*top - 1].cells[0]))
    qualify_repeated(headings_, records[*top - 1]);
  for (Record& record : std::span(records).subspan(*top + 1)) {
    if (!record.closed && std::ranges::count(record.cells.back(), '\n') > 0)
      throw InputError("line {}: a quote is never closed; close or remove it", record.line);
    if (numbers_in(record) == 0 || record.cells == names.cells ||
        scan::is_comment(record.cells[0]) ||
        is_among(record.cells[0], {"total", "totals", "sum", "mean", "average"}))
      continue;
    if (record.cells.size() > headings_.size()) {
      throw InputError(
          "line {} has {} cells, but line {} names {} columns; name each column, and write "
          "decimals with a point if commas part the cells",
          record.line, record.cells.size(), names.line, headings_.size());
    }
    rows_.push_back(std::move(record));
  }
  if (rows_.empty()) {
    throw InputError(
        "there are no rows of numbers; save it as CSV, with commas, semicolons or tabs between "
        "the cells");
  }
  check_table_size(rows_.size(), headings_.size());
  note_number_habits();
}

Table Table::read(const std::filesystem::path& file, std::uintmax_t most_bytes) {
  std::string bytes = base::read_file(file, most_bytes);
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0"))
    throw InputError("this is a workbook or an archive; save the table as CSV");
  return Table(base::decode_text(std::move(bytes)));
}

std::string_view Table::cell(const Record& row, std::size_t column) {
  return column < row.cells.size() ? std::string_view(row.cells[column]) : "";
}

void Table::note_number_habits() {
  has_whole_.assign(headings_.size(), false);
  for (const Record& row : rows_) {
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      const std::string& text = row.cells[column];
      if (!is_number(text) || may_part_thousands(text)) continue;
      const std::size_t mark = text.find_last_of(".,");
      if (mark == npos) {
        has_whole_[column] = true;
      } else if (decimal_marks_.find(text[mark]) == npos) {
        decimal_marks_ += text[mark];
      }
    }
  }
}

bool Table::is_ambiguous(std::string_view text, std::size_t column) const {
  if (!may_part_thousands(text)) return false;
  const char mark = text[text.size() - 4];
  if (decimal_marks_.find(mark) != npos) return false;
  if (!decimal_marks_.empty()) return true;
  if (separator_ == ',') return mark == ',';
  return has_whole_[column];
}

bool Table::is_numeric(std::size_t column) const {
  std::ptrdiff_t balance = 0;
  for (const Record& row : rows_) {
    if (!is_gap(cell(row, column))) balance += is_amount(cell(row, column)) ? 1 : -1;
  }
  return balance > 0;
}

std::optional<double> Table::number(const Record& row, std::size_t column,
                                    std::string_view unit) const {
  const std::string_view text = cell(row, column);
  if (is_gap(text)) return std::nullopt;
  const Heading& heading = headings_[column];
  return base::in_context(
      fmt::format("line {}: {}", row.line, heading.name), [&]() -> std::optional<double> {
        if (is_ambiguous(text, column)) {
          throw InputError(
              "the mark in {} could part thousands or decimals; save the numbers without thousands "
              "marks, or with four decimals",
              base::in_quotes(text));
        }
        const auto plain = scan::parse_cell(text);
        if (plain && !std::isfinite(*plain)) return std::nullopt;
        const base::Amount amount =
            plain ? base::Amount{*plain, heading.unit} : base::parse_amount(text);
        if (!plain && heading.unit.empty()) {
          throw InputError("{} is not a number; put a unit in the heading, such as \"flow [m3/h]\"",
                           base::in_quotes(text));
        }
        if (amount.unit.empty() || unit.empty()) return amount.in(heading.unit);
        return amount.in(unit);
      });
}

}  // namespace airlens::formats
