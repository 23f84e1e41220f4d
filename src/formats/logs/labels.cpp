#include "formats/logs/labels.hpp"

#include <cmath>

#include "capture/scan/table_layout.hpp"

namespace airlens::logs {

bool names_sensor(std::string_view heading) {
  return has_word(heading,
                  "sensor* device* logger probe room location entity serial node raum id name site "
                  "station zone channel");
}

std::vector<std::size_t> label_columns(const Sheet& sheet, const Times& times) {
  std::vector<std::size_t> columns;
  for (std::size_t k = 0; k < sheet.headings.size(); ++k) {
    if (k != times.column && !names_time(sheet.headings[k])) columns.push_back(k);
  }
  std::ranges::stable_partition(columns,
                                [&](std::size_t k) { return names_sensor(sheet.headings[k]); });
  return columns;
}

LabelledRows rows_by_label(const Sheet& sheet, const Times& times, std::size_t column) {
  // Under a sensor's heading it counts on past the limit, so that too many sensors are refused.
  const std::size_t most = std::min(
      sheet.rows.size() / 5, (names_sensor(sheet.headings[column]) ? 100 : 1) * max_channels);
  LabelledRows rows;
  for (std::size_t row = 0; row < sheet.rows.size(); ++row) {
    if (!std::isnan(times.clock[row])) rows[cell_of(sheet.rows[row], column)].push_back(row);
    if (rows.size() > most) return {};
  }
  const auto is_measured = [](auto& entry) {
    return entry.first.find_first_of(".,") != base::npos && scan::parse_cell(entry.first);
  };
  if (std::ranges::any_of(rows, is_measured)) rows.clear();
  return rows;
}

bool take_turns(const LabelledRows& rows, const Channel& channel) {
  constexpr std::size_t few = 8;  // More numbers than that may be a scale of the gas itself.
  constexpr std::size_t least_turns = 8;
  if (rows.size() > few && scan::parse_cell(rows.rbegin()->first)) return false;
  const std::vector<double>& values = channel.values;
  std::size_t turns = 0;
  double from_own = 0;
  double from_above = 0;
  for (const auto& [label, own] : rows) {
    for (std::size_t k = 1; k < own.size(); ++k) {
      const double own_step = std::abs(values[own[k]] - values[own[k - 1]]);
      const double step = std::abs(values[own[k]] - values[own[k] - 1]);
      if (own[k] == own[k - 1] + 1 || std::isnan(own_step + step)) continue;
      ++turns;
      from_own += own_step;
      from_above += step;
    }
  }
  // A label that only says on which side of a level the noise fell gives a ratio of about 2.4.
  return turns >= std::max(least_turns, values.size() / 10) && from_own > 0 &&
         from_above > 3 * from_own;
}

}  // namespace airlens::logs
