// Doorways that no label names, from the gaps that a scan shows in the walls.
#pragma once

#include "capture/room/layout.hpp"
#include "capture/room/surfels.hpp"

namespace airlens::room {

/// Unnamed and open. A gap goes through both faces of the wall, from the floor to head height, and
/// has floor before it on both sides, unlike wall that a wardrobe hid from the scanner. One with
/// ragged sides may still be a hole in the scan, and gets a warning.
std::vector<Doorway> find_inner_gaps(std::span<const Space> spaces, const SurfelCloud& cloud,
                                     std::vector<std::string>& warnings);

/// Unnamed and shut: gaps that have a door's size and both jambs, and no space behind them.
std::vector<Doorway> find_outer_doors(std::span<const Space> spaces, const SurfelCloud& cloud);

}  // namespace airlens::room
