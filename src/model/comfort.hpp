// Fanger's indices of thermal comfort, as ISO 7730:2005 defines them.
#pragma once

#include "model/case.hpp"

namespace airlens::model {

/// From -3, cold, to 3, hot, and beyond. Temperatures are in C, and the `speed` (m/s) is that of
/// the air past the body.
double predicted_mean_vote(double air, double radiant, double speed, const Comfort& person);

/// The percentage of people who would be dissatisfied.
double predicted_dissatisfied(double mean_vote);

/// The percentage of people who would feel a draught, in air of that temperature (C), mean speed
/// (m/s) and turbulence intensity (a share).
double draught_rate(double air, double speed, double intensity);

struct ComfortLimits {
  double mean_vote = 0;  ///< either way
  double draught = 0;    ///< percent
};
ComfortLimits limits_of(ComfortCategory category);

}  // namespace airlens::model
