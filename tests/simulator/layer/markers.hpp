// QR codes that control lines hang in the room.
#pragma once

#include <string>
#include <string_view>

#include "pose.hpp"
#include "spatial_buffer.hpp"

namespace airlens::simulator {

inline constexpr float marker_side = 0.16F;  // m

struct Marker {
  std::string text;
  SpatialBuffer data;
  Pose pose;  ///< of its centre in the world: x to the right, y to its top, z out of its face
  bool in_view = false;
  bool removed = false;  ///< for good: the same text hung again is another marker
};

/// Moves the marker with that text, if there is one.
void hang_marker(std::string_view text, Vec3 centre, Vec3 normal);
void remove_marker(std::string_view text);

/// Settles which markers the head sees in the coming frame.
void look_for_markers();

/// Its pose with this frame's error of measurement.
Pose measured_pose(const Marker& marker);

}  // namespace airlens::simulator
