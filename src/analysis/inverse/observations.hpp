// Readings as a few means with their errors, which are the sensors' and the model's together.
#pragma once

#include <optional>
#include <span>
#include <vector>

namespace airlens::inverse {

/// Of some readings of one sensor, as volume fractions.
struct Mean {
  double reading = 0;
  double known = 0;           ///< what the case gives without a leak
  double variance = 0;        ///< of the mean, from the readings' scatter
  std::vector<double> times;  ///< a few that stand for those of the readings, s; none if steady

  double excess() const { return reading - known; }
};

/// The readings of one sensor beside what the case gives there without a leak.
struct Excess {
  std::vector<double> times;  ///< empty if steady
  std::vector<double> values;
  std::vector<double> known;
  double accuracy = 0;  ///< a standard deviation of the sensor's gain

  // The variance of a reading over the whole log: by itself, and over the reading's square.
  double pooled_variance = 0;
  double pooled_share = 0;

  /// Sets those two.
  void pool_scatter();

  /// Of the readings from `first` to before `end`.
  Mean mean(std::size_t first, std::size_t end) const;
};

/// What is the same for all sensors. Concentrations are volume fractions.
struct Levels {
  double background = 0;
  double resolution = 0;  ///< of the readings
  double lag_error = 0;   ///< s, of each sensor
  double pace_error = 0;  ///< of the gas on its way to each sensor, as a share
  double origin = 0;      ///< s, about when it set out
  double coarseness = 1;  ///< a factor on the model's errors
  double peak = 0;        ///< the highest mean excess, and at least the resolution
};

struct Observation {
  std::vector<Mean> means;
  double accuracy = 0;

  /// Of the means' errors, row by row.
  std::vector<double> covariance(const Levels& levels) const;

  /// Whether a mean is more over the known level than errors of the sensor could make it.
  bool stands_out(const Levels& levels) const;

  /// By how much each mean's excess grows in a second.
  std::vector<double> slopes() const;
};

/// A mean for each span between the `edges` that has readings. With no edges, one of them all.
Observation observe(const Excess& sensor, std::span<const double> edges);

/// The largest step, from 1 ppb on, of which all readings are multiples. It is at most a tenth
/// of the highest, and absent if none is over zero.
std::optional<double> resolution_of(std::span<const Excess> sensors);

}  // namespace airlens::inverse
