// Generalised least squares for C = Cb + A exp(-n t).
//
// Cb and A enter linearly, so they are solved for at each n, and only n is searched for (variable
// projection). The noise is white plus a first-order wander; a Kalman filter makes it white.
#pragma once

#include "analysis/decay/series.hpp"

namespace airlens::decay {

struct Exponential {
  double start = 0;       ///< s
  double rate = 0;        ///< 1/s
  double background = 0;  ///< the level that it tends to
  double excess = 0;      ///< over that at `start`

  double at(double time) const { return background + excess * std::exp(-rate * (time - start)); }
};

/// The part of the noise that is correlated in time.
struct Wander {
  double share = 0;  ///< of the variance
  double time = 1;   ///< s in which the correlation falls to 1/e
};

struct Background {
  std::optional<double> given;
  double floor = -1e9;  ///< the least that a fitted one may be
};

class LeastSquares {
 public:
  struct Fit {
    Exponential curve;
    double squares = 0;  ///< the sum over the whitened residuals
  };

  /// `deviations` are those of the readings' noise, but for one factor. It keeps a view of
  /// `series`.
  LeastSquares(const Series& series, std::span<const double> deviations, Wander wander,
               Background background);

  Fit at(double rate) const;

  /// Between the least and the greatest rate that the readings could show.
  Fit best() const;
  Fit best_near(double rate) const;
  double least_rate() const;
  double greatest_rate() const;

  double degrees_of_freedom() const;

  /// The logarithm of this noise's restricted likelihood, with the curve made linear about `rate`.
  double evidence(double rate) const;

 private:
  using Column = std::vector<double>;
  Column whitened(Column column) const;
  Fit best_between(double low, double high) const;

  struct FilterStep {
    double inverse_deviation, memory, gain, inverse_spread;
  };

  const Series* series_;
  Background background_;
  std::vector<FilterStep> filter_;
  double log_determinant_ = 0;  ///< of the noise's covariance
  Column ones_;
  Column values_;
};

}  // namespace airlens::decay
