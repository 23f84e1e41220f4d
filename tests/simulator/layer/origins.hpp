// Where the reference spaces are. Each type has a placement in the world, which carries Monado's
// space of that type with it; the stage's origin is its placement.
#pragma once

#include <cstdint>
#include <map>
#include <optional>

#include "pose.hpp"

namespace airlens::simulator {

struct Origins {
  std::map<XrReferenceSpaceType, XrSpace> below;  ///< Monado's, of the types that the app uses
  std::map<XrReferenceSpaceType, std::map<XrTime, Pose>> placed_since;
  bool stage_is_lost = false;
};

enum class Recentred : std::uint8_t { all, stage, local };

/// Gives a new session's spaces their first placements.
void place_origins();

bool is_offered(XrReferenceSpaceType type);

/// Monado's simulated headset has no unbounded space, so its local one stands in.
XrReferenceSpaceType type_below(XrReferenceSpaceType type);

/// In the world; absent if it cannot be located.
std::optional<Pose> reference_origin(XrReferenceSpaceType type, XrTime time);

/// Announces that the spaces will take `placement`, and returns when.
XrTime recentre(const Pose& placement, Recentred which, bool tells_pose, bool is_sudden);

/// From the next frame on, and unannounced, turns all spaces together by `yaw` radians about the
/// stage's origin and moves them by `shift` in the world.
void slide_origins(Vec3 shift, double yaw);

}  // namespace airlens::simulator
