// A result's meshes and the room that they fill, as named arrays. They are read back with no
// mesher, so that no later one changes an old result.
#pragma once

#include <map>

#include "fields/result.hpp"

namespace airlens::fields {

/// It lacks what only a solver needs: wall faces, conductances, and an octree's faces.
struct StoredMesh {
  std::map<std::string, std::vector<double>, std::less<>> reals;
  std::map<std::string, std::vector<Index>, std::less<>> integers;
};

/// Its cells, and its tetrahedra if a field is on them.
StoredMesh store_mesh(const Result& result);

/// Gives a result that has only its site the stored meshes, and their room's outline and height.
/// `points` are those of the live cells. It stays without a mesh if none is stored, or if its room
/// has gained or lost all furniture. Arrays that do not fit together are an InputError.
Result with_mesh(const StoredMesh& stored, std::span<const Vec3> points, Result result);

}  // namespace airlens::fields
