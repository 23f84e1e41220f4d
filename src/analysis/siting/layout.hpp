// Improves a placement one detector at a time. Its worst time to alarm counts first, then the next
// worst, and so on; then that the detectors are apart; and then the same times for each leak's
// second detector, which sounds if the first has failed.
#pragma once

#include "analysis/siting/baselines.hpp"
#include "analysis/siting/minimax.hpp"
#include "analysis/siting/survey.hpp"

namespace airlens::siting {

/// Closer detectors (m) would share a fault, such as a draught or a coat of paint.
inline constexpr double spare_distance = 0.5;

class Layout {
 public:
  /// Keeps references to both.
  Layout(const Survey& survey, const Region& region, std::span<const Vec3> places);

  /// Adds detectors until there are `count`. Each goes to the best of the table, and where that
  /// makes no difference, to the next of the `fallbacks` or else far from the others.
  void fill(std::size_t count, const TimeTable& table, std::span<const Vec3> fallbacks);

  /// Moves each to the best of the table, until none moves.
  void exchange(const TimeTable& table, const base::Progress& progress);

  /// Moves each off the table's places, in ever finer steps, down to millimetres.
  void polish(const base::Progress& progress);

  /// The same, but only for the sake of the worst time.
  void polish_worst();

  const Placement& places() const { return places_; }

 private:
  class Move;

  bool move_to_best(std::size_t detector, const TimeTable& table);
  void polish_one(std::size_t detector);

  const Survey* survey_;
  const Region* region_;
  Placement places_;
  std::vector<std::vector<double>> times_;  ///< for each detector, of each leak
};

}  // namespace airlens::siting
