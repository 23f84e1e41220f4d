// Geometric multigrid for seven-point equations. Blocks of up to two cells a side are summed, so
// walls and furniture need no care on coarse levels.
#pragma once

#include "kernels/seven_point.hpp"
#include "mesh/grid_frame.hpp"
#include "solvers/fv/workspace.hpp"

namespace airlens::fv {

/// How the cells along one axis are joined in pairs, or left as they are.
struct Coarsening {
  Coarsening() = default;
  /// Joins neighbours whose mean is no longer than `longest`, and leaves the coarse `sides`.
  Coarsening(std::vector<double>& sides, double longest);

  std::vector<Index> holders;     ///< each fine cell's coarse one
  std::vector<Index> starts;      ///< each coarse cell's first fine one
  std::vector<float> seconds;     ///< 1 where it has a second, and else 0
  std::vector<float> gap_ratios;  ///< fine over coarse, across each coarse cell's low face
};

/// The finest equations are the caller's, and so is the `scratch` on their lattice.
class Multigrid {
 public:
  using Equations = kernels::SevenPoint;

  /// A coarse level joins only the cells that are short, so its own are more nearly cubes.
  Multigrid(const mesh::GridFrame& frame, bool symmetric);

  /// Completes the `finest` equations (see Equations::complete), and makes the coarse ones.
  void prepare(Equations& finest, Field& scratch);

  /// One V-cycle from zero.
  void cycle(const Equations& finest, Field& x, const Field& right, Field& scratch) {
    cycle(0, finest, x, right, scratch);
  }

  /// Conjugate gradients from zero, on symmetric equations that may be singular if they have a
  /// solution. The right side becomes the `residual`, which shrinks to `tolerance` of its size or
  /// for `most` cycles. Returns the share that is left.
  double solve(Equations& finest, Field& x, Field& residual, Workspace& workspace, double tolerance,
               int most);

 private:
  struct Level {
    std::array<Coarsening, 3> axes;  ///< from the level before
    Equations equations;
    Field x;
    Field right;
    Field scratch;
  };

  void cycle(std::size_t depth, const Equations& own, Field& x, const Field& right, Field& scratch);

  std::vector<Level> levels_;  ///< the coarse ones
};

}  // namespace airlens::fv
