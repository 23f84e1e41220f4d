// Holes in the walls between spaces that do not reach the floor.
#pragma once

#include "capture/room/layout.hpp"
#include "capture/room/surfels.hpp"

namespace airlens::room {

/// As unnamed, shut windows, since a scan does not show glass. Each is a clean rectangle of 0.2 m2
/// or more through both faces of the wall, which a hole in the scan seldom is.
std::vector<Doorway> find_hatches(std::span<const Space> spaces, const SurfelCloud& cloud);

}  // namespace airlens::room
