// Nonlinear least squares for a model that is dear to run, and whose residuals are correlated.
//
// Gauss-Newton steps with Levenberg's damping, by finite differences. Each sensor also has an
// offset, which costs no run. The covariance is the linear one, times what a first-order
// autoregression of the residuals adds to the variance of a long sum.
#pragma once

#include <functional>

#include "analysis/decay/interval.hpp"

namespace airlens::calibration {

/// Scaled so that a change of 1 is a large one.
struct Parameter {
  double start = 0;
  double least = 0;
  double greatest = 0;
};

struct Regression {
  std::vector<Parameter> parameters;
  std::vector<std::size_t> counts;  ///< of each sensor's residuals, which follow each other in time
  std::vector<double> offset_deviations;  ///< of each sensor, beforehand; positive
  double least_deviation = 0;             ///< of a residual, as far as the model can be trusted
  /// Simulated less measured. An InputError, anywhere but at the start, only shortens the step.
  std::function<std::vector<double>(std::span<const double>)> residuals;
};

struct Solution {
  std::vector<double> values;
  std::vector<decay::Interval> intervals;         ///< at 95%
  std::vector<std::vector<double>> correlations;  ///< between the parameters
  std::vector<double> offsets;                    ///< by which each sensor reads high
  bool converged = false;
};

Solution regress(const Regression& problem);

}  // namespace airlens::calibration
