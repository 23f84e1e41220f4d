#include "formats/logs/stamp_columns.hpp"

#include <functional>

#include "capture/scan/table_layout.hpp"
#include "formats/logs/stamp.hpp"

namespace airlens::logs {
namespace {

using Spell = std::function<std::string(const formats::Record&)>;

std::optional<std::size_t> column_called(const Sheet& sheet, std::string_view words) {
  for (std::size_t k = 0; k < sheet.headings.size(); ++k) {
    if (sheet.headings[k].size() <= 8 && has_word(sheet.headings[k], words)) return k;
  }
  return std::nullopt;
}

Spell from_parts(const Sheet& sheet) {
  std::vector<std::size_t> parts;
  for (const std::string_view words :
       {"year", "month", "day", "hour", "minute min", "second sec"}) {
    const auto column = column_called(sheet, words);
    if (!column) break;
    parts.push_back(*column);
  }
  if (parts.size() < 5) return nullptr;
  return [parts](const formats::Record& row) {
    std::string text;
    for (std::size_t k = 0; k < parts.size(); ++k)
      text += fmt::format("{}{:0>{}}", " -- ::"[k], cell_of(row, parts[k]), k == 0 ? 4 : 2);
    return text;
  };
}

Spell from_date_and_number(const Sheet& sheet) {
  const auto date = column_called(sheet, "date datum");
  const auto time = column_called(sheet, "time zeit uhrzeit");
  if (!date || !time || date == time || sheet.time) return nullptr;
  const formats::Record& sample = sheet.rows[sheet.rows.size() / 2];
  const auto stamp = parse_stamp(cell_of(sample, *date));
  const auto number = scan::parse_cell(cell_of(sample, *time));
  const bool is_share = number && *number > 0 && *number < 1;
  const bool is_packed = std::ranges::all_of(sheet.rows, [&](const formats::Record& row) {
    return cell_of(row, *time).size() == 6 || cell_of(row, *time).empty();
  });
  if (!stamp || stamp->time || !number || !(is_share || is_packed)) return nullptr;
  return [date, time, is_share](const formats::Record& row) -> std::string {
    const std::string_view cell = cell_of(row, *time);
    const double value = scan::parse_cell(cell).value_or(-1);
    if (!(value >= 0 && value < (is_share ? 1 : 240000))) return "";
    return fmt::format("{} {}", cell_of(row, *date),
                       is_share ? iso_text(value * day).substr(11)
                                : std::string(cell).insert(4, ":").insert(2, ":"));
  };
}

}  // namespace

void join_stamp_columns(Sheet& sheet) {
  Spell spell = sheet.stamp ? nullptr : from_parts(sheet);
  if (!spell) spell = from_date_and_number(sheet);
  if (!spell) return;
  sheet.stamp = sheet.headings.size();
  sheet.headings.emplace_back("date and time");
  for (formats::Record& row : sheet.rows) {
    std::string stamp = spell(row);
    row.cells.resize(*sheet.stamp);
    row.cells.push_back(std::move(stamp));
  }
}

}  // namespace airlens::logs
