// Which spaces lie on the two sides of each door, window or passage.
#pragma once

#include <span>

#include "capture/room/layout.hpp"

namespace airlens::room {

/// Spaces that are farther apart (m) have more than a wall between them.
inline constexpr double thickest_wall = 0.6;

/// The named doorways that `openings`, in the file's coordinates, make in the walls of `spaces`.
/// Each is centred between the two faces of its wall, or on the one face if it leads outside. An
/// opening that is given twice counts once. One in no wall, or with the same space on both sides,
/// is left out. Unless it says otherwise, a door is open between spaces and shut to the outside.
std::vector<Doorway> join_spaces(std::span<const Space> spaces,
                                 std::span<const scan::LabelledOpening> openings,
                                 const ScanFrame& frame);

/// Numbers those without a name by their kind ("door 1"), and those whose name is taken ("exit 2").
void name_doorways(std::span<Doorway> doorways, std::span<const Space> spaces);

}  // namespace airlens::room
