// Thin prisms on the surfaces of solids. The fitted cells are pushed back from those, and the gap
// is filled. A solid gets none if any of its prisms would spoil a cell.
#pragma once

#include "mesh/octree/poly_mesh.hpp"

namespace airlens::octree {

inline constexpr std::size_t wall_layer_count = 2;

struct WallLayers {
  PolyMesh poly;               ///< the cells that were there keep their numbers
  std::vector<Index> parents;  ///< for each cell, the one that it was taken from
  double coverage = 0;         ///< the share of the solids' faces that have prisms
};

WallLayers with_wall_layers(const PolyMesh& mesh);

}  // namespace airlens::octree
