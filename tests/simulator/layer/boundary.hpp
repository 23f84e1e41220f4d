// XR_META_boundary_visibility. The boundary may be hidden only while the user sees the real room.
#pragma once

namespace airlens::simulator {

struct Boundary {
  bool hidden = false;
  bool may_hide = false;  ///< the last frame showed the room
};

/// Posts the present visibility, if the app has enabled the extension and its session runs.
void announce_boundary();

/// Called after each frame, and as the session stops. Brings the boundary back if it must.
void note_room_shown(bool shown);

}  // namespace airlens::simulator
