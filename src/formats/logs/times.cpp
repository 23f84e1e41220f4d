#include "formats/logs/times.hpp"

#include <cmath>

#include "base/units.hpp"
#include "formats/logs/channels.hpp"

namespace airlens::logs {
namespace {

using base::InputError;
using Stamps = std::vector<std::optional<Stamp>>;

std::vector<double> known_times(std::vector<double> times) {
  std::erase_if(times, [](double time) { return std::isnan(time); });
  return times;
}

/// One way to read the dates.
struct Reading {
  DateOrder order = DateOrder::dmy;
  std::vector<double> clock;
  std::optional<std::size_t> impossible;  ///< the first row that has no such date
  std::size_t nights = 0;                 ///< changes of date through which the log runs on
};

Reading read_as(const Stamps& stamps, DateOrder order) {
  Reading reading{.order = order};
  std::optional<std::size_t> before;
  for (std::size_t row = 0; row < stamps.size(); ++row) {
    reading.clock.push_back(std::nan(""));
    if (!stamps[row] || !stamps[row]->date) continue;
    const auto midnight = stamps[row]->date->seconds(order);
    if (!midnight) {
      reading.impossible = row;
      break;
    }
    reading.clock[row] = *midnight + stamps[row]->time.value_or(0);
    if (before && stamps[*before]->date->numbers != stamps[row]->date->numbers &&
        std::abs(reading.clock[row] - reading.clock[*before]) < day / 4)
      ++reading.nights;
    before = row;
  }
  return reading;
}

/// As in "Time(DD/MM/YYYY h:mm:ss A)" or "Datum [TT.MM.JJJJ]".
std::optional<DateOrder> order_in_heading(std::string_view heading) {
  std::string letters;
  for (const char c : base::lower_case(heading)) {
    if (std::string_view("/.- ").find(c) == base::npos && !letters.ends_with(c)) letters += c;
  }
  const auto has = [&](std::string_view pattern) { return letters.find(pattern) != base::npos; };
  if (has("dmy") || has("tmj") || has("jma")) return DateOrder::dmy;
  if (has("mdy")) return DateOrder::mdy;
  return has("ymd") ? std::optional(DateOrder::ymd) : std::nullopt;
}

/// The readings that make every date one of the calendar, the likeliest first.
std::vector<Reading> possible_readings(const Sheet& sheet, const Stamps& stamps, const Stamp& first,
                                       const Hints& hints) {
  std::vector orders{DateOrder::dmy, DateOrder::mdy, DateOrder::ymd};
  if (first.has_am_pm && first.date->has_slashes) std::swap(orders[0], orders[1]);
  if (hints.dates) orders = {*hints.dates};
  std::vector<Reading> readings;
  std::size_t farthest = 0;
  for (const DateOrder order : orders) {
    Reading reading = read_as(stamps, order);
    farthest = std::max(farthest, reading.impossible.value_or(0));
    const auto is_same = [&](const Reading& other) {
      return known_times(other.clock) == known_times(reading.clock);
    };
    if (!reading.impossible && std::ranges::none_of(readings, is_same))
      readings.push_back(std::move(reading));
  }
  if (!readings.empty()) return readings;
  const formats::Record& row = sheet.rows[farthest];
  throw InputError("line {}: {} {}", row.line, base::in_quotes(cell_of(row, *sheet.stamp)),
                   hints.dates ? "is no date in the order that --dates gives"
                               : "has its day and month in another order than the dates above; "
                                 "export the log again, since a spreadsheet may have changed some");
}

void settle_dates(const Sheet& sheet, const Stamps& stamps, const Hints& hints, Times& times,
                  std::vector<std::string>& warnings) {
  const auto row = static_cast<std::size_t>(
      std::ranges::find_if(stamps, [](auto& stamp) { return stamp && stamp->date; }) -
      stamps.begin());
  std::vector<Reading> readings = possible_readings(sheet, stamps, *stamps[row], hints);
  if (!stamps[row]->date->has_year)
    warnings.emplace_back("The dates have no year, so 2000 stands for it.");
  const auto headed = order_in_heading(sheet.headings[*sheet.stamp]);
  std::ranges::stable_sort(readings, std::greater{}, [&](const Reading& reading) {
    return std::pair(reading.nights, reading.order == headed);
  });
  times.clock = readings[0].clock;
  if (readings.size() == 1 || readings[0].order == headed) return;
  const auto date = [&](std::size_t k) { return iso_text(readings[k].clock[row]).substr(0, 10); };
  const std::string doubt = fmt::format(
      "he date {} on line {} is ambiguous: day and month can be read two ways, as {} or {}",
      base::in_quotes(cell_of(sheet.rows[row], *sheet.stamp)), sheet.rows[row].line, date(0),
      date(1));
  const std::string flags = fmt::format("--dates {} or --dates {}", date_orders[readings[0].order],
                                        date_orders[readings[1].order]);
  if (readings[0].nights > readings[1].nights) {
    return warnings.push_back(
        fmt::format("T{}. The first is taken, since only then does the log run on through "
                    "midnight. Settle it with {}.",
                    doubt, flags));
  }
  const std::vector<double> one = known_times(readings[0].clock);
  const std::vector<double> other = known_times(readings[1].clock);
  if (std::abs(usual_step(one) - usual_step(other)) > 1)
    throw InputError("t{}, and the air changes depend on it; give {}", doubt, flags);
  times.days_in_doubt = std::abs(one.back() - one.front() - other.back() + other.front()) > 1;
  warnings.push_back(
      fmt::format("T{}. The first is taken, and no decay's rate depends on it. Settle it with {}.",
                  doubt, flags));
}

/// Whether "12:30" is minutes and seconds. A stopwatch starts at 0:00, and may pass 24.
bool counts_minutes(const Sheet& sheet, const Stamps& stamps, const Hints& hints,
                    std::vector<std::string>& warnings) {
  const auto first = std::ranges::find_if(stamps, [](auto& stamp) { return stamp.has_value(); });
  if (first == stamps.end() || (*first)->has_am_pm) return false;
  const std::string_view cell =
      cell_of(sheet.rows[std::size_t(first - stamps.begin())], *sheet.stamp);
  if (std::ranges::count(cell, ':') != 1) return false;
  const std::string& heading = sheet.headings[*sheet.stamp];
  if (hints.time_unit) return *hints.time_unit <= 60;
  if (has_word(heading, "h hh ss s")) return !has_word(heading, "h hh");
  const std::string title = sheet.title(*sheet.stamp);
  if (std::ranges::any_of(stamps, [](auto& stamp) { return stamp && *stamp->time > day; })) {
    throw InputError(
        "the times in {} could be hours and minutes, or minutes and seconds; give --time-unit h or "
        "--time-unit min",
        title);
  }
  if (*(*first)->time == 0) {
    warnings.push_back(
        fmt::format("The times in {} are taken as hours and minutes. If they are minutes and "
                    "seconds, every rate "
                    "is wrong: give --time-unit min.",
                    title));
  }
  return false;
}

Times read_stamps(const Sheet& sheet, const Hints& hints, std::vector<std::string>& warnings) {
  Times times{.column = *sheet.stamp};
  Stamps stamps;
  for (const formats::Record& row : sheet.rows) {
    std::optional<Stamp> stamp = parse_stamp(cell_of(row, *sheet.stamp));
    const std::size_t last = sheet.time.value_or(*sheet.stamp);
    const std::string_view after = cell_of(row, last + 1);
    const bool has_half = is_am_or_pm(after);
    if (stamp && (sheet.time || has_half)) {
      const auto date = stamp->date;
      stamp = parse_stamp(fmt::format("{} {}", cell_of(row, last), has_half ? after : ""));
      if (stamp) stamp->date = date;
    }
    stamps.push_back(stamp && (stamp->date || stamp->time) ? stamp : std::nullopt);
  }
  const auto count = [&](auto member) {
    return std::ranges::count_if(stamps, [&](auto& stamp) { return stamp && (*stamp).*member; });
  };
  if (count(&Stamp::zone) > 0) {
    for (const auto& stamp : stamps) {
      const double before = times.zones.empty() ? 0 : times.zones.back();
      times.zones.push_back(stamp ? stamp->zone.value_or(before) : before);
    }
  }
  if (count(&Stamp::date) > 0) {
    times.kind = TimeKind::date;
    settle_dates(sheet, stamps, hints, times, warnings);
    return times;
  }
  const std::string& heading = sheet.headings[*sheet.stamp];
  const bool in_minutes = counts_minutes(sheet, stamps, hints, warnings);
  for (const auto& stamp : stamps)
    times.clock.push_back(stamp ? *stamp->time / (in_minutes ? 60 : 1) : std::nan(""));
  const std::vector<double> known = known_times(times.clock);
  const bool is_span = in_minutes || known.empty() || std::ranges::max(known) > day ||
                       has_word(heading, "elapsed* duration runtime");
  times.kind = is_span ? TimeKind::elapsed : TimeKind::time_of_day;
  return times;
}

std::optional<double> unit_in_heading(std::string_view heading) {
  constexpr auto units = std::to_array<std::pair<std::string_view, double>>(
      {{"ms msec millis*", 1e-3},
       {"s sec secs second* sek*", 1},
       {"min mins minut*", 60},
       {"h hr hrs hour* std stunden", base::hour},
       {"d day days", day}});
  for (const auto& [words, seconds] : units) {
    if (has_word(heading, words)) return seconds;
  }
  return std::nullopt;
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
      "no column holds the time; write dates such as 2024-03-05 14:20, or head a column of "
      "numbers \"time [s]\" or \"time [min]\"");
}

/// Unix time, a spreadsheet's days, or the time since some start.
Times read_numbers(const Sheet& sheet, const Hints& hints, std::vector<std::string>& warnings) {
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

}  // namespace

Times read_times(const Sheet& sheet, const Hints& hints, std::vector<std::string>& warnings) {
  return sheet.stamp ? read_stamps(sheet, hints, warnings) : read_numbers(sheet, hints, warnings);
}

}  // namespace airlens::logs
