#include "graphics/xr/room_space.hpp"

#include <algorithm>

namespace airlens::xr {
namespace {

Owned<XrSpace> create_space(XrSession session, XrReferenceSpaceType type) {
  return create(session, xrCreateReferenceSpace, xrDestroySpace,
                {.type = XR_TYPE_REFERENCE_SPACE_CREATE_INFO,
                 .referenceSpaceType = type,
                 .poseInReferenceSpace = identity_pose},
                "create a reference space");
}

}  // namespace

RoomSpace::RoomSpace(XrSession session)
    : head_(create_space(session, XR_REFERENCE_SPACE_TYPE_VIEW)) {
  const auto offered = enumerate<XrReferenceSpaceType>(
      "list its spaces", std::bind_front(xrEnumerateReferenceSpaces, session));
  const auto is_offered = [&](XrReferenceSpaceType type) {
    return std::ranges::count(offered, type) > 0;
  };
  std::vector types{XR_REFERENCE_SPACE_TYPE_STAGE, XR_REFERENCE_SPACE_TYPE_LOCAL_FLOOR_EXT,
                    XR_REFERENCE_SPACE_TYPE_UNBOUNDED_MSFT};
  // What stands in for a stage should have its origin on the floor too.
  if (!is_offered(types[0])) std::swap(types[1], types[2]);
  std::erase_if(types, std::not_fn(is_offered));
  types.push_back(XR_REFERENCE_SPACE_TYPE_LOCAL);
  for (const XrReferenceSpaceType type : types)
    references_.push_back({type, create_space(session, type)});
}

void RoomSpace::handle(const XrEventDataBuffer& event) {
  if (event.type != XR_TYPE_EVENT_DATA_REFERENCE_SPACE_CHANGE_PENDING) return;
  const auto& change = event_as<XrEventDataReferenceSpaceChangePending>(event);
  const auto changed = std::ranges::find(references_, change.referenceSpaceType, &Reference::type);
  if (changed == references_.end()) return;
  changed->changes.emplace(change.changeTime, change.poseValid == XR_TRUE
                                                  ? Pose::from(change.poseInPreviousSpace)
                                                  : std::nullopt);
}

std::optional<Pose> RoomSpace::link_through_others(XrTime time) const {
  for (const Reference& other : references_) {
    if (const auto pose = other.link ? locate_in(*other.space, **this, time) : std::nullopt)
      return *other.link * *pose;
  }
  return std::nullopt;
}

void RoomSpace::apply_changes(XrTime time) {
  for (Reference& one : references_) {
    for (; !one.changes.empty() && one.changes.begin()->first <= time;
         one.changes.erase(one.changes.begin())) {
      const auto& [since, move] = *one.changes.begin();
      one.link = one.link && move ? std::optional(*one.link * *move) : std::nullopt;
      if (since > linked_at_) continue;
      // It was told too late. The links that were made from the base since then are not to be
      // believed.
      const Reference& base = references_[base_];
      for (Reference& other : references_) {
        if (&other != &base && (&one == &base || &one == &other)) other.link.reset();
      }
    }
  }
}

void RoomSpace::update(XrTime time) {
  apply_changes(time);
  head_pose_.reset();
  for (std::size_t k = 0; k < references_.size() && !head_pose_; ++k) {
    head_pose_ = locate_in(*references_[k].space, *head_, time);
    if (head_pose_) base_ = k;
  }
  is_tracked_ =
      head_pose_ && locate_in(**this, *head_, time, XR_SPACE_LOCATION_POSITION_TRACKED_BIT);
  if (!head_pose_) return;
  std::optional<Pose>& link = references_[base_].link;
  if (!link) link = link_through_others(time);
  if (link) {
    state_.link = *link;
  } else {  // The last link is as good a guess as any, and keeps the floor where it was.
    state_.epoch = new_epoch();
  }
}

void RoomSpace::steady(const Pose& to_tracking, unsigned epoch) {
  state_.link = to_tracking;
  state_.epoch = epoch;
}

void RoomSpace::link_others(XrTime time) {
  linked_at_ = time;
  for (Reference& one : references_) {
    const auto pose = &one == &references_[base_] ? Pose{} : locate_in(**this, *one.space, time);
    one.link = pose ? std::optional(state_.link * *pose) : std::nullopt;
  }
  if (const auto& first = references_[0].link)
    origins_.try_emplace(state_.epoch, first->levelled());
  const auto origin = origins_.find(state_.epoch);
  state_.origin = origin != origins_.end() ? std::optional(origin->second) : std::nullopt;
}

std::optional<Pose> RoomSpace::in_room(const XrPosef& pose, XrSpaceLocationFlags flags) const {
  const auto in_space = Pose::from(pose, flags);
  return in_space ? std::optional(to_room() * *in_space) : std::nullopt;
}

std::optional<Pose> RoomSpace::locate(XrSpace space, XrTime time) const {
  const auto in_space = locate_in(**this, space, time);
  return in_space ? std::optional(to_room() * *in_space) : std::nullopt;
}

}  // namespace airlens::xr
