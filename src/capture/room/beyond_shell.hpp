// The part of a room's prism that lies outside a modelled space: over a sloping ceiling, in a beam,
// or under a raised floor.
#pragma once

#include "capture/room/room.hpp"

namespace airlens::room {

/// Gives `room` that solid, and its faces as furniture, unless the shell fills the prism. The shell
/// is closed, faces outwards, is in the room frame, and has the room's outline as its shadow.
void fill_beyond(Room& room, const scan::Scan& shell);

}  // namespace airlens::room
