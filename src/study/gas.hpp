// The gas of a case, steady or over time. Concentrations are volume fractions.
#pragma once

#include "core/spool.hpp"
#include "study/air.hpp"

namespace airlens::study {

struct GasFrame {
  double time = 0;  ///< s
  std::vector<float> concentration;
};

struct GasReading {
  double time = 0;
  double mean = 0;
  std::optional<double> exhaust;
  std::vector<double> probes;
  double highest = 0;  ///< anywhere in the room
};

struct GasHistory {
  bool stationary = false;
  fem::Field concentration;          ///< at the end
  std::vector<GasFrame> frames;      ///< a few dozen at most, the first and last among them
  std::vector<GasReading> readings;  ///< at every step, unless a ReadingLog has thinned them
  double lowest = 0;                 ///< at any step
  double highest = 0;                ///< in any frame
  double released = 0;               ///< m3, over time only
  /// The gas that neither stayed nor left by an outflow, over all that was there or was added.
  double balance_error = 0;
  std::size_t substeps = 1;  ///< that the scheme took in each of the case's steps
  Warnings warnings;
  std::shared_ptr<const core::Spool> every_reading;  ///< if they are thinned; it is not stored
};

/// A round step that gives from 200 to 500 of them.
double default_step(double duration);

/// The concentration that a problem over time is solved as an excess over.
double baseline_of(const Case& study, const Air& air);

/// The case must have transport settings. `transport` may change the supply of `air` as it goes.
GasHistory solve_gas(const Case& study, const room::Room& room, const mesh::Domain& mesh,
                     const Air& air, fem::Transport& transport,
                     const core::Progress& progress = {});

}  // namespace airlens::study
