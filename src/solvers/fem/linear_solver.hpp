// Solves to a true residual in double precision, by corrections that are found the quickest way
// that works. Set up once, solve often.
#pragma once

#include <optional>

#include "solvers/fem/matrix.hpp"
#include "solvers/fem/plain_solver.hpp"
#include "solvers/krylov.hpp"

namespace airlens::fem {

struct SolverOptions {
  Symmetry symmetry = Symmetry::none;
  int max_iterations = 3000;
  /// A system of up to this many unknowns is factorised outright if the iterations fail.
  std::size_t max_direct_size = 40'000;
};

class LinearSolver {
 public:
  /// `progress` is asked at every iteration whether to stop.
  LinearSolver(Matrix matrix, SolverOptions options, base::Progress progress = {});
  ~LinearSolver() = default;
  LinearSolver(const LinearSolver&) = delete;
  LinearSolver(LinearSolver&&) = delete;
  LinearSolver& operator=(const LinearSolver&) = delete;
  LinearSolver& operator=(LinearSolver&&) = delete;

  const Matrix& matrix() const { return matrix_; }

  /// Improves the guess `x` until the true residual is under `tolerance` times |b|, or as small as
  /// rounding allows. Anything less is a base::Failure.
  void solve(const Vector& b, Vector& x, double tolerance);
  void solve(std::span<const double> b, std::span<double> x, double tolerance);

  /// The same down to the length `goal`, where |b| is `size`. `residual` gets b - A x.
  void refine(const Vector& b, Vector& x, Vector& residual, double goal, double size);

  /// How often the preconditioner has been applied, and whether the plain solver has been needed.
  std::size_t sweeps() const { return sweeps_; }
  bool fell_back() const { return plain_.has_value(); }

 private:
  enum class Outcome : std::uint8_t { stuck, moved, solved };

  Outcome correct(Vector& x, Vector& residual, double length, double goal);
  bool correct_plainly(Vector& x, const Vector& residual, double length, double goal);
  bool fall_back();

  Matrix matrix_;
  SolverOptions options_;
  base::Progress progress_;
  Preconditioner preconditioner_;
  std::optional<solvers::Krylov<float>> quick_;
  std::optional<solvers::Krylov<double>> precise_;
  std::optional<PlainSolver> plain_;
  std::size_t sweeps_ = 0;
};

/// Values this small count as none, which keeps their squares clear of underflow.
inline constexpr double negligible = 1e-120;

// An iterate conserves the gas only to the size of its error, and is scaled to do so to rounding.
// Its values under a `floor`, which the exact solution does not pass, are first raised to that.

/// By the matrix's `column_sums`. More than an iteration's error is left, for the balance to show.
double balancing_scale(const Vector& x, const Vector& right, const Vector& column_sums,
                       double floor);

void unstack_scaled(const kernels::Columns& layout, const Vector& x, double floor, double scale,
                    std::span<double> nodes);

}  // namespace airlens::fem
