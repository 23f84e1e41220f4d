#include "solvers/fem/linear_solver.hpp"

#include <limits>
#include <set>
#include <utility>

#include "base/error.hpp"
#include "base/invariant.hpp"
#include "kernels/sums.hpp"

namespace airlens::fem {
namespace {

using kernels::for_range;
using kernels::for_row;

constexpr int most_column_iterations = 200;
constexpr int most_corrections = 8;
constexpr double single_precision_reduction = 1e-5;
constexpr double trusted_reduction = 1e-3;  // So far, single precision tracks the true residual.

double length_of(const Vector& v) { return std::sqrt(kernels::inner_product(v, v)); }

/// Sweeps alone soon solve a short time step, whose rows sum to a fair share of the diagonal.
bool needs_multigrid(const Matrix& matrix, Symmetry symmetry) {
  if (symmetry == Symmetry::positive_definite) return true;
  const Vector sums = matrix.row_sums();
  std::size_t linked = 0;
  std::size_t stiff = 0;
  for (std::size_t i = 0; i < sums.size(); ++i) {
    linked += sums[i] != matrix.values[i] ? 1 : 0;
    stiff += matrix.values[i] > 25 * sums[i] ? 1 : 0;
  }
  return 2 * stiff > linked;
}

/// The residual that rounding alone leaves in the product with `x`.
double rounding_floor(const Matrix& matrix, const Vector& x) {
  double sum = 0;
  for (std::size_t i = 0; i < x.size(); ++i) sum += std::pow(matrix.values[i] * x[i], 2);
  return 8 * std::numeric_limits<double>::epsilon() * std::sqrt(sum);
}

/// Coarse levels reach across partitions. What that leaves of the iteration's error in a part of
/// the air with no right side would pass for a trace of gas.
void clear_idle_parts(const kernels::Columns& layout, const Vector& b, Vector& x) {
  std::set<Index> busy;
  for (std::size_t node = 0; node < layout.parts.size(); ++node) {
    if (b[layout.place_of(node)] != 0) busy.insert(layout.parts[node]);
  }
  for (std::size_t node = 0; node < layout.parts.size(); ++node) {
    if (!busy.contains(layout.parts[node])) x[layout.place_of(node)] = 0;
  }
}

/// Returns the share of the residual that is left by the iteration's own count, and leaves that
/// residual. Nothing if it has failed.
template <class Real>
std::optional<double> add_correction(solvers::Krylov<Real>& krylov, Vector& x, Vector& residual,
                                     double length, double reduction, int most) {
  auto& scaled = krylov.residual();
  const double scale = 1 / length;
  for_range(0, x.size(),
            [&](std::size_t i) { scaled[i] = static_cast<Real>(scale * residual[i]); });
  const double left = krylov.iterate(reduction, most);
  if (!(left < std::max(reduction, 0.1) * 1.001)) return std::nullopt;
  const auto& correction = krylov.solution();
  for_range(0, x.size(), [&, length](std::size_t i) {
    x[i] += length * correction[i];
    residual[i] = length * scaled[i];
  });
  return left;
}

}  // namespace

LinearSolver::LinearSolver(Matrix matrix, SolverOptions options, base::Progress progress)
    : matrix_(std::move(matrix)),
      options_(options),
      progress_(std::move(progress)),
      preconditioner_(matrix_, options.symmetry, needs_multigrid(matrix_, options.symmetry)) {
  const std::size_t size = matrix_.pattern->vector_size();
  const bool symmetric = options.symmetry == Symmetry::positive_definite;
  // Rounded to single precision, a stiff matrix would lose its smallest eigenvalues.
  if (preconditioner_.is_multigrid()) {
    precise_.emplace(size, symmetric, [this](const Vector& b, Vector& x, Vector& image) {
      progress_.check();
      ++sweeps_;
      preconditioner_.apply(b, x);
      kernels::multiply(*matrix_.pattern, matrix_.values, x, image);
    });
  } else {
    quick_.emplace(size, symmetric, [this](const auto& b, auto& x, auto& image) {
      progress_.check();
      ++sweeps_;
      preconditioner_.smooth(b, x, image);
    });
  }
}

bool LinearSolver::correct_plainly(Vector& x, const Vector& residual, double length, double goal) {
  const kernels::Columns& layout = *matrix_.pattern;
  mesh::Field scaled(layout.node_count());
  layout.unstack(residual, scaled);
  for (double& value : scaled) value /= length;
  const Vector correction =
      layout.stacked(plain_->solve(scaled, 0.5 * goal / length, options_.max_iterations));
  Vector left(x.size());
  kernels::find_residual(layout, matrix_.values, correction, layout.stacked(scaled), left);
  if (!(length_of(left) < 1)) return false;
  for_range(0, x.size(), [&](std::size_t i) { x[i] += length * correction[i]; });
  return true;
}

LinearSolver::Outcome LinearSolver::correct(Vector& x, Vector& residual, double length,
                                            double goal) {
  if (plain_) return correct_plainly(x, residual, length, goal) ? Outcome::moved : Outcome::stuck;
  const double reduction = 0.9 * goal / length;
  const int most = std::min(most_column_iterations, options_.max_iterations);
  const std::optional<double> left =
      precise_ ? add_correction(*precise_, x, residual, length, reduction, most)
               : add_correction(*quick_, x, residual, length,
                                std::max(reduction, single_precision_reduction), most);
  if (!left) return Outcome::stuck;
  return quick_ && *left <= reduction && reduction > trusted_reduction ? Outcome::solved
                                                                       : Outcome::moved;
}

bool LinearSolver::fall_back() {
  if (plain_)
    return matrix_.pattern->node_count() <= options_.max_direct_size && plain_->factorise();
  plain_.emplace(matrix_, options_.symmetry, progress_);
  return true;
}

// Krylov methods track a residual that drifts from the true one, so they restart from that.
void LinearSolver::refine(const Vector& b, Vector& x, Vector& residual, double goal, double size) {
  kernels::find_residual(*matrix_.pattern, matrix_.values, x, b, residual);
  double length = length_of(residual);
  for (int turn = 1; !(length <= goal); ++turn) {
    const Outcome outcome = correct(x, residual, length, goal);
    if (outcome == Outcome::solved) return;
    const bool moved = outcome == Outcome::moved;
    if (precise_) clear_idle_parts(*matrix_.pattern, b, x);
    kernels::find_residual(*matrix_.pattern, matrix_.values, x, b, residual);
    const double before = std::exchange(length, length_of(residual));
    if (length <= goal) return;
    if (length <= 1e-6 * size && (!moved || length > 1e-4 * before) &&
        length <= goal + rounding_floor(matrix_, x))
      return;
    if (moved && length < before && turn < most_corrections) continue;
    if (!fall_back()) {
      throw base::Failure(
          "the linear solver did not converge: its relative residual is {:.1e}, and {:.0e} is "
          "needed",
          length / size, goal / size);
    }
    turn = 0;
  }
}

void LinearSolver::solve(const Vector& b, Vector& x, double tolerance) {
  base::invariant(x.size() == b.size(), "there are as many unknowns as equations");
  const double size = length_of(b);
  if (size < negligible) return void(std::ranges::fill(x, 0));
  Vector residual(b.size());
  refine(b, x, residual, tolerance * size, size);
}

void LinearSolver::solve(std::span<const double> b, std::span<double> x, double tolerance) {
  const kernels::Columns& layout = *matrix_.pattern;
  Vector stacked = layout.stacked(x);
  solve(layout.stacked(b), stacked, tolerance);
  layout.unstack(stacked, x);
}

double balancing_scale(const Vector& x, const Vector& right, const Vector& column_sums,
                       double floor) {
  constexpr double most_error = 1e-6;
  const auto [given, held] =
      kernels::sum_blocks<2>(x.size(), [&](std::size_t first, std::size_t end) {
        std::array<double, kernels::sum_block> kept;
        for_row(first, end,
                [&, floor](std::size_t i) { kept[i - first] = kernels::larger(x[i], floor); });
        return std::array{kernels::block_sum(&right[first], end - first),
                          kernels::block_product(kept.data(), &column_sums[first], end - first)};
      });
  return std::abs(given - held) < most_error * std::abs(held) ? given / held : 1;
}

void unstack_scaled(const kernels::Columns& layout, const Vector& x, double floor, double scale,
                    std::span<double> nodes) {
  kernels::for_shares(layout.count, layout.levels, [&](std::size_t first, std::size_t end) {
    for (std::size_t column = first; column < end; ++column) {
      const double* const from = &x[layout.at(column)];
      double* const to = &nodes[column * layout.levels];
      for_row(0, layout.levels,
              [=](std::size_t k) { to[k] = scale * kernels::larger(from[k], floor); });
    }
  });
}

}  // namespace airlens::fem
