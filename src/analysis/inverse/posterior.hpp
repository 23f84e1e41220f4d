// Bayes' rule for one leak of constant rate. The means are linear in the rate and their errors
// Gaussian, so the rate is integrated out in closed form at every place and start. Beforehand all
// places are alike, and so are all orders of magnitude of the rate.
#pragma once

#include <memory>

#include "analysis/inverse/response.hpp"
#include "analysis/inverse/timing.hpp"

namespace airlens::inverse {

struct Evidence {
  std::vector<Observation> observations;
  std::vector<std::shared_ptr<const Response>> adjoints;  ///< one for each of those
  std::vector<Start> starts;                              ///< one, which is not used, if steady
  Levels levels;
  double most_rate = 1;  ///< m3/s, of any credible leak
};

/// The single leak that fits best.
struct BestFit {
  std::size_t place = 0;
  double rate = 0;  ///< m3/s
  double start = 0;
  double misfit = 0;          ///< chi-squared
  double misfit_of_none = 0;  ///< that of no leak at all
};

struct Posterior {
  std::vector<double> chances;  ///< of each place; they sum to 1
  std::vector<double> rates;    ///< m3/s, if the leak is there
  /// The m3/s at each place that would move the readings by one standard error.
  std::vector<double> least_rates;
  double log_rate = 0;  ///< its mean, and its standard deviation
  double log_rate_spread = 0;
  double start = 0;  ///< likewise, s
  double start_spread = 0;
  BestFit best;
  double degrees_of_freedom = 0;  ///< the means less the unknowns
};

Posterior weigh_places(const Evidence& evidence, const Places& places,
                       const base::Progress& progress);

/// What the sensor would show at `time` of that leak, as a volume fraction.
double predicted_excess(const Response& adjoint, const BestFit& leak, std::optional<double> time);

}  // namespace airlens::inverse
