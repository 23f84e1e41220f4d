// Terrain-following coordinates (Gal-Chen and Somerville 1975). The octree is built over a level
// floor, and each upright line of it is then squeezed between the terrain and the ceiling.
#pragma once

#include "mesh/octree/poly_mesh.hpp"
#include "mesh/octree/tree.hpp"

namespace airlens::octree {

class Ground {
 public:
  explicit Ground(const room::Room& room)
      : terrain_(room.terrain), floor_z_(room.floor_z), height_(room.height) {}

  bool is_level() const { return terrain_ == nullptr; }

  /// Of the terrain over the floor, m.
  double rise_at(Vec2 point) const { return terrain_ ? terrain_->height_at(point) - floor_z_ : 0; }

  /// From over the level floor to the room frame, and back.
  Vec3 lifted(Vec3 point) const { return lifted(point, rise_at(plan(point))); }
  Vec3 levelled(Vec3 point) const;

  /// By a rise that is not the terrain's own.
  Vec3 lifted(Vec3 point, double rise) const {
    return point + Vec3{0, 0, rise * (1 - (point.z - floor_z_) / height_)};
  }

  /// As it stands over the level floor.
  std::shared_ptr<const room::Solid> levelled(std::shared_ptr<const room::Solid> solid) const;

 private:
  std::shared_ptr<const room::Terrain> terrain_;
  double floor_z_;
  double height_;
};

/// Lifts the mesh's points and measures its cells anew. The rise is bilinear over each leaf on the
/// floor, so that a thin layer is not folded by a point that hangs on its edge.
void drape(PolyMesh& mesh, const Ground& ground, const Tree& tree, const mesh::GridFrame& frame);

}  // namespace airlens::octree
