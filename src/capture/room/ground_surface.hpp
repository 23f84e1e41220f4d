#pragma once

#include "capture/room/room.hpp"

namespace airlens::room {

/// For drawing: the ground of a room with four corners, as `squares` by `squares` pairs of
/// triangles that share their vertices and face up.
scan::Scan ground_surface(const Room& room, Index squares);

}  // namespace airlens::room
