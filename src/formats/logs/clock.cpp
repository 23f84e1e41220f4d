#include "formats/logs/clock.hpp"

#include <cmath>
#include <map>

#include "base/units.hpp"

namespace airlens::logs {
namespace {

using base::hour;

bool has_same_values(const Row& a, const Row& b) {
  return std::ranges::equal(a.values, b.values, [](double x, double y) {
    return x == y || (std::isnan(x) && std::isnan(y));
  });
}

/// Exports that overlap repeat their rows. A lone match is chance, in an hour that comes twice.
void drop_repeated_blocks(std::vector<Row>& rows) {
  std::map<double, std::size_t> seen;
  std::vector<bool> repeats(rows.size() + 2);
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const auto [entry, is_new] = seen.emplace(rows[k].time, k);
    repeats[k] = !is_new && has_same_values(rows[entry->second], rows[k]);
  }
  std::vector<Row> kept;
  for (std::size_t k = 0, end = 0; k < rows.size(); k = end) {
    for (end = k + 1; repeats[k] && repeats[end];) ++end;
    const bool runs_on = end < rows.size() && !kept.empty() && rows[end].time <= kept.back().time;
    const bool fits = !kept.empty() && rows[k].time > kept.back().time;
    if (repeats[k] && !fits && (!runs_on || end - k > 5)) continue;
    for (std::size_t own = k; own < end; ++own) kept.push_back(std::move(rows[own]));
  }
  rows = std::move(kept);
}

/// One row with a wild time, between two that follow each other, is a fault of that row.
void drop_wild_times(std::vector<Row>& rows, double step, std::vector<std::string>& warnings) {
  std::vector<std::size_t> lines;
  for (std::size_t k = 1; k + 1 < rows.size(); ++k) {
    const double across = rows[k + 1].time - rows[k - 1].time;
    if (across > 0 && across < 3 * step && std::abs(rows[k].time - rows[k - 1].time) > 10 * step)
      lines.push_back(rows[k].line);
  }
  if (lines.empty()) return;
  warnings.push_back(fmt::format(
      "Rows whose time is out of line are left out: {}, such as line {}.", lines.size(), lines[0]));
  std::ranges::sort(lines);
  std::erase_if(rows, [&](const Row& row) { return std::ranges::binary_search(lines, row.line); });
}

std::vector<double> times_of(std::span<const Row> rows) {
  std::vector<double> times;
  times.reserve(rows.size());
  for (const Row& row : rows) times.push_back(row.time);
  return times;
}

/// A straight line through the first channel, with its level at the time `at`.
struct Trend {
  double level = 0;
  double slope = 0;
  double level_error = 0;
  double slope_error = 0;
};

std::optional<Trend> trend_of(std::span<const Row> rows, double at) {
  double n = 0;
  double t = 0;
  double y = 0;
  double tt = 0;
  double ty = 0;
  double yy = 0;
  for (const Row& row : rows) {
    if (std::isnan(row.values[0])) continue;
    const double since = row.time - at;
    n += 1;
    t += since;
    y += row.values[0];
    tt += since * since;
    ty += since * row.values[0];
    yy += row.values[0] * row.values[0];
  }
  const double spread = tt - t * t / n;
  if (n < 4 || !(spread > 0)) return std::nullopt;
  const double slope = (ty - t * y / n) / spread;
  const double variance = std::max(0.0, yy - y * y / n - slope * slope * spread) / (n - 2);
  return Trend{(y - slope * t) / n, slope, std::sqrt(variance * tt / (n * spread)),
               std::sqrt(variance / spread)};
}

/// Whether the gas moved as in an hour between the last of `before` and the first of `after`, or
/// as in one step. Nothing if it stood too still to tell.
std::optional<bool> has_hour_passed(std::span<const Row> before, std::span<const Row> after,
                                    double step) {
  for (const std::size_t count : {5U, 10U, 20U, 40U, 80U}) {
    const auto early = trend_of(before.last(std::min(count, before.size())), before.back().time);
    const auto late = trend_of(after.first(std::min(count, after.size())), after.front().time);
    if (!early || !late) continue;
    const double jump = late->level - early->level - step * (early->slope + late->slope) / 2;
    const double error = std::hypot(early->level_error, late->level_error);
    const double least_slope = std::min(std::abs(early->slope) - 3 * early->slope_error,
                                        std::abs(late->slope) - 3 * late->slope_error);
    if (early->slope * late->slope > 0 && std::abs(jump) + 2 * error < least_slope * hour / 2)
      return false;
    if (std::abs(jump) > 6 * error + step * std::abs(early->slope)) return true;
  }
  return std::nullopt;
}

/// Summer time begins in the small hours of a Sunday, in the spring of either hemisphere.
bool may_begin_summer_time(double clock) {
  const std::string month = iso_text(clock).substr(5, 2);
  const double since_sunday = std::fmod(clock + 4 * day, 7 * day);  // 1970 began on a Thursday.
  return since_sunday >= hour && since_sunday < 4.5 * hour &&
         (month == "03" || month == "04" || month == "09" || month == "10");
}

/// An export that is sorted by local time weaves together the two hours at the end of summer time.
/// Nothing says which reading is of which, so both go.
void drop_woven_hour(std::vector<Row>& rows, double step, std::vector<std::string>& warnings) {
  const auto is_twice = [&](std::size_t k) {
    return k + 1 < rows.size() && rows[k].time == rows[k + 1].time;
  };
  for (std::size_t first = 0, end = 0; first < rows.size(); first = std::max(end, first + 1)) {
    std::size_t differ = 0;
    for (end = first; is_twice(end); end += 2)
      differ += has_same_values(rows[end], rows[end + 1]) ? 0 : 1;
    if (differ < 2 || end - first == rows.size() ||
        std::abs(rows[end - 1].time - rows[first].time + step - hour) > step / 2)
      continue;
    warnings.push_back(
        fmt::format("From line {} an hour has two readings at each time, as when summer time ends. "
                    "It is left out, and counts as two hours.",
                    rows[first].line));
    for (std::size_t k = first; k < rows.size(); ++k) rows[k].time += hour;
    rows.erase(rows.begin() + std::ptrdiff_t(first), rows.begin() + std::ptrdiff_t(end));
    return;
  }
}

/// What to add to the times from `k` on. The rows before it are mended, and the others not yet.
double correction_at(std::span<Row> rows, std::size_t k, double jump, double step,
                     const ClockHabits& habits, std::vector<std::string>& warnings) {
  const double beyond = jump - step;
  const double hours = std::round(beyond / hour);
  const bool is_whole =
      hours != 0 && step < hour && std::abs(beyond - hours * hour) <= std::min(step / 2, 120.0);
  const auto say = [&](std::string_view what) {
    warnings.push_back(fmt::format("At line {} the clock {}.", rows[k].line, what));
  };
  if (habits.kind == TimeKind::time_of_day && jump < -day / 2) return day;
  const bool is_local = habits.kind != TimeKind::elapsed && !habits.is_absolute;
  if (is_local && is_whole && hours == 1) {
    const bool is_due =
        habits.kind == TimeKind::date && !habits.heads_zone && may_begin_summer_time(rows[k].clock);
    if (has_hour_passed(rows.first(k), rows.subspan(k), step).value_or(!is_due)) return 0;
    say("goes forward an hour, as when summer time begins. That hour is not counted");
    return -hour;
  }
  if (jump > -2.5 * step && !(is_local && is_whole && hours == -1 && jump < 0)) return 0;
  if (is_local && is_whole && (hours == -1 || hours == -12)) {
    say(hours == -1 ? "goes back an hour, as when summer time ends. That hour is counted twice"
                    : "goes back 12 hours. It is taken to have no AM and PM");
    return -hours * hour;
  }
  say(fmt::format("goes back by {}. No decay is followed across that",
                  base::describe_duration(-jump)));
  rows[k].follows_reset = true;
  return -beyond;
}

void merge_equal_times(std::vector<Row>& rows) {
  std::vector<Row> merged;
  for (std::size_t first = 0, end = 0; first < rows.size(); first = end) {
    while (end < rows.size() && rows[end].time == rows[first].time) ++end;
    Row one = rows[first];
    for (std::size_t channel = 0; channel < one.values.size(); ++channel) {
      double sum = 0;
      double count = 0;
      for (const Row& row : std::span(rows).subspan(first, end - first)) {
        if (std::isnan(row.values[channel])) continue;
        sum += row.values[channel];
        ++count;
      }
      one.values[channel] = count > 0 ? sum / count : std::nan("");
    }
    merged.push_back(std::move(one));
  }
  rows = std::move(merged);
}

}  // namespace

