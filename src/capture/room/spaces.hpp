// Every space of a scan, storey by storey: first the rooms that walls enclose, the best enclosed
// first, and then the floor that is left.
#pragma once

#include "capture/room/inferred_walls.hpp"
#include "capture/room/stairwells.hpp"
#include "capture/room/survey.hpp"

namespace airlens::room {

struct FoundSpace {
  Room room;
  std::size_t storey = 0;
  double wall_share = 0;  ///< of its outline, on which the scan shows wall
  std::vector<std::string> warnings{};
  std::vector<FloorHole> holes_above{};
};

struct StrayFloor {
  Vec3 spot;
  double area = 0;  ///< m2
};

struct FoundSpaces {
  std::vector<FoundSpace> spaces;  ///< the lowest storey first, and in each the largest
  std::vector<StrayFloor> strays;  ///< too small to be spaces, or else roofs
};

/// More than `max_spaces`, or none, are an InputError.
FoundSpaces find_spaces(const Survey& survey, const base::Progress& progress);

}  // namespace airlens::room
