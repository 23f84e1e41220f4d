// What can be done to any item: moving, resizing, aiming, copying and deleting it. These return
// and throw as all edits do.
#pragma once

#include "app/session/edits.hpp"
#include "formats/case_entries.hpp"

namespace airlens::session {

/// What lies on a surface goes to the one that `aim` meets, and all else to `point`. What stands
/// keeps its height.
void move_item(Document& document, Item item, const geometry::Ray& aim, Vec3 point);

/// In m: width and height, or along x, y and z; of the room, its height. None if it has no size.
std::vector<double> sides_of(const Document& document, Item item);

std::string resize(Document& document, Item item, std::span<const double> sides);

/// Its grip goes to where `aim` meets its surface, or else to `point`.
void drag_grip(Document& document, Item item, const geometry::Ray& aim, Vec3 point);

/// Gives the entry of a group a floor for `count` people (in TOML) that lies within the room.
void seat_group(formats::Entry& entry, const Document& document, Item item, std::string_view count);

// These act on what is selected.
std::string move_here(Document& document, const Command& command);
std::string aim_here(Document& document, const Command& command);
std::string copy_item(Document& document, const Command& command);
std::string remove_selection(Document& document, const Command& command);

// And these on what is looked at.
std::string remove_item(Document& document, const Command& command);
std::string open_or_shut(Document& document, const Command& command);

}  // namespace airlens::session
