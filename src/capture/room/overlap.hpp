// Keeps a room out of those that were found before it.
#pragma once

#include <optional>
#include <span>

#include "capture/room/room.hpp"

namespace airlens::room {

/// How much of their height (m) two rooms have in common; negative if one is above the other.
double shared_height(const Room& a, const Room& b);

/// Whether the rooms' bounding boxes come within `reach` (m) of each other in plan.
bool are_near(const Room& a, const Room& b, double reach);

/// The largest part of the bare `room` that is in none of the `others`, if there is one. Where it
/// has to give way, it stays 5 mm clear of them.
std::optional<Room> clear_of(Room room, std::span<const Room* const> others);

}  // namespace airlens::room