void mend_clock(std::vector<Row>& rows, const ClockHabits& habits,
                std::vector<std::string>& warnings) {
  constexpr std::size_t most_warnings = 10;
  const auto sort = [&] { std::ranges::stable_sort(rows, {}, &Row::time); };
  std::size_t forward = 0;
  std::size_t backward = 0;
  for (std::size_t k = 1; k < rows.size(); ++k) {
    forward += rows[k].time > rows[k - 1].time ? 1 : 0;
    backward += rows[k].time < rows[k - 1].time ? 1 : 0;
  }
  if (backward > forward) std::ranges::reverse(rows);
  if (habits.mixes_sensors || std::min(forward, backward) > 2 + rows.size() / 10) sort();
  drop_repeated_blocks(rows);
  const double step = usual_step(times_of(rows));
  drop_wild_times(rows, step, warnings);
  const std::vector<double> shown = times_of(rows);
  std::vector<std::string> changes;
  double shift = 0;
  for (std::size_t k = 1; k < rows.size(); ++k) {
    shift += correction_at(rows, k, shown[k] - shown[k - 1], step, habits, changes);
    rows[k].time += shift;
  }
  if (changes.size() > most_warnings) {
    changes[most_warnings - 1] =
        fmt::format("The clock changes {} more times.", changes.size() + 1 - most_warnings);
    changes.resize(most_warnings);
  }
  warnings.insert(warnings.end(), changes.begin(), changes.end());
  sort();
  if (habits.kind == TimeKind::date && !habits.is_absolute && !habits.mixes_sensors)
    drop_woven_hour(rows, step, warnings);
  const std::size_t before = rows.size();
  merge_equal_times(rows);
  if (!habits.mixes_sensors && 5 * rows.size() < 4 * before) {
    warnings.emplace_back(
        "Many rows share a time but not a reading, and their means are taken. If they are of "
        "several sensors, head the column that names those \"sensor\".");
  }
}

}  // namespace airlens::logs
