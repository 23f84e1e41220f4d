#include "analysis/calibration/regression.hpp"

#include <Eigen/Cholesky>

namespace airlens::calibration {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr int most_steps = 25;
constexpr double difference = 0.02;  // Well over the noise of a solver's tolerances.
constexpr double least_step = 5e-4;
constexpr double vague_deviation = 10;  // Keeps a parameter that nothing depends on where it is.

/// The unknowns are the parameters, and then each offset over its deviation.
class GaussNewton {
 public:
  explicit GaussNewton(const Regression& problem)
      : problem_(&problem),
        count_(std::ssize(problem.parameters)),
        start_(VectorXd::Zero(count_ + std::ssize(problem.counts))),
        prior_(VectorXd::Ones(start_.size())) {
    for (Index k = 0; k < count_; ++k) start_[k] = parameter(k).start;
    prior_.head(count_) /= vague_deviation * vague_deviation;
    at_ = start_;
    simulated_ = run(at_);
    jacobian_ = MatrixXd::Zero(simulated_.size(), at_.size());
    Index row = 0;
    for (std::size_t k = 0; k < problem.counts.size(); ++k) {
      const auto rows = static_cast<Index>(problem.counts[k]);
      jacobian_.col(count_ + Index(k)).segment(row, rows).setConstant(problem.offset_deviations[k]);
      row += rows;
    }
  }

  Solution solve() && {
    Solution solution;
    for (int step = 0; step < most_steps && !solution.converged; ++step) {
      differentiate();
      weigh();
      solution.converged = !advance();
    }
    weigh();
    const MatrixXd covariance = normal().ldlt().solve(MatrixXd::Identity(at_.size(), at_.size()));
    const double factor = decay::student_factor(freedom_);
    for (Index k = 0; k < count_; ++k) {
      const double reach = factor * std::sqrt(covariance(k, k));
      solution.values.push_back(at_[k]);
      solution.intervals.push_back({std::max(at_[k] - reach, parameter(k).least),
                                    std::min(at_[k] + reach, parameter(k).greatest)});
      std::vector<double>& row = solution.correlations.emplace_back();
      for (Index j = 0; j < count_; ++j)
        row.push_back(covariance(k, j) / std::sqrt(covariance(k, k) * covariance(j, j)));
    }
    for (std::size_t k = 0; k < problem_->counts.size(); ++k)
      solution.offsets.push_back(at_[count_ + Index(k)] * problem_->offset_deviations[k]);
    return solution;
  }

 private:
  const Parameter& parameter(Index k) const { return problem_->parameters[std::size_t(k)]; }

  VectorXd run(const VectorXd& at) const {
    const std::vector<double> residuals = problem_->residuals({at.data(), std::size_t(count_)});
    return Eigen::Map<const VectorXd>(residuals.data(), std::ssize(residuals));
  }

  VectorXd with_offsets(const VectorXd& simulated, const VectorXd& at) const {
    return simulated + jacobian_.rightCols(at.size() - count_) * at.tail(at.size() - count_);
  }

  double cost(const VectorXd& simulated, const VectorXd& at) const {
    return with_offsets(simulated, at).squaredNorm() / variance_ +
           prior_.dot((at - start_).cwiseAbs2());
  }

  MatrixXd normal() const {
    return jacobian_.transpose() * jacobian_ / variance_ + MatrixXd(prior_.asDiagonal());
  }

  void differentiate() {
    for (Index k = 0; k < count_; ++k) {
      VectorXd moved = at_;
      moved[k] += at_[k] + difference <= parameter(k).greatest ? difference : -difference;
      jacobian_.col(k) = (run(moved) - simulated_) / (moved[k] - at_[k]);
    }
  }

  void weigh() {
    const VectorXd rest = with_offsets(simulated_, at_);
    const auto size = static_cast<double>(rest.size());
    const double lagged = rest.head(rest.size() - 1).dot(rest.tail(rest.size() - 1));
    const double seen = lagged / std::max(rest.squaredNorm(), 1e-300);
    const double correlation = std::clamp(seen + (1 + 3 * seen) / size, 0.0, 0.95);  // Unbiased.
    const double inflation = (1 + correlation) / (1 - correlation);
    freedom_ = std::max(2.0, size / inflation - static_cast<double>(count_));
    const double own = rest.squaredNorm() / std::max(1.0, size - static_cast<double>(count_));
    variance_ = inflation * own + size * std::pow(problem_->least_deviation, 2);
  }

  /// False if no step is worth taking.
  bool advance() {
    MatrixXd matrix = normal();
    VectorXd gradient = jacobian_.transpose() * with_offsets(simulated_, at_) / variance_ +
                        prior_.cwiseProduct(at_ - start_);
    for (Index k = 0; k < count_; ++k) {
      if (at_[k] != (gradient[k] > 0 ? parameter(k).least : parameter(k).greatest)) continue;
      matrix(k, k) *= 1e12;  // It stays at its bound.
      gradient[k] = 0;
    }
    const VectorXd full = matrix.ldlt().solve(-gradient);
    if (-gradient.dot(full) < 0.003 || full.head(count_).cwiseAbs().maxCoeff() < least_step) {
      at_.tail(at_.size() - count_) += full.tail(at_.size() - count_);  // The offsets cost no run.
      return false;
    }
    for (const double damping : {0.0, 0.01, 0.3, 3.0, 30.0}) {
      MatrixXd damped = matrix;
      damped.diagonal() *= 1 + damping;
      const VectorXd step = damped.ldlt().solve(-gradient);
      VectorXd next = at_ + step / std::max(1.0, step.head(count_).cwiseAbs().maxCoeff());
      for (Index k = 0; k < count_; ++k)
        next[k] = std::clamp(next[k], parameter(k).least, parameter(k).greatest);
      try {
        VectorXd simulated = run(next);
        if (!(cost(simulated, next) < cost(simulated_, at_))) continue;
        simulated_ = std::move(simulated);
        at_ = next;
        return true;
      } catch (const base::InputError&) {
        continue;
      }
    }
    return false;
  }

  const Regression* problem_;
  Index count_;
  VectorXd start_;
  VectorXd prior_;  ///< the inverse variances beforehand
  VectorXd at_;
  VectorXd simulated_;  ///< the residuals at `at_`, without the offsets
  MatrixXd jacobian_;
  double variance_ = 1;
  double freedom_ = 2;
};

}  // namespace

Solution regress(const Regression& problem) { return GaussNewton(problem).solve(); }

}  // namespace airlens::calibration
