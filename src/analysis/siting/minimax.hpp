// The p-centre problem: of many places, the few that make the longest time to alarm the shortest.
// A bisection on that time asks a set cover whether so few places find every leak within it
// (Minieka 1970).
#pragma once

#include "analysis/siting/request.hpp"
#include "base/progress.hpp"

namespace airlens::siting {

/// In s from each leak's start, or `never`.
struct TimeTable {
  std::vector<Vec3> places;
  std::vector<std::vector<double>> times;  ///< for each leak, at each place

  std::vector<double> times_at(std::size_t place) const;
};

struct Minimax {
  std::vector<std::size_t> places;  ///< no more than were asked for, and perhaps fewer
  std::size_t misses = 0;           ///< leaks that they never find
  double worst = 0;                 ///< of the other leaks
  bool is_exact = true;             ///< no other places of the table do better
};

/// Places that find as many leaks as `count` can, however late.
Minimax widest_cover(const TimeTable& table, std::size_t count);

/// Among all such, those whose worst time is the least.
Minimax minimax(const TimeTable& table, std::size_t count, const base::Progress& progress = {});

}  // namespace airlens::siting
