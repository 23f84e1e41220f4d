// Doorways whose lintel the scan shows poorly, or not at all.
#pragma once

#include <span>

#include "capture/room/skyline.hpp"
#include "capture/room/wall_lines.hpp"

namespace airlens::room {

/// Carries each closed stretch across a door-wide gap to the next wall, if there is a space on
/// both sides of the stretch. A nook or a corridor has none behind its walls, and the way round a
/// partition has a clear ceiling over it, so those stay open; the last only in one room alone.
void close_doorways(std::span<WallLine> walls, const SurfelCloud& cloud, const Storey& storey,
                    const Skyline& skyline, Parting parting);

}  // namespace airlens::room
