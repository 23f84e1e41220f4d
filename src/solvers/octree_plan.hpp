// A case on an octree, which is the mesh that OpenFOAM gets.
#pragma once

#include "fields/result.hpp"
#include "mesh/octree/mesh.hpp"

namespace airlens::solvers {

/// The case must have a mesh size or a count of cells.
octree::Refinement plan_octree(const model::Case& study, const model::Site& site);

/// "4182 cells of 0.25 m down to 0.062 m"
std::string describe_cells(const octree::Mesh& mesh);

}  // namespace airlens::solvers
