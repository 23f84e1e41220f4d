#pragma once

#include <optional>
#include <string>

#include "app/holograms/panel.hpp"
#include "app/session/aiming.hpp"

namespace airlens::holograms {

/// What one frame shows beside the session's own state.
struct Moment {
  double seconds = 0;     ///< on the user's clock
  double shown_time = 0;  ///< in the solution
  Vec3 eye;
  bool in_room = false;   ///< there is a room, and the eye is within it
  bool complete = false;  ///< the frame waits for the layers that are being drawn
  std::optional<PanelPose> panel;
  std::optional<PanelPose> banner;     ///< of a panel, shown or not, beside which the banner stands
  std::optional<glm::vec2> on_panel;   ///< where the pointer is, if on the panel
  std::optional<session::Hit> cursor;  ///< and otherwise in the room
  std::optional<geometry::Ray> beam;   ///< from a hand
  const session::CommandInfo* armed = nullptr;  ///< the next tap places it
  bool has_voice = true;
  std::string heard;
  std::string hint;  ///< how to give commands here
};

}  // namespace airlens::holograms
