// Solves the systems of one time step after another. Each starts from the combination of the last
// few steps' changes that leaves the least residual (after Fischer 1998), which gains more digits
// than extrapolation and does not mind oscillation. A sample of the equations settles the weights.
#pragma once

#include "kernels/history.hpp"
#include "solvers/fem/linear_solver.hpp"

namespace airlens::fem {

class Stepper {
 public:
  Stepper(Matrix matrix, const Vector& start, base::Progress progress);

  /// To a residual of 1e-8 |b|, and of a thousandth of the step's own change.
  const Vector& solve(const Vector& b);

  const LinearSolver& solver() const { return solver_; }

 private:
  static constexpr std::size_t depth = kernels::history_depth;
  using Products = std::array<double, depth>;

  /// Of the solution so many steps `back`.
  std::size_t slot(std::size_t back) const { return (steps_ + depth + 1 - back) % (depth + 1); }
  Products best_weights(const Vector& wanted);
  double forecast(const Products& weights, const Vector& b);
  void remember(const Vector& b);

  LinearSolver solver_;
  std::size_t steps_ = 0;
  std::array<Vector, depth + 1> solutions_;
  Vector residual_;

  // Of the sample alone:
  Vector image_;                             ///< the matrix times the last solution
  Vector wanted_;                            ///< the right side less that
  std::array<Vector, depth> change_images_;  ///< the newest first
  std::array<Products, depth> products_{};   ///< of those with one another
};

}  // namespace airlens::fem
