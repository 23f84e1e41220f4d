#pragma once

#include "mesh/tet_mesh.hpp"
#include "model/site.hpp"

namespace airlens::fields {

/// Of air that the tetrahedra lose among the furniture.
model::Warnings furniture_warnings(const model::Case& study, const room::Room& room,
                                   const mesh::TetMesh& mesh);

/// Of sources and probes that are not in the air.
model::Warnings burial_warnings(const model::Case& study, const model::Site& site,
                                const mesh::Domain& mesh);

}  // namespace airlens::fields
