// How well simulated concentrations agree with measured ones, by the statistics of ASTM D5157.
#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace airlens::calibration {

/// Absent figures are NaN.
struct Agreement {
  double rms = 0;  ///< of simulated less measured, as a volume fraction
  double correlation = 0;
  double slope = 0;      ///< of simulated on measured
  double intercept = 0;  ///< over the measured mean
  double nmse = 0;       ///< the normalised mean square error
  double fractional_bias = 0;
  double variance_bias = 0;

  /// The statistics that are outside the ranges that the guide suggests.
  std::vector<std::string_view> misses() const;
};

/// Of the excess over `background`, since what both share would flatter the model.
Agreement agreement_of(std::span<const double> measured, std::span<const double> simulated,
                       double background);

}  // namespace airlens::calibration
