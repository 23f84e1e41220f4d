// Doors that a modeller drew as faces of their own, which leave no gap in the wall.
#pragma once

#include "capture/room/layout.hpp"

namespace airlens::room {

/// The rectangles of two triangles that have a door's size, stand on a floor in a wall, and end
/// under the ceiling. One beside another of its height is a panel, or the side of a wardrobe.
/// `surface` and the doors are in the room frame.
std::vector<scan::LabelledOpening> find_drawn_doors(const scan::Scan& surface,
                                                    std::span<const Space> spaces);

}  // namespace airlens::room
