// Air flow on tetrahedra. Potential flow: velocity = -grad(phi), laplace(phi) = 0, and nothing
// passes the walls but at vents (HoloFEM, Paper III, section 2).
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/progress.hpp"
#include "mesh/domain.hpp"
#include "mesh/shares.hpp"
#include "solvers/vents.hpp"

namespace airlens::fem {

/// If no vent gives a potential, the flows must sum to zero. Without vents the air is still. Both
/// hold for each part of the air.
fields::Flow potential_flow(const mesh::TetMesh& mesh,
                            std::span<const solvers::VentCondition> vents,
                            const base::Progress& progress = {});

/// The same velocity everywhere, passing freely through the boundary. Unless it is zero, the mesh
/// must have no cuts.
fields::Flow uniform_flow(const mesh::TetMesh& mesh, Vec3 velocity);

/// `flow` with the m3/s that are `added` at each node. They leave by the outflows of their part of
/// the air, or evenly from a sealed one. Each part keeps its share in `kept` of the flow that it
/// had.
fields::Flow displaced_flow(const mesh::TetMesh& mesh, const fields::Flow& flow,
                            std::span<const double> added, std::span<const double> kept,
                            const base::Progress& progress = {});

/// The same air the other way, in at the outflows.
fields::Flow reversed(const fields::Flow& flow);

/// The volume-weighted mean of the cells round each node; zero at a dead one.
std::vector<Vec3> node_velocities(const mesh::TetMesh& mesh, const fields::Flow& flow);

}  // namespace airlens::fem
