// Equations that link each cell of a lattice to its six neighbours:
//   diagonal x = sum of (coefficient x neighbour) + right side.
#pragma once

#include <array>
#include <span>

#include "kernels/aligned.hpp"
#include "kernels/planes.hpp"

namespace airlens::kernels {

/// Coefficients are kept on faces and are never negative. A dead cell has the diagonal 0.
struct SevenPoint {
  using Values = Aligned<float>;

  Lattice lattice;
  std::array<Values, 3> upwards;    ///< by which a face's low cell enters the high one's equation
  std::array<Values, 3> downwards;  ///< and the high one the low one's; empty if the same
  Values diagonal;                  ///< sweeps do without it
  Values inverse;                   ///< of the diagonal, or 0

  /// The caller brings the arrays.
  explicit SevenPoint(const Lattice& cells) : lattice(cells) {}
  SevenPoint(const Lattice& cells, bool symmetric);

  bool is_symmetric() const { return downwards[0].empty(); }
  const Values& down(std::size_t axis) const {
    return is_symmetric() ? upwards[axis] : downwards[axis];
  }

  /// Upwind convection and diffusion through the low face of cell `i`, both in m3/s.
  void link(std::size_t axis, std::size_t i, float flow, float conductance) {
    upwards[axis][i] = conductance + larger(flow, 0.0F);
    downwards[axis][i] = conductance + larger(-flow, 0.0F);
  }

  /// Adds to the diagonal the coefficients by which each cell enters its neighbours' equations, so
  /// that what one gives another takes, and inverts it.
  void complete(Plane plane);

  /// result = right side - A x. An empty `right` counts as zeros.
  void residual(Plane plane, std::span<const float> x, std::span<const float> right,
                std::span<float> result) const;

  /// One sweep as in sweep.hpp, in the order of the cells or against it. Dead cells become 0.
  void sweep(std::span<float> x, std::span<const float> right, bool forwards) const;

  /// So many sweeps, forwards and backwards in turn.
  void relax(std::span<float> x, std::span<const float> right, int sweeps) const;
};

/// 0 for 0.
inline float reciprocal(float value) {
  const float live = is_positive(value);
  return live / (value + (1 - live));
}

}  // namespace airlens::kernels
