// The surfaces round a room's air, asked about short ways. Points are those over a level floor: see
// ground.hpp.
#pragma once

#include "mesh/grid.hpp"

namespace airlens::octree {

/// Where a way out of the air ends.
struct Contact {
  Vec3 point;
  Vec3 normal;        ///< as in room::Hit
  Index surface = 0;  ///< as in room/surface.hpp, or mesh::furniture_surface
};

class Enclosure {
 public:
  /// A short way is at most as long as the diagonal of the frame's cells.
  Enclosure(const room::Room& room, const mesh::GridFrame& frame);

  bool is_air(Vec3 point) const;
  bool has_solids() const { return solid_ != nullptr; }
  bool solid_blocks(Vec3 from, Vec3 to) const { return solid_ && solid_->blocks(from, to); }

  /// Whether a wall or a solid is in the way, however long that is.
  bool blocks(Vec3 from, Vec3 to) const;

  /// On a short way from a point in the air.
  std::optional<Contact> first_contact(Vec3 from, Vec3 to) const;

  /// The point, or else one just within the walls, floor and ceiling.
  Vec3 brought_in(Vec3 point) const;

 private:
  struct Column {
    std::vector<Index> walls;  ///< those that a short way from it can meet
    bool inside = false;       ///< at its middle
  };

  const Column& column_at(Vec3 point) const;
  bool is_within_walls(Vec3 point) const;

  mesh::GridFrame frame_;
  double floor_z_;
  double ceiling_z_;
  double short_way_;
  std::vector<geometry::Segment> walls_;
  std::vector<Column> columns_;
  std::shared_ptr<const room::Solid> solid_;
};

}  // namespace airlens::octree
