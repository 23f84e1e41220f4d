// Air and gas that go on in time with no end, while their case is edited.
#pragma once

#include "fields/gauges.hpp"
#include "solvers/displacement.hpp"
#include "solvers/fv/navier_stokes.hpp"

namespace airlens::run {

/// What a live run has counted and seen.
struct LiveRecords {
  double time = 0;     ///< s
  double working = 0;  ///< wall-clock seconds in steps

  // In m3 of gas over the baseline:
  double added = 0;  ///< there at the start, brought by the supply, or released
  double released = 0;
  double exhausted = 0;

  fields::Timeline timeline;
  fields::GasReading latest;
  std::vector<fields::GasReading> readings;
  double between_readings = 0;  ///< s
  double least_excess = 0;
  std::optional<double> rounded_at;  ///< s; when it last went on from rounded fields
};

/// All that a live run needs to go on somewhere else.
struct LiveState {
  LiveRecords records;
  mesh::Field excess;  ///< of gas, over the baseline
  fv::State flow;
};

/// What LiveRun::now() makes of these. `base` has the case, its site and its grid.
fields::Result live_result(fields::Result base, fields::Air air, const LiveRecords& records,
                           const mesh::Field& excess);

class LiveRun {
 public:
  /// `prepared` is a navier-stokes case with its grid, as prepare() leaves it. The gas begins at
  /// its initial level, and the air as `prepared.first_guess` flows, or else as potential flow.
  explicit LiveRun(fields::Result prepared);

  /// Goes on from the `state` of a run of the same case and grid.
  LiveRun(fields::Result prepared, LiveState state);

  /// Takes on another case in the same room and grid. What the sources have released stays in the
  /// air, and counts as the new gas if that changes. After an InputError the run is as it was.
  void change(const model::Case& study);

  /// Takes one step towards `seconds` from now, and returns its length. After a Failure the run is
  /// of no further use.
  double step(double seconds);

  /// Since the start, s.
  double time() const { return records_.time; }

  /// Its case, with the stages that time does not change.
  const fields::Result& base() const { return base_; }
  LiveState state() const { return {records_, excess_, flow_.state()}; }

  /// The present, as an unfinished result with one frame of gas and no age of air. Its readings go
  /// back to the last change of the probes or the gas, and thin out as they grow.
  fields::Result now() const;

 private:
  double baseline() const;
  void restart_records();
  void measure();
  void record();

  fields::Result base_;
  fv::NavierStokesFlow flow_;
  solvers::Emissions emissions_;
  solvers::Displacer displacer_;
  mesh::Field excess_;
  LiveRecords records_;
  std::optional<fields::Gauges> gauges_;
};

}  // namespace airlens::run
