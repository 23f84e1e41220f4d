#include "formats/logs/values.hpp"

#include <cmath>

#include "base/units.hpp"
#include "capture/scan/table_layout.hpp"
#include "formats/cell_habits.hpp"
#include "formats/logs/sheet.hpp"

namespace airlens::logs {

using base::ppm;

std::vector<double> read_column(std::span<const std::string_view> cells,
                                bool has_no_small_numbers) {
  std::vector<double> values;
  std::string decimal_marks;
  bool has_hundreds = false;  // Whole ones, as a column with thousands marks has under 1,000.
  double largest = 0;
  for (const std::string_view whole : cells) {
    const std::string_view cell = without_unit(whole);
    const double value = scan::parse_cell(cell).value_or(std::nan(""));
    values.push_back(std::isfinite(value) ? value : std::nan(""));
    if (!std::isfinite(value)) continue;
    const std::size_t mark = cell.find_last_of(".,");
    if (formats::may_part_thousands(cell)) {
      largest = std::max(largest, value);
    } else if (mark == base::npos) {
      has_hundreds = has_hundreds || (value >= 100 && value < 1000);
    } else if (value > 0 && decimal_marks.find(cell[mark]) == base::npos) {
      decimal_marks += cell[mark];
    }
  }
  for (std::size_t k = 0; k < cells.size(); ++k) {
    const std::string_view cell = without_unit(cells[k]);
    if (!formats::may_part_thousands(cell)) continue;
    if (decimal_marks.empty() ? has_hundreds || (has_no_small_numbers && largest < 50)
                              : decimal_marks.find(cell[cell.size() - 4]) == base::npos)
      values[k] = std::round(1000 * values[k]);
  }
  return values;
}

bool is_top_of_range(double fraction) {
  const double in_ppm = std::round(fraction / ppm);
  return in_ppm >= 1999 && (std::fmod(in_ppm, 1000) == 0 || std::fmod(in_ppm + 1, 1000) == 0);
}

void drop_false_readings(Channel& channel, double unit, bool keeps_tops,
                         std::vector<std::string>& warnings) {
  const auto drop = [&](std::string_view why, const auto& is_false) {
    const auto count = std::ranges::count_if(channel.values, is_false);
    if (count == 0) return;
    std::ranges::replace_if(channel.values, is_false, std::nan(""));
    warnings.push_back(fmt::format("Readings of {} that {} count as missing: {}.",
                                   base::in_quotes(channel.name), why, count));
  };
  const auto over = [&](double level) {
    return std::ranges::count_if(channel.values, [&](double v) { return v * unit > level; });
  };
  // CO2 that is saved as its excess over outdoors passes through the low levels, and air does not.
  const bool is_air = channel.is_co2 && over(250 * ppm) > 4 * (over(1 * ppm) - over(250 * ppm)) &&
                      over(250 * ppm) > 50 * (over(100 * ppm) - over(250 * ppm));
  const bool is_low = over(20'000 * ppm) < over(-1) / 2;
  drop("cannot be true", [&](double value) {
    return value <= -99 || value * unit > 1 || (is_air && value * unit < 100 * ppm) ||
           (is_low && (value == 65535 || value == 32767 || value == 99999));
  });
  double top = 0;
  for (const double value : channel.values) top = std::fmax(top, value);
  const double in_ppm = std::round(top * unit / ppm);
  if (!keeps_tops && is_top_of_range(top * unit) &&
      !std::ranges::search_n(channel.values, 3, top).empty())
    drop(fmt::format("are at the top of its range, {} ppm,", in_ppm),
         [&](double value) { return value == top; });
}

}  // namespace airlens::logs
