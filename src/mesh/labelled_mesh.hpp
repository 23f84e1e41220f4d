// The tetrahedra that hold air as a plain mesh, with its whole boundary in named groups.
#pragma once

#include <string>

#include "mesh/tet_mesh.hpp"

namespace airlens::mesh {

using Face = std::array<Index, 3>;

struct FaceGroup {
  Index tag = 0;
  std::string name;
  std::vector<Face> faces;  ///< anticlockwise as seen from outside the air
};

struct NamedPatch {
  std::string name;
  room::Patch patch;
};

struct LabelledMesh {
  static constexpr Index air_tag = 1;

  std::vector<Vec3> nodes;        ///< each is in some cell
  std::vector<Tet> cells;         ///< right-handed
  std::vector<FaceGroup> groups;  ///< none is empty

  double volume() const;
  double area(const FaceGroup& group) const;
};

/// The tags follow that of the air: the floor, the ceiling, each wall of `room`, each patch, and
/// the furniture. A patch takes the faces whose centres it covers, or else the nearest free one.
LabelledMesh label_mesh(const TetMesh& mesh, const room::Room& room,
                        std::span<const NamedPatch> patches);

}  // namespace airlens::mesh
