// Where each point of the boundary belongs, by dual contouring (Ju et al. 2002): on the planes that
// its faces' contacts lie in. That keeps edges and corners sharp, and gives a vent its true rim.
#pragma once

#include "mesh/octree/cells.hpp"
#include "mesh/octree/poly_mesh.hpp"

namespace airlens::octree {

struct Move {
  Index point = 0;
  Vec3 from;
  Vec3 to;
};

/// `sides` are the boundary faces in their order. Points that are in place already are left out.
std::vector<Move> find_targets(const PolyMesh& mesh, const Lists& faces_at,
                               std::span<const BoundarySide> sides,
                               std::span<const room::Patch> vents,
                               std::span<const room::Aperture> apertures,
                               const mesh::GridFrame& frame);

}  // namespace airlens::octree
