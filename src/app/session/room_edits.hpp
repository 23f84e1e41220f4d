// The edits that give a document its room, or change that. They return and throw as all do.
#pragma once

#include "app/session/edits.hpp"
#include "app/session/storage.hpp"

namespace airlens::session {

std::string mark_corner(Document& document, const Command& command);
std::string mark_ceiling(Document& document, const Command& command);

/// The z at which corners are marked: the floor of a scan, or else 0.
double marking_level(const Document& document);

/// The marked corners, or else those of the room.
const geometry::Ring& corners_of(const Document& document);

/// To the centimetre, and from within 10 cm onto a right angle with the walls next to its own.
Vec2 snapped_corner(const geometry::Ring& corners, std::size_t index, Vec2 point);

std::string move_corner(Document& document, std::size_t index, Vec2 point);

/// Puts the document in a new room, and keeps the items that still fit.
std::string change_room(Document& document, model::RoomSource source, model::Site site);
std::string change_room(Document& document, ScannedSite scanned);

}  // namespace airlens::session
