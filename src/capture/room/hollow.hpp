// Buildings with rooms in them, and openings to those.
#pragma once

#include <span>

#include "capture/room/room.hpp"

namespace airlens::room {

/// A rectangular hole through a wall.
struct Aperture {
  Vec3 centre;  ///< midway through the wall
  Vec3 u;       ///< unit vectors along its sides, and through it
  Vec3 v;
  Vec3 outward;
  Vec2 size;
  double thickness = 0;  ///< of the wall

  Vec2 project(Vec3 point) const { return {dot(point - centre, u), dot(point - centre, v)}; }
  double depth_of(Vec3 point) const { return dot(point - centre, outward); }
};

/// The `solid` less the rooms' prisms and the apertures. A room's surfaces are sheets, so they part
/// it from the next room or the outside even where no solid is left between.
std::shared_ptr<const Solid> hollowed(std::shared_ptr<const Solid> solid,
                                      std::span<const Room> rooms,
                                      std::span<const Aperture> apertures);

}  // namespace airlens::room
