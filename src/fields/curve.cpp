#include "fields/curve.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace airlens::fields {
namespace {

/// From the first sample to each.
std::vector<double> running_integral(const Curve& curve) {
  std::vector<double> sums(curve.times.size());
  for (std::size_t k = 1; k < sums.size(); ++k) {
    sums[k] = sums[k - 1] +
              (curve.times[k] - curve.times[k - 1]) * (curve.values[k] + curve.values[k - 1]) / 2;
  }
  return sums;
}

/// The last sample that is not after `time`, or else the first.
std::size_t sample_before(std::span<const double> times, double time) {
  const auto count = std::ranges::upper_bound(times, time) - times.begin();
  return count > 0 ? static_cast<std::size_t>(count - 1) : 0;
}

}  // namespace

double Curve::peak() const { return std::ranges::max(values); }

double Curve::peak_time() const {
  return times.begin()[std::ranges::max_element(values) - values.begin()];
}

double Curve::at(double time) const {
  const std::size_t k = sample_before(times, time);
  if (time <= times[k] || k + 1 == times.size()) return values[k];
  return std::lerp(values[k], values[k + 1], (time - times[k]) / (times[k + 1] - times[k]));
}

double Curve::mean() const {
  const double length = times.back() - times.front();
  return length > 0 ? running_integral(*this).back() / length : last();
}

double Curve::worst_mean(double window, double afterwards) const {
  const std::vector<double> sums = running_integral(*this);
  // Each end of the window only moves on, and so does the sample `k` before it.
  const auto up_to = [&](double time, std::size_t& k) {
    while (k + 1 < times.size() && times[k + 1] <= time) ++k;
    const double past = time - times[k];
    if (k + 1 == times.size()) return sums[k] + past * afterwards;
    const double now = std::lerp(values[k], values[k + 1], past / (times[k + 1] - times[k]));
    return sums[k] + past * ((values[k] + now) / 2);
  };
  double most = 0;
  for (const double lead : {0.0, window}) {
    std::size_t first = 0;
    std::size_t last = 0;
    for (const double time : times) {
      const double begin = std::max(time - lead, times.front());
      most = std::max(most, up_to(begin + window, last) - up_to(begin, first));
    }
  }
  return most / window;
}

Crossing Curve::crossing(double limit) const {
  Crossing found{.exceeded = peak() > limit};
  if (times.size() == 1) return found;
  if (values.front() > limit) found.reached_at = times.front();
  for (std::size_t k = 1; k < times.size(); ++k) {
    const bool over = values[k] > limit;
    if (over == (values[k - 1] > limit)) continue;
    const double time =
        std::lerp(times[k - 1], times[k], (limit - values[k - 1]) / (values[k] - values[k - 1]));
    if (!found.reached_at) found.reached_at = time;
    found.cleared_at = over ? std::nullopt : std::optional(time);
  }
  return found;
}

}  // namespace airlens::fields
