// The gas of a case, steady or over time. Concentrations are volume fractions.
#pragma once

#include <functional>

#include "base/spool.hpp"
#include "fields/air.hpp"
#include "fields/timeline.hpp"

namespace airlens::fields {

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
  mesh::Field concentration;         ///< at the end
  std::vector<GasFrame> frames;      ///< a few dozen at most, the first and last among them
  std::vector<GasReading> readings;  ///< one each `step`, unless a ReadingLog has thinned them
  double lowest = 0;                 ///< at any step
  double highest = 0;                ///< in any frame
  double released = 0;               ///< m3, over time only
  /// The gas that neither stayed nor left by an outflow, over all that was there or was added.
  double balance_error = 0;
  std::size_t substeps = 1;  ///< that the scheme took for each reading, rounded up
  model::Warnings warnings;
  std::shared_ptr<const base::Spool> every_reading;  ///< if they are thinned; it is not stored
  Timeline timeline;
  std::size_t steps = 0;  ///< that the scheme took
};

/// The concentration that a problem over time is solved as an excess over.
double baseline_of(const model::Case& study, const Air& air);

// The readings of a run, in memory that does not grow with its steps.

inline constexpr std::size_t most_kept_readings = 10'000;

/// Keeps each step's reading in `history`. Of more than `most_kept_readings` it keeps evenly spaced
/// ones and those with a peak, and spools them all.
class ReadingLog {
 public:
  ReadingLog(GasHistory& history, std::size_t steps, std::size_t probes);

  /// For the start, and then for each step.
  void add(GasReading reading);

 private:
  void note_peaks(const GasReading& reading);
  void insert_peaks();

  GasHistory* history_;
  std::size_t steps_;
  std::size_t stride_;
  std::size_t count_ = 0;
  std::shared_ptr<base::Spool> spool_;
  std::vector<std::shared_ptr<const GasReading>> peaks_;  ///< of each probe, and of the room
};

/// In the order of time, also those that were only spooled.
void for_each_reading(const GasHistory& history,
                      const std::function<void(const GasReading&)>& take);

}  // namespace airlens::fields
