#include "graphics/xr/room_space.hpp"

#include <algorithm>

#include <glm/gtc/matrix_inverse.hpp>
#include <glm/gtc/quaternion.hpp>

namespace airlens::xr {
namespace {

XrReferenceSpaceType steadiest_type(XrSession session) {
  const auto offered = enumerate<XrReferenceSpaceType>(
      "list its spaces", std::bind_front(xrEnumerateReferenceSpaces, session));
  for (const auto type : {XR_REFERENCE_SPACE_TYPE_STAGE, XR_REFERENCE_SPACE_TYPE_UNBOUNDED_MSFT}) {
    if (std::ranges::count(offered, type) > 0) return type;
  }
  return XR_REFERENCE_SPACE_TYPE_LOCAL;
}

Owned<XrSpace> create_space(XrSession session, XrReferenceSpaceType type) {
  return create(session, xrCreateReferenceSpace, xrDestroySpace,
                {.type = XR_TYPE_REFERENCE_SPACE_CREATE_INFO,
                 .referenceSpaceType = type,
                 .poseInReferenceSpace = identity_pose},
                "create a reference space");
}

}  // namespace

std::optional<Pose> Pose::from(const XrPosef& pose) {
  const auto [x, y, z] = pose.position;
  const XrQuaternionf& turn = pose.orientation;
  const glm::dquat rotation(turn.w, turn.x, turn.y, turn.z);
  if (!(is_finite({x, y, z}) && std::abs(glm::length(rotation) - 1) < 0.01)) return std::nullopt;
  Pose made{glm::mat4_cast(glm::normalize(rotation))};
  made.matrix[3] = {x, y, z, 1};
  return made;
}

Pose Pose::inverse() const { return {glm::affineInverse(matrix)}; }

geometry::Ray Pose::forward() const {
  return {(*this)({}), {-matrix[2].x, -matrix[2].y, -matrix[2].z}};
}

RoomSpace::RoomSpace(XrSession session)
    : type_(steadiest_type(session)),
      space_(create_space(session, type_)),
      head_(create_space(session, XR_REFERENCE_SPACE_TYPE_VIEW)) {}

void RoomSpace::handle(const XrEventDataBuffer& event) {
  if (event.type != XR_TYPE_EVENT_DATA_REFERENCE_SPACE_CHANGE_PENDING) return;
  const auto& change = event_as<XrEventDataReferenceSpaceChangePending>(event);
  // Without a valid pose, not even the runtime knows how the two spaces are related.
  if (change.referenceSpaceType != type_ || change.poseValid == XR_FALSE) return;
  if (const auto move = Pose::from(change.poseInPreviousSpace)) {
    moves_.emplace(change.changeTime, *move);
  }
}

void RoomSpace::resume(const Moves& earlier) {
  for (const auto& move : earlier) moves_.emplace(0, move.second);  // Its clock may be another.
}

Pose RoomSpace::to_room(XrTime time) const {
  Pose pose{{{1, 0, 0, 0}, {0, 0, 1, 0}, {0, -1, 0, 0}, {0, 0, 0, 1}}};  // By columns: y is up.
  for (const auto& [since, move] : moves_) {
    if (since <= time) pose = pose * move;
  }
  return pose;
}

std::optional<Pose> RoomSpace::in_room(const XrPosef& pose, XrSpaceLocationFlags flags,
                                       XrTime time) const {
  constexpr XrSpaceLocationFlags valid =
      XR_SPACE_LOCATION_POSITION_VALID_BIT | XR_SPACE_LOCATION_ORIENTATION_VALID_BIT;
  if ((flags & valid) != valid) return std::nullopt;
  const auto in_space = Pose::from(pose);
  if (!in_space) return std::nullopt;
  return to_room(time) * *in_space;
}

std::optional<Pose> RoomSpace::locate(XrSpace space, XrTime time) const {
  XrSpaceLocation location{.type = XR_TYPE_SPACE_LOCATION};
  check(xrLocateSpace(space, *space_, time, &location), "locate a space");
  return in_room(location.pose, location.locationFlags, time);
}

}  // namespace airlens::xr
