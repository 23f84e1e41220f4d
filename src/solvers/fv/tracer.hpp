// A gas, or the age of the air, in given fluxes:  dc/dt + div(u c - D grad(c)) = f.
// It is conserved to rounding, stays within the values it had or was given, and is second order
// where it is smooth. A `load` is the m3 of gas a second in each cell.
#pragma once

#include <span>

#include "base/progress.hpp"
#include "solvers/fv/face_fluxes.hpp"
#include "solvers/fv/state.hpp"

namespace airlens::fv {

/// With none in the supply air. A part of the air that has no supply gets none, and must have no
/// load.
Values steady_tracer(const FaceFluxes& fluxes, std::span<const double> load,
                     const base::Progress& progress);

/// Crank-Nicolson for the upwind equations, with limited slopes from the start of the step. A cell
/// that would give away more than it has is more implicit and has a flatter slope, so jets and cut
/// cells do not shorten the step.
class Tracer {
 public:
  /// Keeps a reference to `fluxes`.
  explicit Tracer(const FaceFluxes& fluxes);

  /// To be called when the fluxes have changed. If they `keep_changing`, the flow's own steps bound
  /// the accuracy, and the tracer's are longer.
  void refresh(bool keep_changing = false);

  /// Any number of seconds, in steps of its own. `supplied` is in the supply air. Returns the
  /// volume of gas that left with the outflow.
  double advance(std::span<double> c, std::span<const double> load, double supplied, double seconds,
                 const base::Progress& progress = {});

  /// The most seconds that one of those steps takes.
  double longest_step() const { return longest_step_; }

 private:
  /// Of one step, or one plane of it.
  struct Start {
    double leaving = 0;  ///< m3/s of gas
    double highest = 0;  ///< of the values
    double load = 0;     ///< the largest
  };

  void prepare(double step);
  void find_slopes(kernels::Plane plane, std::span<const double> c);
  Start start(std::span<const double> c, std::span<const double> load, double supplied);
  void solve(double highest);
  double finish(std::span<double> c, double highest, double ceiling);

  const FaceFluxes* fluxes_;
  kernels::Aligned<double> per_volume_;
  kernels::SevenPoint equations_;  ///< for the lead
  Field giving_;                   ///< the share of a cell's own value that leaves it each second
  Field carrying_;                 ///< that which leaves with the air
  double longest_step_ = 0;

  double step_ = 0;
  Field explicitness_;  ///< the share of the step in which a cell gives its old value
  Field steepest_;      ///< the most half slope, over the change from the cell upstream
  Faces slopes_;
  Field gains_;                     ///< m3/s of gas, at the old values
  kernels::Aligned<double> guess_;  ///< the values that those would give
  Field lead_;                      ///< of the value that a cell gives, over its old one
  int sweeps_ = 2;                  ///< that the last step needed
};

}  // namespace airlens::fv
