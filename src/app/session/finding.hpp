// Weighs what a headset has seen, to find a room in the real world. Where the clues leave a doubt,
// or disagree, the user is asked. Each function returns what to tell the user, if anything.
#pragma once

#include "app/session/whereabouts.hpp"

namespace airlens::session {

/// All that bears on the room in hand.
struct Evidence {
  const room::Room& room;
  const Tracking& tracking;
  std::span<const LandmarkSeen> seen;  ///< in this epoch
  bool has_scan = false;               ///< the room has
};

/// Also notes, once the room is found beyond doubt, the landmarks that it does not have yet.
std::string weigh(Whereabouts& where, const Evidence& evidence);

/// Shows the next of the choices. With none, the room as it is drawn, or was last, becomes one.
std::string show_next_fit(Whereabouts& where, const Tracking& tracking);

/// Takes the fit that is drawn, and measures anew each landmark that speaks against it.
std::string accept_fit(Whereabouts& where, const Evidence& evidence);

/// The user, whose head is at the ray's origin, aims at one of two corners of the real floor. The
/// ray is in the frame in use.
std::string tap_corner(Whereabouts& where, const Evidence& evidence, const geometry::Ray& aim);

}  // namespace airlens::session
