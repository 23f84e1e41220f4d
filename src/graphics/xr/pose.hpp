// Poses as OpenXR gives them, with y up, and as Airlens uses them, with z up.
#pragma once

#include <optional>

#include <glm/mat4x4.hpp>
#include <openxr/openxr.h>

#include "geometry/motion.hpp"

namespace airlens::xr {

inline constexpr XrPosef identity_pose{.orientation = {0, 0, 0, 1}};

/// Takes points from a thing's own frame to the frame in which it is located.
struct Pose {
  glm::dmat4 matrix{1};

  /// Absent if `pose` is not finite, or its quaternion is no rotation.
  static std::optional<Pose> from(const XrPosef& pose);

  /// The same, and absent unless the flags call it wholly valid.
  static std::optional<Pose> from(const XrPosef& pose, XrSpaceLocationFlags flags);

  /// Of a frame with y up whose (x, y, z) is the (x, -z, y) of one with this pose.
  static Pose y_up(const geometry::Motion& pose = {});

  /// The reverse of y_up(). Any tilt is dropped, since a headset knows gravity better than that.
  geometry::Motion levelled() const;

  XrPosef to_xr() const;

  Vec3 operator()(Vec3 point) const {
    const glm::dvec4 moved = matrix * glm::dvec4(point.x, point.y, point.z, 1);
    return {moved.x, moved.y, moved.z};
  }

  Vec3 axis(int number) const { return {matrix[number].x, matrix[number].y, matrix[number].z}; }

  Pose operator*(const Pose& inner) const { return {matrix * inner.matrix}; }
  Pose inverse() const;

  /// From the thing's origin along its -z, which is where heads look and hands aim.
  geometry::Ray forward() const { return {(*this)({}), -axis(2)}; }
};

/// `space` within `base`, if its pose is valid and has the `further` flags too.
std::optional<Pose> locate_in(XrSpace base, XrSpace space, XrTime time,
                              XrSpaceLocationFlags further = 0);

inline constexpr XrSpaceLocationFlags tracked_flags =
    XR_SPACE_LOCATION_POSITION_TRACKED_BIT | XR_SPACE_LOCATION_ORIENTATION_TRACKED_BIT;

}  // namespace airlens::xr
