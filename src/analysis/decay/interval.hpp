// The rate of one decay, with a 95% interval that allows for not knowing the kind of noise.
//
// Each kind gives a profile-likelihood interval, by Student's t. Their tail areas are averaged with
// the weights that the residuals give the kinds: a model-averaged tail area interval.
#pragma once

#include "analysis/decay/exponential.hpp"

namespace airlens::decay {

struct Interval {
  double low = 0;
  double high = 0;
};

struct Estimate {
  Exponential curve;
  Interval rate;            ///< 1/s
  bool is_bounded = false;  ///< else the readings allow a rate too high for their step
};

/// The logarithm of the Bayes factor for noise that wanders over noise that is white.
double wander_evidence(const Series& series, double floor);

/// `evidence` is the sum of that over the sensor's other decays.
Estimate estimate_rate(const Series& series, const Background& background, double evidence);

/// The two-sided p-value of the decay's tending to `level`.
double chance_of_background(const Series& series, double level, double floor, double evidence);

/// The factor on a standard error that gives a 95% interval.
double student_factor(double degrees_of_freedom);

}  // namespace airlens::decay
