// A result as it is stored: values at points in the room, and the mesh of those points. Without
// that, as in format 1, the values are laid on whatever mesh this release makes of the case.
#pragma once

#include "fields/space_balance.hpp"
#include "fields/stored_mesh.hpp"

namespace airlens::fields {

/// Files hold these numbers.
enum class DomainKind : std::uint8_t { tetrahedra = 0, grid = 1, octree = 2 };

struct StoredResult {
  DomainKind domain = DomainKind::tetrahedra;
  std::vector<Vec3> points;  ///< of the live nodes; air, age and gas have a value for each
  Air air;                   ///< without what only a solver needs
  std::optional<Age> age;
  std::optional<GasHistory> gas;  ///< its timeline is empty if the file had none
  std::vector<Vec3> poisson_points;
  std::optional<PoissonSolution> poisson;
  double diffusivity = 0;
  Timings seconds;
  bool unfinished = false;
  std::optional<FoamRun> foam;
  StoredMesh mesh;
  MeshErrors mesh_errors;
  std::optional<SpaceBalance> balance;
};

/// The result must have its air.
StoredResult store(const Result& result);

/// Whether every field has a value for each point, and the gas its frames and readings in order.
bool is_whole(const StoredResult& stored);

/// Lays a whole `stored` on a `result` that has its meshes, solving nothing. Where the nodes are
/// not the stored points, each takes the values of the nearest. No solver can go on from the air.
/// Values that do not belong to the case are an InputError.
Result restore(StoredResult stored, Result result);

}  // namespace airlens::fields
