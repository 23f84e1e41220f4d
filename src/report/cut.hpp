// A plane through the room as a drawing, and the fields sampled on it.
#pragma once

#include "fields/result.hpp"
#include "report/raster.hpp"

namespace airlens::report {

/// The room covers its pixels from the origin to `size`.
struct Cut {
  Vec3 origin;  ///< in the room frame
  Vec3 right;   ///< unit
  Vec3 down;
  double scale = 1;  ///< pixels in a metre
  Vec2 size;
  std::vector<geometry::Ring> rings;  ///< round the room; a ring within a ring is a pillar
  std::shared_ptr<const room::Terrain> terrain{};  ///< that a level cut follows
  double floor_z = 0;                              ///< under that

  Vec3 point(Vec2 pixel) const {
    const Vec3 flat = origin + (pixel.x * right + pixel.y * down) / scale;
    return terrain ? flat + Vec3{0, 0, terrain->height_at(plan(flat)) - floor_z} : flat;
  }
  Vec2 along(Vec3 direction) const { return {dot(direction, right), dot(direction, down)}; }
  Vec2 pixel(Vec3 point) const { return scale * along(point - origin); }
  double distance(Vec3 point) const { return std::abs(dot(point - origin, cross(right, down))); }
};

/// Seen from above, as the plan is. Over terrain it keeps the height that `z` has over the floor.
Cut level_cut(const room::Room& room, double z);

/// Through `focus`, or as near as keeps it clear of the walls. It runs along the unit `direction`,
/// or else along or across the longest wall, whichever shows more.
Cut upright_cut(const room::Room& room, Vec2 focus, std::optional<Vec2> direction);

/// The outlines of the furniture that the cut passes through, however thin it is.
std::vector<geometry::Ring> furniture_in(const Cut& cut, const room::Room& room);

/// Where the raster points of a cut lie in a domain: found once, for any number of fields.
class CutSampler {
 public:
  CutSampler(const Cut& cut, const mesh::Domain& domain);

  const Raster& raster() const { return raster_; }
  bool is_air(std::size_t point) const { return kinds_[point] == Kind::air; }

  /// A point that is not in the air repeats the nearest that is, so that contours reach the walls.
  template <class Field>
  std::vector<float> sample(const Field& field, double factor, double offset) const {
    std::vector<float> values(locations_.size());
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] = static_cast<float>(factor * locations_[i].sample(field) + offset);
    return values;
  }

  /// The part of each velocity that lies in the cut.
  std::vector<std::optional<Vec2>> velocities(const Cut& cut, std::span<const Vec3> field) const;

  /// Round what is within the walls but holds no air: furniture, and pockets that it seals.
  std::vector<geometry::Ring> voids() const;

 private:
  enum class Kind : std::uint8_t { outside, blocked, air };

  Raster raster_;
  std::vector<Kind> kinds_;
  std::vector<mesh::Location> locations_;
};

}  // namespace airlens::report
