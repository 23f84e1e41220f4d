// A room as a polygonal prism, in the room frame: metres, right-handed, z up.
#pragma once

#include <memory>
#include <vector>

#include "capture/room/solid.hpp"
#include "capture/room/terrain.hpp"
#include "capture/scan/scan.hpp"
#include "geometry/polygon.hpp"

namespace airlens::room {

/// Corners and walls closer than this (m) count as touching.
inline constexpr double min_gap = 1e-3;

/// No corner is farther from the origin (m).
inline constexpr double max_coordinate = 1e8;

struct Room {
  geometry::Ring outline;             ///< anticlockwise
  std::vector<geometry::Ring> holes;  ///< pillars, clockwise
  double floor_z = 0;
  double height = 0;
  scan::Scan furniture;                ///< what a scan showed inside the prism, for drawing
  std::shared_ptr<const Solid> solid;  ///< what blocks the air; null in an empty prism
  std::vector<geometry::Segment>
      inferred_walls;  ///< stretches of the outline that a scan did not show
  /// Outdoors, ground that lies on or over the floor. It is no part of `solid`.
  std::shared_ptr<const Terrain> terrain{};

  double ground_z(Vec2 point) const { return terrain ? terrain->height_at(point) : floor_z; }
  double ceiling_z() const { return floor_z + height; }
  double floor_area() const;
  double volume() const { return floor_area() * height; }
  double air_volume() const { return volume() - (solid ? solid->volume() : 0); }

  /// The outline's edges and then each hole's. The air is on the left of every one.
  std::vector<geometry::Segment> walls() const;

  /// Points on a surface, or less than `min_gap` behind it, count as inside.
  bool contains(Vec3 point) const;
};

/// A checked room from rings that may run either way round. Crossing or touching walls, and holes
/// outside the outline, are InputErrors.
Room make_room(geometry::Ring outline, std::vector<geometry::Ring> holes, double height,
               double floor_z = 0);

/// The box from the origin to `size`.
Room make_box(Vec3 size);

/// Whether the rings have no walls that cross or touch.
bool are_simple(const std::vector<geometry::Ring>& rings);
inline bool is_simple(const geometry::Ring& ring) { return are_simple({ring}); }

}  // namespace airlens::room
