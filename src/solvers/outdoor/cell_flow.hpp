// The wind on a mesh of polyhedra, as either engine gives it.
#pragma once

#include "mesh/domain.hpp"
#include "mesh/octree/poly_mesh.hpp"

namespace airlens::outdoor {

struct CellFlow {
  std::vector<double> fluxes;  ///< m3/s out of each face's owner
  std::vector<Vec3> velocities;
  mesh::Field pressure;  ///< over the air's density, and with two thirds of k; 0 at the outlet
  mesh::Field kinetic_energy;
  mesh::Field eddy_viscosity;
};

/// An engine's own cells. The result's come first, and any others were taken from those.
struct SolverCells {
  const octree::PolyMesh* poly = nullptr;
  std::span<const Index> parents;  ///< of all of them; empty if there are no others

  /// On the result's cells: the mean over what was each one.
  template <class Value>
  std::vector<Value> folded(std::vector<Value> values) const {
    if (parents.empty()) return values;
    std::vector<Value> sums(std::ranges::max(parents) + 1);
    std::vector<double> volumes(sums.size());
    for (std::size_t cell = 0; cell < parents.size(); ++cell) {
      sums[parents[cell]] += poly->volumes[cell] * values[cell];
      volumes[parents[cell]] += poly->volumes[cell];
    }
    for (std::size_t cell = 0; cell < sums.size(); ++cell) sums[cell] = sums[cell] / volumes[cell];
    return sums;
  }
};

}  // namespace airlens::outdoor
