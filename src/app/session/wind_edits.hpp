// The wind of a case, and the miniature that shows its site.
#pragma once

#include "app/session/edits.hpp"

namespace airlens::session {

inline constexpr double table_top = 0.75;  ///< m over the floor

/// Whether it has open air, or a direction under [outside].
bool has_wind(const model::Case& study);

/// By 30 degrees, anticlockwise from above for a positive argument. It is an Edit.
std::string turn_wind(Document& document, const Command& command);

/// Gives the miniature a place if it has none: in a room with surroundings, and in a headset for a
/// site outdoors, whose buildings would stand round the user.
void lay_table(Display& display, const Document& document);

/// Whether a site outdoors is shown as its miniature, and so not at full size.
inline bool is_on_table(const Display& display, const Document& document) {
  return document.study.outdoors() != nullptr && display.miniature &&
         display.shows(Part::miniature);
}

}  // namespace airlens::session
