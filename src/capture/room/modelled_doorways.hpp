// The doorways of a building model. Its spaces need not fill their prisms, so a wall of a prism
// does not always tell whose air is behind a door.
#pragma once

#include "capture/room/layout.hpp"

namespace airlens::room {

/// Gives a layout, which has its spaces and frame, its doorways and the warnings about them. A
/// passage that lies level becomes a stairwell, and one that leads to no other space a shut door.
void add_modelled_doorways(Layout& layout, std::span<const scan::LabelledOpening> openings);

}  // namespace airlens::room
