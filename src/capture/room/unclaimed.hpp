// Air between a floor and a ceiling that is in no room yet: a split level, a room that overlooks a
// hall, or the space over a cabin.
#pragma once

#include "capture/room/footprint.hpp"
#include "capture/room/room.hpp"

namespace airlens::room {

struct UnclaimedAir {
  Storey storey;
  Reach reach;
  double area = 0;  ///< m2
};

/// Of 1.5 m2 or more, the lowest first.
std::vector<UnclaimedAir> find_unclaimed_air(const SurfelCloud& cloud,
                                             std::span<const Room* const> rooms);

}  // namespace airlens::room
