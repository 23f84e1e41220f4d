// Geometric multigrid for seven-point equations, and the Krylov solvers that it preconditions.
// Blocks of up to two cells a side are summed, so walls and furniture need no care on coarse
// levels.
#pragma once

#include "base/progress.hpp"
#include "kernels/seven_point.hpp"
#include "mesh/grid_frame.hpp"

namespace airlens::fv {

/// How the cells along one axis are joined in pairs, or left as they are.
struct Coarsening {
  /// `count` coarse cells in a row, of `step` fine ones each.
  struct Run {
    std::size_t fine = 0;
    std::size_t coarse = 0;
    std::size_t count = 0;
    std::size_t step = 0;
  };

  Coarsening() = default;
  /// Joins neighbours whose mean is no longer than `longest`, and leaves the coarse `sides`.
  Coarsening(std::vector<double>& sides, double longest);

  std::vector<std::size_t> starts;  ///< each coarse cell's first fine one, and the end of the last
  std::vector<Run> runs;
  std::vector<float> gap_ratios;  ///< fine over coarse, across each coarse cell's low face
};

template <class Real>
class Multigrid {
 public:
  using Equations = kernels::SevenPoint<Real>;
  using Values = kernels::Aligned<Real>;

  /// A coarse level joins only the cells that are short, so its own are more nearly cubes.
  Multigrid(const mesh::GridFrame& frame, bool symmetric);

  /// The caller fills in the coefficients and the diagonal, and then calls prepare().
  Equations& equations() { return levels_[0].equations; }
  void prepare();

  /// Improves `x` until the residual is `tolerance` times `right` in size, or for `most` cycles.
  /// Returns that ratio. The equations may be singular if they have a solution.
  double solve(Values& x, const Values& right, double tolerance, int most,
               const base::Progress& progress = {});

 private:
  struct Level {
    Equations equations;
    std::array<Coarsening, 3> axes;  ///< to the next level
    Values x;
    Values right;
    Values residual;
  };

  void coarsen(const Level& fine, Equations& coarse) const;
  void cycle(std::size_t depth, Values& x, const Values& right);
  double conjugate_gradients(Values& x, double enough, int most);
  double conjugate_residuals(Values& x, double enough, int most, const base::Progress& progress);

  std::vector<Level> levels_;
  Values residual_;
  std::vector<Values> work_;
};

extern template class Multigrid<float>;
extern template class Multigrid<double>;

}  // namespace airlens::fv
