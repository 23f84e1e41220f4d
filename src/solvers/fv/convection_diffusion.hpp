// Convection and diffusion among control volumes, as the parts of one implicit step. The equations
// are upwind; van Leer's limited slopes make them second order through the right side.
#pragma once

#include "kernels/seven_point.hpp"
#include "solvers/fv/state.hpp"

namespace airlens::fv {

/// A grid's measures in single precision.
struct Geometry {
  explicit Geometry(const mesh::Grid& cells);

  const mesh::Grid* grid;
  kernels::Lattice lattice;
  Field volumes;   ///< m3
  Field live;      ///< 1 in a cell that holds air
  Faces areas;     ///< m2 that are open
  Faces per_gap;   ///< 1 over the distance between the middles of a face's two cells
  Faces per_side;  ///< 1 over a cell's length along each axis

  /// Stretches of cells whose live ones all lie in one part of the air.
  struct Run {
    std::size_t first = 0;
    std::size_t end = 0;
    Index part = 0;
  };
  std::vector<Run> runs;
  std::vector<double> part_volumes;

  /// Of the whole grid, m.
  double length(std::size_t axis) const {
    return grid->frame().offset(axis, static_cast<double>(lattice.counts[axis]));
  }

  /// For each part of the air, the sum of a times b.
  std::vector<double> part_sums(const Field& a, const Field& b) const;

  /// Adds `weights` times each part's own factor to `values`.
  void add_by_part(std::span<const double> factors, const Field& weights, Field& values) const;
};

class ConvectionDiffusion {
 public:
  explicit ConvectionDiffusion(const kernels::Lattice& lattice);

  /// Starts the equations from the `flows` (m3/s) and `conductances` (m3/s) of the volumes' low
  /// faces. The diagonal gets what comes in, so a uniform field stays uniform whatever the flows.
  void link(const Faces& flows, const Faces& conductances);

  /// The same with the slopes of `values`. A face with no conductance has no slope beside it.
  void link(const Faces& flows, const Faces& conductances, const Field& values);

  /// Brings air with `value` into a volume, or draws it towards that value; `rate` is in m3/s.
  void pull(std::size_t i, float rate, float value) {
    equations.diagonal[i] += rate;
    right[i] += rate * value;
  }

  /// Ties each value to its last one, which completes the equations. `resistance` gets the m3/s of
  /// that; no volume means dead.
  void add_inertia(const Field& values, const Field& volumes, const Inertia& inertia);

  /// Pairs of Gauss-Seidel sweeps.
  void relax(Field& values, int pairs);

  kernels::SevenPoint<float> equations;
  Field right;
  Field resistance;

 private:
  template <bool WithSlopes>
  void fill(const Faces& flows, const Faces& conductances);

  Faces slopes_;
};

/// Of the cells' own faces, for the diffusivity `molecular` + `eddy_viscosity` / `sigma`.
void find_conductances(const Geometry& geometry, const Field& eddy_viscosity, float molecular,
                       float sigma, Faces& conductances);

}  // namespace airlens::fv
