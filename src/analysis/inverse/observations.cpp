#include "analysis/inverse/observations.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

#include "base/units.hpp"

namespace airlens::inverse {
namespace {

// The model's errors, as standard deviations. They cover those of its mesh.
constexpr double gain_error = 0.03;   // of a sensor's excess, at all times alike
constexpr double shape_error = 0.02;  // of each mean by itself
constexpr double peak_error = 0.003;  // of the highest excess, in every mean
constexpr double slope_error = 0.03;  // of the rise from one mean to the next

constexpr double known_error = 0.2;  // of what people and known sources add
constexpr double zero_share = 0.3;   // of a sensor's error at the background, that is no gain

constexpr std::size_t least_for_scatter = 12;
constexpr std::size_t most_times = 6;

double average(std::span<const double> values) {
  return std::reduce(values.begin(), values.end()) / static_cast<double>(values.size());
}

/// The variance of one reading, from second differences: those of a smooth curve are slight, and
/// those of white noise have six times its variance.
double scatter_of(std::span<const double> values, std::size_t first, std::size_t end) {
  while (end - first < least_for_scatter) {
    if (first > 0) --first;
    if (end < values.size()) ++end;
  }
  double sum = 0;
  for (std::size_t k = first + 1; k + 1 < end; ++k)
    sum += std::pow(values[k - 1] - 2 * values[k] + values[k + 1], 2);
  return sum / (6 * static_cast<double>(end - first - 2));
}

/// Those before and after a mean, or else that itself.
std::pair<const Mean&, const Mean&> neighbours(std::span<const Mean> means, std::size_t k) {
  return {means[std::max<std::size_t>(k, 1) - 1], means[std::min(k + 1, means.size() - 1)]};
}

double square(double value) { return value * value; }

}  // namespace

void Excess::pool_scatter() {
  if (values.size() < least_for_scatter) return;
  pooled_variance = scatter_of(values, 0, values.size());
  const double squares = std::inner_product(values.begin(), values.end(), values.begin(), 0.0);
  pooled_share = squares > 0 ? pooled_variance * static_cast<double>(values.size()) / squares : 0;
}

Mean Excess::mean(std::size_t first, std::size_t end) const {
  const std::size_t count = end - first;
  Mean mean{.reading = average(std::span(values).subspan(first, count)),
            .known = average(std::span(known).subspan(first, count))};
  // A few neighbours may by chance show far too little scatter.
  const double least = std::min(pooled_variance, pooled_share * square(mean.reading));
  // Too few readings show no scatter of their own, and may have as much as their accuracy.
  const double scatter = values.size() >= least_for_scatter
                             ? std::max(scatter_of(values, first, end), least)
                         : values.size() > 1 ? std::pow(accuracy * mean.reading, 2)
                                             : 0;
  mean.variance = scatter / static_cast<double>(count);
  const std::size_t parts = times.empty() ? 0 : std::min(count, most_times);
  for (std::size_t part = 0; part < parts; ++part) {
    // The time of the reading at this quantile, or between two.
    const double place =
        static_cast<double>(count * (2 * part + 1)) / static_cast<double>(2 * parts) - 0.5;
    const std::size_t below = first + static_cast<std::size_t>(place);
    mean.times.push_back(
        std::lerp(times[below], times[std::min(below + 1, end - 1)], place - std::floor(place)));
  }
  return mean;
}

std::vector<double> Observation::slopes() const {
  std::vector<double> all(means.size());
  for (std::size_t k = 0; k < means.size() && means.size() > 1; ++k) {
    const auto [before, after] = neighbours(means, k);
    all[k] = (after.excess() - before.excess()) / (average(after.times) - average(before.times));
  }
  return all;
}

bool Observation::stands_out(const Levels& levels) const {
  return std::ranges::any_of(means, [&](const Mean& mean) {
    const double variance = mean.variance + square(accuracy * mean.known) +
                            square(levels.resolution) / 3 +
                            square(known_error * (mean.known - levels.background));
    return mean.excess() > 4 * std::sqrt(variance);
  });
}

std::vector<double> Observation::covariance(const Levels& levels) const {
  const std::size_t count = means.size();
  const std::vector<double> slope = slopes();
  const double rounding = square(levels.resolution) / 3;
  // A single mean cannot tell a zero's error from a gain's, which has it all.
  const double zero = count > 1 ? square(zero_share * accuracy * levels.background) + rounding : 0;
  const auto age_of = [&](const Mean& mean) {
    return mean.times.empty() ? 0 : std::max(average(mean.times) - levels.origin, 0.0);
  };
  std::vector<double> matrix(count * count);
  for (std::size_t i = 0; i < count; ++i) {
    const Mean& a = means[i];
    const double added = a.known - levels.background;
    for (std::size_t j = 0; j < count; ++j) {
      const Mean& b = means[j];
      matrix[i * count + j] =
          square(accuracy) * a.reading * b.reading + zero +
          square(levels.coarseness * gain_error) * a.excess() * b.excess() +
          square(known_error) * added * (b.known - levels.background) +
          (square(levels.lag_error) + square(levels.pace_error) * age_of(a) * age_of(b)) *
              slope[i] * slope[j];
    }
    const auto [before, after] = neighbours(means, i);
    const double of_model = square(shape_error * a.excess()) + square(peak_error * levels.peak) +
                            square(slope_error * (after.excess() - before.excess()));
    matrix[i * count + i] += a.variance + rounding + square(levels.coarseness) * of_model +
                             square(known_error / 4 * added);
  }
  return matrix;
}

Observation observe(const Excess& sensor, std::span<const double> edges) {
  Observation observation{.accuracy = sensor.accuracy};
  std::size_t first = 0;
  const auto close_at = [&](std::size_t end) {
    if (end > first) observation.means.push_back(sensor.mean(first, end));
    first = std::max(first, end);
  };
  for (const double edge : edges)
    close_at(static_cast<std::size_t>(std::ranges::lower_bound(sensor.times, edge) -
                                      sensor.times.begin()));
  close_at(sensor.values.size());
  if (edges.empty()) observation.means.front().times.clear();
  return observation;
}

std::optional<double> resolution_of(std::span<const Excess> sensors) {
  constexpr double ppb = 1e-3 * base::ppm;
  std::int64_t divisor = 0;
  double highest = 0;
  for (const Excess& sensor : sensors) {
    for (const double value : sensor.values) {
      divisor = std::gcd(divisor, std::llround(value / ppb));
      highest = std::max(highest, value);
    }
  }
  if (highest == 0) return std::nullopt;
  return std::min(static_cast<double>(std::max<std::int64_t>(divisor, 1)) * ppb, 0.1 * highest);
}

}  // namespace airlens::inverse
