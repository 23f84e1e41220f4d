#include "graphics/xr/pose.hpp"

#include <glm/gtc/matrix_inverse.hpp>
#include <glm/gtc/quaternion.hpp>

#include "graphics/xr/calls.hpp"

namespace airlens::xr {

std::optional<Pose> Pose::from(const XrPosef& pose) {
  const auto [x, y, z] = pose.position;
  const XrQuaternionf& turn = pose.orientation;
  const glm::dquat rotation(turn.w, turn.x, turn.y, turn.z);
  if (!(is_finite({x, y, z}) && std::abs(glm::length(rotation) - 1) < 0.01)) return std::nullopt;
  Pose made{glm::mat4_cast(glm::normalize(rotation))};
  made.matrix[3] = {x, y, z, 1};
  return made;
}

std::optional<Pose> Pose::from(const XrPosef& pose, XrSpaceLocationFlags flags) {
  constexpr XrSpaceLocationFlags valid =
      XR_SPACE_LOCATION_POSITION_VALID_BIT | XR_SPACE_LOCATION_ORIENTATION_VALID_BIT;
  return (flags & valid) == valid ? from(pose) : std::nullopt;
}

Pose Pose::y_up(const geometry::Motion& pose) {
  const Vec3 along = pose.turn({1, 0, 0});
  const auto [x, y, z] = pose.shift;
  return {{{along.x, along.y, 0, 0},
           {0, 0, 1, 0},
           {along.y, -along.x, 0, 0},
           {x, y, z, 1}}};  // By columns.
}

geometry::Motion Pose::levelled() const { return geometry::Motion::heading((*this)({}), axis(0)); }

XrPosef Pose::to_xr() const {
  const glm::quat turn(glm::normalize(glm::quat_cast(matrix)));
  const glm::vec3 at(matrix[3]);
  return {{turn.x, turn.y, turn.z, turn.w}, {at.x, at.y, at.z}};
}

Pose Pose::inverse() const { return {glm::affineInverse(matrix)}; }

std::optional<Pose> locate_in(XrSpace base, XrSpace space, XrTime time,
                              XrSpaceLocationFlags further) {
  XrSpaceLocation location{.type = XR_TYPE_SPACE_LOCATION};
  check(xrLocateSpace(space, base, time, &location), "locate a space");
  if ((location.locationFlags & further) != further) return std::nullopt;
  return Pose::from(location.pose, location.locationFlags);
}

}  // namespace airlens::xr
