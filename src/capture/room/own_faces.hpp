// A thin wall that was scanned from both sides blurs into one surface, somewhere between its faces.
// The scan's own points still tell them apart.
#pragma once

#include "capture/room/room.hpp"

namespace airlens::room {

/// Moves each side of the room that has two faces, 4 to 20 cm apart, onto the nearer one.
void move_to_own_faces(Room& room, std::span<const Vec3> points);

}  // namespace airlens::room
