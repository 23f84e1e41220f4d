// Where a room has no ceiling and the storey above no floor: a stairwell, or the void by a gallery.
#pragma once

#include "capture/room/layout.hpp"
#include "capture/room/storey.hpp"

namespace airlens::room {

/// Squares that tile a hole in a floor.
struct FloorHole {
  double side = 0;  ///< m
  std::vector<Vec2> centres;
};

/// The holes from `below` into the storey `above`. Ceiling that merely went unscanned is told from
/// one by what can be seen only through a hole: its rim, or the ceiling over it.
std::vector<FloorHole> find_floor_holes(const SurfelCloud& cloud, const Room& below,
                                        const Storey& above);

struct Stairwell {
  /// Unnamed, and between no spaces yet. A hole that is askew to x and y takes several rectangles.
  std::vector<Doorway> doorways;
  double area = 0;       ///< of the hole, m2
  double lost_area = 0;  ///< what the rectangles leave out
};

/// The part of `hole` that leads into the room `above`.
Stairwell stairwell_in(const FloorHole& hole, const Room& below, const Room& above);

}  // namespace airlens::room
