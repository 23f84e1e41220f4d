#include "analysis/decay/falls.hpp"

#include <numeric>

namespace airlens::decay {

// The window grows while its confidence interval meets those of all smaller ones (Lepski's rule).
Smoothed smoothed(const Series& run, const Noise& noise) {
  constexpr double agreement = 2;  // Standard errors.
  constexpr double certainty = 3;
  std::vector<double> sums(run.size() + 1);
  std::partial_sum(run.values.begin(), run.values.end(), sums.begin() + 1);
  Smoothed curve;
  for (std::size_t k = 0; k < run.size(); ++k) {
    const double deviation = noise.at(run.values[k]);
    double mean = 0;
    double error = 0;
    double low = -1e9;
    double high = 1e9;
    for (const std::size_t reach : {0U, 1U, 3U, 7U}) {
      const std::size_t first = k - std::min(k, reach);
      const std::size_t end = std::min(k + reach + 1, run.size());
      const auto count = static_cast<double>(end - first);
      const double wider = (sums[end] - sums[first]) / count;
      low = std::max(low, wider - agreement * deviation / std::sqrt(count));
      high = std::min(high, wider + agreement * deviation / std::sqrt(count));
      if (low > high) break;
      mean = wider;
      error = deviation / std::sqrt(count);
    }
    curve.mean.push_back(mean);
    curve.lower.push_back(mean - certainty * error);
    curve.upper.push_back(mean + certainty * error);
  }
  return curve;
}

std::vector<Span> find_falls(const Smoothed& curve, double tolerance) {
  const std::size_t count = curve.mean.size();
  std::vector<Span> falls;
  std::size_t peak = 0;
  std::optional<std::size_t> trough;  // While it falls.
  for (std::size_t k = 0; k < count; ++k) {
    if (!trough) {
      if (curve.lower[k] > curve.lower[peak]) peak = k;
      if (curve.upper[k] < curve.lower[peak] - tolerance) trough = k;
      continue;
    }
    if (curve.upper[k] < curve.upper[*trough]) trough = k;
    const double fallen = curve.mean[peak] - curve.mean[*trough];
    if (curve.lower[k] <= curve.upper[*trough] + std::max(tolerance, 0.02 * fallen)) continue;
    falls.push_back({peak, k});
    peak = k;
    trough.reset();
  }
  if (trough) falls.push_back({peak, count - 1});
  return falls;
}

}  // namespace airlens::decay
