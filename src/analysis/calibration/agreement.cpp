#include "analysis/calibration/agreement.hpp"

#include <cmath>

#include <Eigen/Core>

namespace airlens::calibration {

std::vector<std::string_view> Agreement::misses() const {
  std::vector<std::string_view> names;
  if (!(correlation >= 0.9)) names.emplace_back("correlation");
  if (!(std::abs(slope - 1) <= 0.25)) names.emplace_back("slope");
  if (!(std::abs(intercept) <= 0.25)) names.emplace_back("intercept");
  if (!(nmse >= 0 && nmse <= 0.25)) names.emplace_back("NMSE");
  if (!(std::abs(fractional_bias) <= 0.25)) names.emplace_back("fractional bias");
  if (!(std::abs(variance_bias) <= 0.5)) names.emplace_back("variance bias");
  return names;
}

Agreement agreement_of(std::span<const double> measured, std::span<const double> simulated,
                       double background) {
  using View = Eigen::Map<const Eigen::ArrayXd>;
  const Eigen::ArrayXd x = View(measured.data(), std::ssize(measured)) - background;
  const Eigen::ArrayXd y = View(simulated.data(), std::ssize(simulated)) - background;
  const double xx = (x - x.mean()).square().mean();
  const double yy = (y - y.mean()).square().mean();
  const double xy = ((x - x.mean()) * (y - y.mean())).mean();
  const double square_error = (y - x).square().mean();
  return {.rms = std::sqrt(square_error),
          .correlation = xy / std::sqrt(xx * yy),
          .slope = xy / xx,
          .intercept = y.mean() / x.mean() - xy / xx,
          .nmse = square_error / (x.mean() * y.mean()),
          .fractional_bias = 2 * (y.mean() - x.mean()) / (y.mean() + x.mean()),
          .variance_bias = 2 * (yy - xx) / (yy + xx)};
}

}  // namespace airlens::calibration
