#include "formats/logs/times.hpp"

#include <cmath>

namespace airlens::logs {
namespace {

using base::InputError;
using Stamps = std::vector<std::optional<Stamp>>;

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
                    "seconds, every rate is wrong: give --time-unit min.",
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

}  // namespace

std::vector<double> known_times(std::vector<double> times) {
  std::erase_if(times, [](double time) { return std::isnan(time); });
  return times;
}

Times read_times(const Sheet& sheet, const Hints& hints, std::vector<std::string>& warnings) {
  return sheet.stamp ? read_stamps(sheet, hints, warnings)
                     : read_number_times(sheet, hints, warnings);
}

}  // namespace airlens::logs
