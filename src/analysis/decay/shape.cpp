#include "analysis/decay/shape.hpp"

namespace airlens::decay {

// White noise drops out of the covariance of neighbouring residuals, and a smooth misfit stays.
bool strays_from(const Series& readings, const Exponential& curve) {
  constexpr std::size_t most_blocks = 40;
  constexpr double least_misfit = 0.02;  // Of the fall, as a root mean square.
  constexpr double least_score = 2;      // Of the correlation, in its standard errors.
  Series residuals = readings;
  for (std::size_t k = 0; k < residuals.size(); ++k)
    residuals.values[k] -= curve.at(residuals.times[k]);
  const std::vector<double> blocks = residuals.thinned(most_blocks).values;
  double squares = 0;
  double lagged = 0;
  for (std::size_t k = 0; k < blocks.size(); ++k) {
    squares += blocks[k] * blocks[k];
    if (k > 0) lagged += blocks[k] * blocks[k - 1];
  }
  const auto count = static_cast<double>(blocks.size());
  const double fall = curve.at(readings.times.front()) - curve.at(readings.times.back());
  return lagged * std::sqrt(count) > least_score * squares &&
         lagged > count * std::pow(least_misfit * fall, 2);
}

}  // namespace airlens::decay
