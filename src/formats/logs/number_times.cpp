#include <cmath>

#include "base/units.hpp"
#include "formats/logs/times.hpp"
#include "formats/logs/values.hpp"

namespace airlens::logs {
namespace {

using base::InputError;

/// "Time (day)" and "Day of year" do, but not "Time of day" or "Day time".
bool counts_days(std::string_view heading) {
  const bool leads = base::lower_case(heading).starts_with("day");
  return has_word(heading, "d days") ||
         (has_word(heading, "day") && !has_word(heading, leads ? "time" : "of"));
}

/// None if it spells a clock, as "h.mm", "min.sec" and "24 h" do.
std::optional<double> unit_in_heading(std::string_view heading) {
  constexpr auto units = std::to_array<std::pair<std::string_view, double>>(
      {{"ms msec millis*", 1e-3},
       {"s sec secs second* sek*", 1},
       {"min mins minut*", 60},
       {"h hr hrs hour* std stunden", base::hour}});
  if (has_word(heading, "mm ss") || (has_word(heading, "24") && has_word(heading, "h hr hour")))
    return std::nullopt;
  std::optional<double> unit;
  for (const auto& [words, seconds] : units) {
    if (!has_word(heading, words)) continue;
    if (unit) return std::nullopt;
    unit = seconds;
  }
  return !unit && counts_days(heading) ? day : unit;
}

/// Whether the numbers are times of day without their colons, with `width` digits: 090200 or 0902.
/// All must be possible, and zeros in front or the jump at a full hour must show it.
bool is_packed_clock(std::span<const std::string_view> cells, std::span<const double> known,
                     std::size_t width) {
  const double an_hour = width == 6 ? 10'000 : 100;
  const auto is_possible = [&](double time) {
    return time >= 0 && time < 24 * an_hour && time == std::floor(time) &&
           std::fmod(time, 100) < 60 && std::fmod(time, an_hour) < 0.6 * an_hour;
  };
  if (!std::ranges::all_of(known, is_possible)) return false;
  const auto is_padded = [&](std::string_view cell) {
    return cell.size() == width && cell[0] == '0' &&
           cell.find_first_not_of("0123456789") == base::npos;
  };
  const auto jumps = [&](double a, double b) { return std::abs(b - a) > 0.4 * an_hour; };
  return std::ranges::any_of(cells, is_padded) ||
         (usual_step(known) < 0.4 * an_hour &&
          std::ranges::adjacent_find(known, jumps) != known.end());
}

/// Takes the unit off cells such as "5 min", and returns it. Only those with the first one's count.
std::string_view take_unit(std::span<std::string_view> cells) {
  std::string_view unit;
  for (std::string_view& cell : cells) {
    const std::size_t end = cell.find_last_of("0123456789") + 1;
    const std::string_view own = base::trimmed(cell.substr(end));
    if (unit.empty() && end > 0 && !own.empty() && unit_in_heading(own)) unit = own;
    if (own == unit) cell = cell.substr(0, end);
  }
  return unit;
}

std::size_t column_of_numbers(const Sheet& sheet) {
  const auto& all = sheet.headings;
  auto found = std::ranges::find_if(all, names_time);
  if (found == all.end()) {
    found = std::ranges::find_if(all, [](const std::string& heading) {
      return (has_word(heading, "t") && (heading == "t" || unit_in_heading(heading))) ||
             (heading.size() <= 3 && unit_in_heading(heading));
    });
  }
  if (found != all.end()) return static_cast<std::size_t>(found - all.begin());
  if (!sheet.is_named || all[0].empty()) return 0;
  throw InputError(
      "no column holds the time; write dates such as 2024-03-05 14:20, or head a column of numbers "
      "\"time [s]\" or \"time [min]\"");
}

}  // namespace

Times read_number_times(const Sheet& sheet, const Hints& hints,
                        std::vector<std::string>& warnings) {
  constexpr double unix_in_1985 = 4.7e8;
  constexpr double days_to_1970 = 25569;  // From the day that spreadsheets count from.
  Times times{.column = column_of_numbers(sheet)};
  std::vector<std::string_view> cells = sheet.cells_in(times.column);
  const std::string_view own_unit = take_unit(cells);
  times.clock = read_column(cells, false);
  const std::vector<double> known = known_times(times.clock);
  if (known.empty()) {
    throw InputError("{} holds no time that can be read; write them like 2024-03-05 14:20",
                     sheet.title(times.column));
  }
  const double middle = median_of(known);
  const double step = usual_step(known);
  auto unit = hints.time_unit ? hints.time_unit : unit_in_heading(sheet.headings[times.column]);
  if (!own_unit.empty()) unit = unit_in_heading(own_unit);
  if (!unit && is_packed_clock(cells, known, 4)) {
    throw InputError(
        "the times in {} may be hours and minutes with no colon; write them like 09:05, or give "
        "--time-unit if they are a count",
        sheet.title(times.column));
  }
  if (!unit && is_packed_clock(cells, known, 6)) {
    warnings.push_back(fmt::format(
        "The times in {} are taken as hours, minutes and seconds with no colons. If they are a "
        "count, every rate is wrong: give --time-unit.",
        sheet.title(times.column)));
    times.kind = TimeKind::time_of_day;
    for (double& time : times.clock) {
      time = base::hour * std::floor(time / 10'000) + 60 * std::fmod(std::floor(time / 100), 100) +
             std::fmod(time, 100);
    }
    return times;
  }
  double zero = 0;
  if (!unit && middle > 1.97e13 && middle < 2.2e13) {  // As in 20240305142000.
    times.kind = TimeKind::date;
    for (std::size_t row = 0; row < cells.size(); ++row) {
      const auto stamp = cells[row].size() == 14
                             ? parse_stamp(std::string(cells[row]).insert(8, "T"))
                             : std::nullopt;
      const auto midnight =
          stamp && stamp->date ? stamp->date->seconds(DateOrder::ymd) : std::nullopt;
      times.clock[row] = midnight && stamp->time ? *midnight + *stamp->time : std::nan("");
    }
    return times;
  }
  for (const double tick : {1.0, 1e-3, 1e-6, 1e-9}) {
    if (unit.value_or(tick) != tick || middle * tick < unix_in_1985 || middle * tick > 5e9)
      continue;
    if (tick == 1 && !unit && step >= 1000 && step != 1800 && step != 3600) break;  // Uptime in ms?
    unit = tick;
    times.kind = TimeKind::date;
    times.zones.assign(cells.size(), 0);
  }
  if (unit.value_or(day) == day && middle > 3e4 && middle < 7e4 && step < 0.5) {
    unit = day;
    zero = days_to_1970;
    times.kind = TimeKind::date;
  }
  if (!unit && (step < 30 || step > 900)) {
    throw InputError(
        "the times in {} have no unit, and the air changes depend on it; give --time-unit s, min "
        "or h",
        sheet.title(times.column));
  }
  if (!unit) {
    warnings.push_back(
        fmt::format("The times in {} have no unit, and are taken as seconds. If they are not, "
                    "every rate is wrong: give --time-unit.",
                    sheet.title(times.column)));
  }
  for (double& time : times.clock) {
    time = (time - zero) * unit.value_or(1);
    if (zero > 0) time = std::round(time);
    if (!(std::abs(time) < 1e10)) time = std::nan("");
  }
  return times;
}

}  // namespace airlens::logs
