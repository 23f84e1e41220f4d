// Iterates a flow towards its steady state, and averages in time one that has none.
#pragma once

#include <functional>

#include "solvers/fv/solver.hpp"

namespace airlens::fv {

/// Called every few dozen iterations or steps, unless it is empty.
using Observer = std::function<void()>;

/// Until the fields are within half a percent of their steady state, or stop coming nearer.
fields::Convergence iterate_to_steady_state(Solver& solver, const base::Progress& progress,
                                            const Observer& observe);

/// Means and variances over time (Welford 1962).
struct TimeMean {
  explicit TimeMean(const Solver& solver);

  /// The solver's state, which has held for `step` seconds.
  void add(const Solver& solver, double step);

  /// The integral of the velocity's variance over the air, m5/s2.
  double velocity_swings(const Geometry& geometry) const;

  double seconds = 0;
  State mean;
  Faces velocity_variance;
  Field temperature_variance;
  Field gas_variance;
  std::vector<double> inflows;  ///< m3/s at each port, which may pass air both ways in turn
  std::vector<double> outflows;
  fields::HeatFlows heat;
};

/// Follows the flow in time, and returns its mean over the last of ever longer windows. It has
/// converged when the windows agree. `convergence` gets that, and counts on.
TimeMean average_in_time(Solver& solver, fields::Convergence& convergence,
                         const base::Progress& progress, const Observer& observe);

/// Shifts all temperatures by what is left over in their `heat` flows, and those with them.
void balance_heat(Solver& solver, fields::HeatFlows& heat);

}  // namespace airlens::fv
