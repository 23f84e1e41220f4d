// A room of a building before it is kept clear of the others, and the part of the scan round it.
#pragma once

#include "capture/room/floor_plan.hpp"
#include "capture/room/wall_cover.hpp"

namespace airlens::room {

/// Some of a scan's surfels, without their neighbours.
struct Excerpt {
  SurfelCloud cloud;
  std::vector<PlanarRegion> planes;
};

/// What lies over `bounds`, between two heights.
Excerpt excerpt_of(const SurfelCloud& cloud, std::span<const PlanarRegion> planes,
                   const geometry::Bounds& bounds, double low = -geometry::Bounds::unbounded,
                   double high = geometry::Bounds::unbounded);

struct Draft {
  Room room;
  Storey storey;
  std::vector<WallLine> walls;
  double wall_share = 0;
};

/// `plan` was found in that cloud and storey.
Draft draft_of(FloorPlan plan, const SurfelCloud& cloud, const Storey& storey);

/// The share of the room's outline on which the scan shows wall.
double wall_share_of(const Room& room, const WallCover& cover);

}  // namespace airlens::room
