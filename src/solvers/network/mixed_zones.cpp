#include "solvers/network/mixed_zones.hpp"

#include <numbers>

#include <Eigen/SparseLU>

namespace airlens::network {

struct MixedZones::Factors {
  Eigen::SparseMatrix<double> rates;  ///< A, m3/s
  Eigen::SparseLU<Eigen::SparseMatrix<double>> solver;
  double step = 0;  ///< that the solver has
};

MixedZones::MixedZones(std::vector<double> volumes, std::vector<bool> is_left_out, double initial)
    : volumes_(std::move(volumes)),
      is_left_out_(std::move(is_left_out)),
      factors_(std::make_unique<Factors>()) {
  for (const bool is_out : is_left_out_) excess_.push_back(is_out ? 0 : initial);
}

MixedZones::~MixedZones() = default;

void MixedZones::set_exchange(const Exchange& exchange) {
  const std::size_t count = volumes_.size();
  std::vector<double> losses(count);
  supplied_.assign(count, 0);
  for (std::size_t space = 0; space < exchange.sinks.size(); ++space) {
    losses[space] = exchange.unseen[space] + exchange.sinks[space];
    supplied_[space] = -exchange.sinks[space] * exchange.background;
  }
  std::vector<Eigen::Triplet<double>> entries;
  for (const Stream& stream : exchange.streams) {
    if (stream.from) losses[*stream.from] += stream.flow;
    if (!stream.to || is_left_out_[*stream.to]) continue;
    supplied_[*stream.to] += stream.flow * exchange.arriving(stream, stream.excess);
    if (stream.from) entries.emplace_back(*stream.to, *stream.from, -stream.flow * stream.passed);
  }
  turnover_ = geometry::Bounds::unbounded;
  for (std::size_t node = 0; node < count; ++node) {
    const bool is_idle = is_left_out_[node] || (volumes_[node] == 0 && losses[node] == 0);
    entries.emplace_back(node, node, is_idle ? 1 : losses[node]);
    if (!is_idle && volumes_[node] > 0 && losses[node] > 0)
      turnover_ = std::min(turnover_, volumes_[node] / losses[node]);
  }
  const auto size = static_cast<Eigen::Index>(count);
  factors_->rates.resize(size, size);
  factors_->rates.setFromTriplets(entries.begin(), entries.end());
  factors_->solver.analyzePattern(factors_->rates);
  factors_->step = 0;
}

void MixedZones::solve(std::vector<double>& from, std::span<const double> loads, double step) {
  const auto size = static_cast<Eigen::Index>(from.size());
  if (std::exchange(factors_->step, step) != step) {
    Eigen::SparseMatrix<double> matrix = step * factors_->rates;
    matrix.diagonal() += Eigen::Map<const Eigen::VectorXd>(volumes_.data(), size);
    factors_->solver.factorize(matrix);
    if (factors_->solver.info() != Eigen::Success)
      throw base::Failure("the gas of the building has no solution; check its return air");
  }
  for (std::size_t node = 0; node < from.size(); ++node) {
    from[node] = is_left_out_[node]
                     ? 0
                     : volumes_[node] * from[node] + step * (supplied_[node] + loads[node]);
  }
  Eigen::Map<Eigen::VectorXd> values(from.data(), size);
  values = factors_->solver.solve(values).eval();
}

std::span<const double> MixedZones::advance(std::span<const double> loads, double seconds) {
  constexpr double gamma = 1 - std::numbers::sqrt2 / 2;
  mean_ = excess_;
  solve(mean_, loads, gamma * seconds);
  for (std::size_t node = 0; node < excess_.size(); ++node)
    excess_[node] += (1 - gamma) / gamma * (mean_[node] - excess_[node]);
  solve(excess_, loads, gamma * seconds);
  for (std::size_t node = 0; node < excess_.size(); ++node)
    mean_[node] = std::lerp(mean_[node], excess_[node], gamma);
  return mean_;
}

void MixedZones::settle(std::span<const double> loads) {
  constexpr double ages = 1e10;  // s
  for (int pass = 0; pass < 3; ++pass) solve(excess_, loads, ages);
}

}  // namespace airlens::network
