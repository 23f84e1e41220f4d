// The walls that have one space on each side.
#pragma once

#include "capture/room/layout.hpp"
#include "capture/room/surfels.hpp"

namespace airlens::room {

/// A stretch of wall. The air of its space is on the left of `face`.
struct WallPiece {
  geometry::Segment face;
  double thickness = 0;
  double floor = 0;  ///< z, m
  double ceiling = 0;
  std::array<double, 2> drops{};  ///< m from `floor` down to the floor before it, and behind it
};

struct SharedWalls {
  std::size_t to = 0;
  std::vector<WallPiece> pieces;
};

/// Between the space `from` and each later one that it adjoins.
std::vector<SharedWalls> shared_walls(std::span<const Space> spaces, std::size_t from);

/// All that may be in or just behind the room's walls.
std::vector<Surfel> surfels_near(const Room& room, const SurfelCloud& cloud);

}  // namespace airlens::room
