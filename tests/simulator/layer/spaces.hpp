// Where everything is. The world is Monado's stage; the app's reference spaces move within it.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "pose.hpp"

namespace airlens::simulator {

inline constexpr XrSpaceLocationFlags fully_tracked =
    XR_SPACE_LOCATION_ORIENTATION_VALID_BIT | XR_SPACE_LOCATION_POSITION_VALID_BIT |
    XR_SPACE_LOCATION_ORIENTATION_TRACKED_BIT | XR_SPACE_LOCATION_POSITION_TRACKED_BIT;

/// A space's pose in the world, if it has one at that time.
using Locator = std::function<std::optional<Pose>(XrTime)>;

struct Spaces {
  XrSpace world = XR_NULL_HANDLE;
  std::map<XrSpace, Locator> by_handle;
  std::optional<Pose> head;
  std::vector<Pose> glances;  ///< every pose that the head was given
  int tracked_from_frame = 0;
  int guessed_until_frame = 0;
  int anchors_tracked_from_frame = 0;
};

XrResult create_world_space();

/// Absent while tracking is lost.
std::optional<Pose> pose_in_world(XrSpace space, XrTime time);

/// A new space for the app, which the layer alone locates.
XrSpace create_own_space(Locator locator);

/// The same, for a space that the app gets from an event or a query, not from an xrCreate function.
XrSpace create_delivered_space(Locator locator);

/// Monado's own eyes, in the world.
std::vector<XrView> runtime_eyes(XrTime time);

/// Whether anchors and markers are tracked, or one that is first tracked in `from_frame`.
bool anchors_are_tracked(int from_frame = 0);

/// Within 60 degrees of where the head has looked from close by.
bool has_been_seen(Vec3 point);

}  // namespace airlens::simulator
