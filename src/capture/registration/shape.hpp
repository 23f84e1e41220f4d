// A sampled scan, ready for the questions that matching asks of it.
#pragma once

#include <map>
#include <memory>

#include "capture/registration/sampling.hpp"

namespace airlens::registration {

/// Furniture ends below this height above the floor, m. So do doors, which move too.
inline constexpr double furniture_height = 2.2;

/// An upright plane of more than this area (m2) is too large to be a side of some furniture.
inline constexpr double furniture_side = 3.5;

/// Likewise for a level plane.
inline constexpr double furniture_top = 8;

/// A connected flat part.
struct Plane {
  Vec3 centre;
  Vec3 normal;  ///< of either sign
  Vec3 low;     ///< the corners of its bounding box
  Vec3 high;
  double area = 0;
  bool stops_short = false;  ///< the room is seen to go on above it, as over a wardrobe

  double distance(Vec3 point) const { return std::abs(dot(point - centre, normal)); }
  bool is_upright() const { return std::abs(normal.z) < 0.2; }
  bool is_level() const { return std::abs(normal.z) > 0.98; }

  /// Whether it is upright and too large for furniture, over a floor at that height.
  bool is_wall(double floor) const {
    return is_upright() && !stops_short &&
           (area > furniture_side || (high.z > floor + furniture_height && high.z - low.z > 1));
  }

  /// Whether it is level, and as low as the floor or too large for a bed, a table or a beam.
  bool is_floor_or_ceiling(double floor) const {
    const bool is_high = centre.z > floor + furniture_height;
    return is_level() &&
           (centre.z < floor + 0.15 || area > (is_high ? furniture_side : furniture_top));
  }
};

/// A surfel that stands for a few, and the plane that it is part of, if any.
struct Probe : room::Surfel {
  const Plane* plane = nullptr;

  /// Whether it is part of a wall, the floor or the ceiling, over a floor at that height.
  bool is_shell(double floor) const {
    return plane != nullptr && (plane->is_wall(floor) || plane->is_floor_or_ceiling(floor));
  }

  /// Whether it is higher than furniture, as a beam, a duct or a lamp is.
  bool is_overhead(double floor) const {
    return position.z > floor + furniture_height && (plane == nullptr || !plane->stops_short);
  }
};

/// The distances from a point down and up to the next level surface, m.
struct Clearance {
  double below = 0;
  double above = 0;
};

/// All positions are relative to `origin()`, the scan's centroid.
class Shape {
 public:
  explicit Shape(Sampling sampling);
  ~Shape();
  Shape(const Shape&) = delete;
  Shape(Shape&&) = delete;
  Shape& operator=(const Shape&) = delete;
  Shape& operator=(Shape&&) = delete;

  Vec3 origin() const { return origin_; }
  double spacing() const { return spacing_; }
  double area() const { return area_; }
  double radius() const { return radius_; }
  std::span<const room::Surfel> surfels() const { return surfels_; }
  std::span<const Probe> probes() const { return probes_; }
  std::span<const Plane> planes() const { return planes_; }

  /// The nearest surfel that is about parallel to `normal`, and that `point` lies over at a
  /// distance of up to `reach` metres. Null if there is none.
  const room::Surfel* facing(Vec3 point, Vec3 normal, double reach) const;

  /// Infinite where the scan has nothing level.
  Clearance clearance(Vec3 point) const;

 private:
  struct Tree;
  using Column = std::pair<long, long>;
  Column column_of(Vec3 point) const;
  bool has_room_above(const Plane& plane) const;

  Vec3 origin_;
  double spacing_;
  double area_;
  double radius_ = 0;
  std::vector<room::Surfel> surfels_;
  std::vector<Plane> planes_;
  std::vector<Probe> probes_;
  std::map<Column, std::vector<double>> levels_;  ///< the heights of level surfels
  std::unique_ptr<Tree> tree_;
};

/// The height of the floor, or of the scan's foot if it shows none.
double floor_of(const Shape& shape);

}  // namespace airlens::registration
