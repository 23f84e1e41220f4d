#include "analysis/siting/minimax.hpp"

#include "analysis/siting/set_cover.hpp"

namespace airlens::siting {
namespace {

constexpr double any_time = std::numeric_limits<double>::max();

/// For each place, the leaks that it finds by the `deadline`.
std::vector<Set> sets_by(const TimeTable& table, double deadline) {
  std::vector<Set> sets(table.places.size());
  for (std::size_t leak = 0; leak < table.times.size(); ++leak) {
    const std::vector<double>& times = table.times[leak];
    for (std::size_t place = 0; place < sets.size(); ++place)
      sets[place] |= static_cast<Set>(times[place] <= deadline) << leak;
  }
  return sets;
}

Set all_leaks(const TimeTable& table) { return ~Set{0} >> (max_leaks - table.times.size()); }

/// With the misses and the worst time of its places.
void assess(const TimeTable& table, Minimax& found) {
  found.misses = 0;
  found.worst = 0;
  for (const std::vector<double>& times : table.times) {
    double first = never;
    for (const std::size_t place : found.places) first = std::min(first, times[place]);
    if (first == never) {
      ++found.misses;
    } else {
      found.worst = std::max(found.worst, first);
    }
  }
}

/// The latest time before `limit` in the table, or -1.
double time_before(const TimeTable& table, double limit) {
  double latest = -1;
  for (const std::vector<double>& times : table.times) {
    for (const double time : times) latest = std::max(latest, time < limit ? time : -1);
  }
  return latest;
}

}  // namespace

std::vector<double> TimeTable::times_at(std::size_t place) const {
  std::vector<double> column;
  column.reserve(times.size());
  for (const std::vector<double>& row : times) column.push_back(row[place]);
  return column;
}

Minimax widest_cover(const TimeTable& table, std::size_t count) {
  const std::vector<Set> sets = sets_by(table, any_time);
  Minimax best{.misses = table.times.size()};
  while (best.misses > 0) {
    Cover cover = find_cover(sets, all_leaks(table), count, best.misses - 1);
    best.is_exact = !cover.gave_up;
    if (!cover.chosen) break;
    best.places = std::move(*cover.chosen);
    assess(table, best);
  }
  return best;
}

Minimax minimax(const TimeTable& table, std::size_t count, const base::Progress& progress) {
  Minimax best = widest_cover(table, count);
  // Each cover lowers the worst time to one of the table's, and each failure raises `too_soon`.
  for (double too_soon = -1;;) {
    progress.check();
    const double next = time_before(table, best.worst);
    if (next <= too_soon) return best;
    const bool is_close = next - too_soon < 1e-3 * next;
    const double deadline = is_close ? next : (std::max(too_soon, 0.0) + next) / 2;
    Cover cover = find_cover(sets_by(table, deadline), all_leaks(table), count, best.misses);
    best.is_exact = best.is_exact && !cover.gave_up;
    if (cover.chosen) {
      best.places = std::move(*cover.chosen);
      assess(table, best);
    } else {
      too_soon = deadline;
    }
  }
}

}  // namespace airlens::siting
