// The reference space in which everything is located, and how it lies in the room frame. At first
// its (x, y, z) is the room's (x, -z, y). The runtime may move it; the room frame stays.
#pragma once

#include <map>
#include <optional>

#include <glm/mat4x4.hpp>
#include <openxr/openxr.h>

#include "geometry/ray.hpp"
#include "graphics/xr/calls.hpp"

namespace airlens::xr {

inline constexpr XrPosef identity_pose{.orientation = {0, 0, 0, 1}};

/// Takes points from a thing's own frame to the frame in which it is located.
struct Pose {
  glm::dmat4 matrix{1};

  /// Absent if `pose` is not finite, or its quaternion is no rotation.
  static std::optional<Pose> from(const XrPosef& pose);

  Vec3 operator()(Vec3 point) const {
    const glm::dvec4 moved = matrix * glm::dvec4(point.x, point.y, point.z, 1);
    return {moved.x, moved.y, moved.z};
  }

  Pose operator*(const Pose& inner) const { return {matrix * inner.matrix}; }
  Pose inverse() const;

  /// From the thing's origin along its -z, which is where heads look and hands aim.
  geometry::Ray forward() const;
};

inline constexpr const char* unbounded_extension = XR_MSFT_UNBOUNDED_REFERENCE_SPACE_EXTENSION_NAME;

class RoomSpace {
 public:
  explicit RoomSpace(XrSession session);

  XrSpace operator*() const { return *space_; }

  void handle(const XrEventDataBuffer& event);

  /// All that the runtime has moved the space so far, and how a later session goes on from there.
  using Moves = std::multimap<XrTime, Pose>;
  const Moves& moves() const { return moves_; }
  void resume(const Moves& earlier);

  /// From the reference space, as it is at `time`, to the room frame.
  Pose to_room(XrTime time) const;

  /// `pose`, located in the reference space, in the room frame. Absent unless wholly valid.
  std::optional<Pose> in_room(const XrPosef& pose, XrSpaceLocationFlags flags, XrTime time) const;

  std::optional<Pose> locate(XrSpace space, XrTime time) const;
  std::optional<Pose> locate_head(XrTime time) const { return locate(*head_, time); }

 private:
  XrReferenceSpaceType type_;
  Owned<XrSpace> space_;
  Owned<XrSpace> head_;
  Moves moves_;  ///< from that time on: the new space within the previous
};

}  // namespace airlens::xr
