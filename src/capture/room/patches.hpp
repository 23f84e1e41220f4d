// Floor that is in no room: an open-plan area, or what was seen through a door.
#pragma once

#include <span>

#include "capture/room/room.hpp"
#include "capture/room/wall_lines.hpp"

namespace airlens::room {

struct FloorPatch {
  geometry::Ring outline;  ///< anticlockwise; it reaches a little into any room that it meets
  Vec2 spot;               ///< deep within it
  double area = 0;         ///< of the floor that was seen, or furniture on it, m2
};

/// The storey's patches of half a square metre or more, the largest first. The `walls` part them.
std::vector<FloorPatch> find_patches(const SurfelCloud& cloud, std::span<const WallLine> walls,
                                     const Storey& storey, std::span<const Room* const> rooms);

/// The area (m2) of the room that has level surface between two heights.
double covered_area(const Room& room, const SurfelCloud& cloud, double low, double high);

/// The area (m2) of floor that was seen within solids as large as a cabin.
double shut_in_area(const Room& room, const SurfelCloud& cloud);

/// Floor and what stands on it is looked for this far (m) under and over a storey's floor.
inline constexpr double sunken_floor = 0.5;
inline constexpr double low_furniture = 1.1;

}  // namespace airlens::room
