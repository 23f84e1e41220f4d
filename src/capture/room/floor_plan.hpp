// The plan of one room of a storey: wall lines, footprint, outline, partitions.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "capture/room/footprint.hpp"
#include "capture/room/planes.hpp"
#include "capture/room/room.hpp"
#include "capture/room/storey.hpp"

namespace airlens::room {

struct FloorPlan {
  Room room;  ///< with neither pillars nor furniture
  std::vector<std::string> warnings;
  Vec2 spot{};                    ///< in the room
  std::vector<WallLine> walls{};  ///< of the whole storey
};

/// The room around `inside`, or else the largest. If there is none, that is an InputError.
/// A room that was `found_before` stays the choice, even if another now looks larger.
FloorPlan find_floor_plan(const SurfelCloud& cloud, std::span<const PlanarRegion> planes,
                          const Storey& storey, std::optional<Vec3> inside, Measure measure,
                          std::optional<Vec2> found_before = std::nullopt,
                          Parting parting = Parting::walls);

}  // namespace airlens::room
