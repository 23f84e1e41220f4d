// What the equations of one step share.
#pragma once

#include "solvers/fv/geometry.hpp"
#include "solvers/fv/workspace.hpp"
#include "solvers/wall_functions.hpp"

namespace airlens::fv {

using solvers::c_mu;
using solvers::c_mu_quarter;
using solvers::von_karman;
using solvers::WallLayer;

inline constexpr auto per_gravity = static_cast<float>(1 / model::gravity);

/// What a wall face has of its Wall.
struct WallMotion {
  std::array<float, 3> velocity{};  ///< along the grid's axes
  bool slips = false;
};

struct Step {
  Step(const mesh::Grid& grid, solvers::Conditions given);

  void set_conditions(solvers::Conditions given);

  Geometry geometry;
  solvers::Conditions conditions;
  State state;
  Faces flows;     ///< m3/s
  Field buoyancy;  ///< g (1 - density / that at the reference), m/s2
  /// Over time, 1 / dt everywhere. Towards a steady state it is that of a local pseudo-time step,
  /// with implicit under-relaxation beside it (Patankar 1980).
  Field rate;
  bool steady = false;
  std::vector<float> jet_duties;           ///< the share of the step in which each jet blows
  std::vector<mesh::NodeShare> expansion;  ///< m3/s of gas that push the air of a cell aside
  std::vector<WallLayer> layers;           ///< for each of the grid's wall faces
  std::vector<WallMotion> motions;         ///< likewise
  mutable Workspace workspace;

  /// Over that at the reference.
  float density(std::size_t cell) const { return 1 - buoyancy[cell] * per_gravity; }
  /// The reciprocal of that between a cell and the one `stride` before it.
  float face_volume_ratio(std::size_t cell, std::size_t stride) const {
    return 2 / (density(cell) + density(cell - stride));
  }

  std::size_t first() const { return geometry.lattice.first(); }
  std::size_t end() const { return geometry.lattice.end(); }
  std::span<const mesh::WallFace> wall_faces() const { return geometry.grid->wall_faces(); }
};

}  // namespace airlens::fv
