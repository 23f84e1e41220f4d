// Takes any scheme through the gas of a case, steady or over time.
#pragma once

#include "fields/result.hpp"
#include "solvers/displacement.hpp"
#include "solvers/recorder.hpp"
#include "solvers/time_steps.hpp"

namespace airlens::solvers {

/// A gas over time, step by step. It is held as its excess over a `baseline`.
class GasOverTime {
 public:
  /// Keeps references to `on` and `air`, and records the start.
  GasOverTime(const fields::Result& on, const fields::Air& air, double baseline);

  /// `brought` has the m3/s of gas at each node that inflows bring over the background, or is
  /// empty. Returns the m3 that left.
  double advance(Transport& transport, const TimeStep& step, std::span<const double> brought = {});

  /// The next step tells its transport of a large release again.
  void forget_flow() { displacer_.forget_flow(); }

  /// Adds a little gas (m3), or takes it away, in proportion to what is there.
  void amend(double gas);

  /// Takes out a share of all the gas, and returns those m3.
  double remove(double share);

  /// After each step, and what amends it.
  void record(double time);

  fields::GasHistory finish(double held_release = 0) &&;

  std::span<const double> excess() const { return excess_; }
  const fields::GasReading& latest() const { return recorder_.latest(); }
  double baseline() const { return baseline_; }
  double volume() const { return on_->domain().volume(); }

  /// The m3 over the baseline that its sources have added.
  double released_excess() const { return released_excess_; }

 private:
  const fields::Result* on_;
  const fields::Air* air_;
  double baseline_;
  Emissions emissions_;
  mesh::Field excess_;
  mesh::Field load_;
  fields::GasHistory history_;
  Recorder recorder_;
  Displacer displacer_;
  double added_;  ///< m3 over the baseline, as are the next two
  double exhausted_ = 0;
  double capped_ = 0;
  double released_excess_ = 0;
};

/// `on` has a case with transport settings, its site and its domain. `transport` may change the
/// supply of `air` as it goes.
fields::GasHistory solve_gas(const fields::Result& on, const fields::Air& air, Transport& transport,
                             const base::Progress& progress = {});

}  // namespace airlens::solvers
