#include "origins.hpp"

#include "layer.hpp"

namespace airlens::simulator {
namespace {

std::optional<Pose> runtime_origin(XrReferenceSpaceType type, XrTime time) {
  if (type == XR_REFERENCE_SPACE_TYPE_STAGE) return Pose{};
  const Session& self = session();
  XrSpaceLocation location{XR_TYPE_SPACE_LOCATION};
  AIRLENS_BELOW(xrLocateSpace)(self.origins.below.at(type), self.spaces.world, time, &location);
  if ((location.locationFlags & XR_SPACE_LOCATION_POSITION_VALID_BIT) == 0) return std::nullopt;
  return from_xr(location.pose);
}

bool is_among(XrReferenceSpaceType type, Recentred which) {
  switch (which) {
    case Recentred::stage: return type == XR_REFERENCE_SPACE_TYPE_STAGE;
    case Recentred::local:
      return type == XR_REFERENCE_SPACE_TYPE_LOCAL || type == XR_REFERENCE_SPACE_TYPE_LOCAL_FLOOR;
    case Recentred::all: break;
  }
  return true;
}

XrResult enumerate_reference_spaces(XrSession handle, std::uint32_t capacity, std::uint32_t* count,
                                    XrReferenceSpaceType* types) {
  const auto enumerate = AIRLENS_BELOW(xrEnumerateReferenceSpaces);
  std::uint32_t size = 0;
  XrResult result = enumerate(handle, 0, &size, nullptr);
  std::vector<XrReferenceSpaceType> listed(size, XR_REFERENCE_SPACE_TYPE_VIEW);
  if (XR_SUCCEEDED(result)) result = enumerate(handle, size, &size, listed.data());
  if (XR_FAILED(result)) return result;
  if (!has(listed, XR_REFERENCE_SPACE_TYPE_UNBOUNDED_MSFT)) {
    listed.push_back(XR_REFERENCE_SPACE_TYPE_UNBOUNDED_MSFT);
  }
  std::erase_if(listed, std::not_fn(is_offered));
  hand_over(listed, capacity, count, types);
  return result;
}

XrResult get_bounds(XrSession handle, XrReferenceSpaceType type, XrExtent2Df* bounds) {
  if (!is_offered(type)) return XR_ERROR_REFERENCE_SPACE_UNSUPPORTED;
  if (type != XR_REFERENCE_SPACE_TYPE_STAGE || !session(handle).origins.stage_is_lost) {
    return AIRLENS_BELOW(xrGetReferenceSpaceBoundsRect)(handle, type_below(type), bounds);
  }
  output(bounds) = {};
  return XR_SPACE_BOUNDS_UNAVAILABLE;
}

}  // namespace

void place_origins() {
  Origins& origins = session().origins;
  for (const auto type :
       {XR_REFERENCE_SPACE_TYPE_STAGE, XR_REFERENCE_SPACE_TYPE_LOCAL,
        XR_REFERENCE_SPACE_TYPE_LOCAL_FLOOR, XR_REFERENCE_SPACE_TYPE_UNBOUNDED_MSFT}) {
    origins.placed_since[type][0] = layer().settings.origin;
  }
  origins.stage_is_lost = layer().settings.faults.no_stage;
}

bool is_offered(XrReferenceSpaceType type) {
  if (type == XR_REFERENCE_SPACE_TYPE_UNBOUNDED_MSFT) {
    return layer().extensions.contains("XR_MSFT_unbounded_reference_space");
  }
  return type != XR_REFERENCE_SPACE_TYPE_STAGE || !layer().settings.faults.unbounded;
}

XrReferenceSpaceType type_below(XrReferenceSpaceType type) {
  return type == XR_REFERENCE_SPACE_TYPE_UNBOUNDED_MSFT ? XR_REFERENCE_SPACE_TYPE_LOCAL : type;
}

std::optional<Pose> reference_origin(XrReferenceSpaceType type, XrTime time) {
  const Session& self = session();
  if (type == XR_REFERENCE_SPACE_TYPE_VIEW) {
    return self.spaces.head ? self.spaces.head : runtime_origin(type, time);
  }
  if (type == XR_REFERENCE_SPACE_TYPE_STAGE && self.origins.stage_is_lost) return std::nullopt;
  const std::optional<Pose> origin = runtime_origin(type, time);
  if (!origin) return std::nullopt;
  return std::prev(self.origins.placed_since.at(type).upper_bound(time))->second * *origin;
}

XrTime recentre(const Pose& placement, Recentred which, bool tells_pose, bool is_sudden) {
  Session& self = session();
  const XrTime time = self.display_time + (is_sudden ? 0 : self.display_period * 5 / 2);
  // The pose of an event that has none is undefined, so it may be anything.
  const Pose error = tells_pose ? Pose{} : Pose{about_y(1), {1.5, 0.25, -2}};
  for (auto& [type, history] : self.origins.placed_since) {
    if (!is_among(type, which)) continue;
    const Pose move = inverse(history.rbegin()->second) * placement;
    history[time] = placement;
    if (!self.origins.below.contains(type)) continue;
    const Pose origin = runtime_origin(type, time).value_or(Pose{});
    self.post(XrEventDataReferenceSpaceChangePending{
        .type = XR_TYPE_EVENT_DATA_REFERENCE_SPACE_CHANGE_PENDING,
        .session = self.handle,
        .referenceSpaceType = type,
        .changeTime = time,
        .poseValid = tells_pose,
        .poseInPreviousSpace = to_xr(inverse(origin) * move * origin * error)});
  }
  return time;
}

void slide_origins(Vec3 shift, double yaw) {
  Session& self = session();
  auto& placed_since = self.origins.placed_since;
  const Vec3 pivot = placed_since.at(XR_REFERENCE_SPACE_TYPE_STAGE).rbegin()->second.position;
  const Pose move = Pose{about_y(yaw), pivot + shift} * Pose{.position = -pivot};
  for (auto& [type, history] : placed_since) {
    const auto [since, placement] = *history.rbegin();
    history[std::max(since, self.display_time + 1)] = move * placement;
  }
}

Hooks origin_hooks() {
  return {AIRLENS_HOOK(xrEnumerateReferenceSpaces, enumerate_reference_spaces),
          AIRLENS_HOOK(xrGetReferenceSpaceBoundsRect, get_bounds)};
}

}  // namespace airlens::simulator
