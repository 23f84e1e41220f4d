// Rooms that pass for one, since the walls between them end under the highest ceiling: an attic's,
// a lean-to, or a cabin in a hall.
#pragma once

#include "capture/room/draft.hpp"

namespace airlens::room {

/// The rooms that make up the `whole`, or none if it is one. Their storeys are yet to be measured.
/// What stands under a higher ceiling and has no doorway is a machine, and no room.
std::vector<Draft> parts_of(const Draft& whole, const Excerpt& near);

}  // namespace airlens::room
