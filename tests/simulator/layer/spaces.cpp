#include "spaces.hpp"

#include <dlfcn.h>

#include "layer.hpp"

namespace airlens::simulator {
namespace {

constexpr double eye_distance = 0.064;

XrReferenceSpaceCreateInfo at_origin(XrReferenceSpaceType type) {
  return {.type = XR_TYPE_REFERENCE_SPACE_CREATE_INFO,
          .referenceSpaceType = type,
          .poseInReferenceSpace = to_xr(Pose{})};
}

Locator shifted(Locator origin, const XrPosef& offset) {
  return [origin = std::move(origin), offset](XrTime time) {
    const std::optional<Pose> pose = origin(time);
    return pose ? std::optional(*pose * from_xr(offset)) : std::nullopt;
  };
}

XrResult create_reference_space(XrSession handle, const XrReferenceSpaceCreateInfo* info,
                                XrSpace* space) {
  Spaces& spaces = session(handle).spaces;
  const XrReferenceSpaceType type =
      typed(info, XR_TYPE_REFERENCE_SPACE_CREATE_INFO).referenceSpaceType;
  if (!is_offered(type)) return XR_ERROR_REFERENCE_SPACE_UNSUPPORTED;
  const auto create = AIRLENS_BELOW(xrCreateReferenceSpace);
  XrReferenceSpaceCreateInfo passed = *info;
  passed.referenceSpaceType = type_below(type);
  const XrResult result = create(handle, &passed, space);
  if (XR_FAILED(result)) return result;
  spaces.by_handle[*space] = shifted([type](XrTime time) { return reference_origin(type, time); },
                                     info->poseInReferenceSpace);
  auto& below = session().origins.below;
  if (below.contains(type)) return result;
  const XrReferenceSpaceCreateInfo origin = at_origin(type_below(type));
  return create(handle, &origin, &below[type]);
}

XrResult create_action_space(XrSession handle, const XrActionSpaceCreateInfo* info,
                             XrSpace* space) {
  Spaces& spaces = session(handle).spaces;
  const XrResult result = AIRLENS_BELOW(xrCreateActionSpace)(handle, info, space);
  if (XR_FAILED(result)) return result;
  const auto hand = [action = info->action, path = info->subactionPath](XrTime) {
    return action_pose(action, path);
  };
  spaces.by_handle[*space] = shifted(hand, info->poseInActionSpace);
  return result;
}

XrResult destroy_space(XrSpace space) {
  live(session().spaces.by_handle, space);
  session().spaces.by_handle.erase(space);
  session().meta.by_space.erase(space);
  for (auto& [handle, anchor] : session().msft_anchors.by_handle) std::erase(anchor.spaces, space);
  return AIRLENS_BELOW(xrDestroySpace)(space);
}

XrResult locate_space(XrSpace space, XrSpace base, XrTime time, XrSpaceLocation* location) {
  require_type(location, XR_TYPE_SPACE_LOCATION);
  const std::optional<Pose> pose = pose_in_world(space, time);
  const std::optional<Pose> base_pose = pose_in_world(base, time);
  const bool known = pose && base_pose;
  location->locationFlags = known ? fully_tracked : 0;
  if (session().frames < session().spaces.guessed_until_frame)
    location->locationFlags &= ~XR_SPACE_LOCATION_POSITION_TRACKED_BIT;
  location->pose = to_xr(known ? inverse(*base_pose) * *pose : Pose{});
  if (auto* velocity = chained<XrSpaceVelocity>(location->next, XR_TYPE_SPACE_VELOCITY)) {
    velocity->velocityFlags = 0;
  }
  return XR_SUCCESS;
}

XrResult locate_views(XrSession handle, const XrViewLocateInfo* info, XrViewState* state,
                      std::uint32_t capacity, std::uint32_t* count, XrView* views) {
  const Spaces& spaces = session(handle).spaces;
  XrViewLocateInfo in_world = typed(info, XR_TYPE_VIEW_LOCATE_INFO);
  const std::optional<Pose> base = pose_in_world(info->space, info->displayTime);
  in_world.space = spaces.world;
  const XrResult result =
      AIRLENS_BELOW(xrLocateViews)(handle, &in_world, state, capacity, count, views);
  if (XR_FAILED(result) || capacity == 0) return result;
  for (std::uint32_t eye = 0; eye < *count; ++eye) {
    const Pose beside{.position = {(eye - 0.5) * eye_distance, 0, 0}};
    const Pose pose = spaces.head ? *spaces.head * beside : from_xr(views[eye].pose);
    views[eye].pose = to_xr(base ? inverse(*base) * pose : Pose{});
  }
  if (spaces.head) state->viewStateFlags = fully_tracked;
  if (!base) state->viewStateFlags = 0;
  return result;
}

/// Core validation knows only the handles that it saw made by an xrCreate function, so a space
/// that reaches the app in another way is made through the loader, from the top of the chain.
PFN_xrCreateReferenceSpace create_space_from_top() {
  void* loader = dlopen("libopenxr_loader.so.1", RTLD_NOW | RTLD_NOLOAD);
  if (loader == nullptr) return create_reference_space;
  void* function = dlsym(loader, "xrCreateReferenceSpace");
  dlclose(loader);
  return reinterpret_cast<PFN_xrCreateReferenceSpace>(function);
}

XrSpace create_located_space(PFN_xrCreateReferenceSpace create, Locator locator) {
  const XrReferenceSpaceCreateInfo any = at_origin(XR_REFERENCE_SPACE_TYPE_VIEW);
  XrSpace space = XR_NULL_HANDLE;
  if (XR_FAILED(create(session().handle, &any, &space))) {
    throw std::runtime_error("the runtime made no space");
  }
  session().spaces.by_handle[space] = std::move(locator);
  return space;
}

}  // namespace

XrResult create_world_space() {
  const XrReferenceSpaceCreateInfo stage = at_origin(XR_REFERENCE_SPACE_TYPE_STAGE);
  return AIRLENS_BELOW(xrCreateReferenceSpace)(session().handle, &stage, &session().spaces.world);
}

std::optional<Pose> pose_in_world(XrSpace space, XrTime time) {
  Session& self = session();
  const Locator& locator = live(self.spaces.by_handle, space);
  require_time(time);
  return self.frames < self.spaces.tracked_from_frame ? std::nullopt : locator(time);
}

XrSpace create_own_space(Locator locator) {
  return create_located_space(create_reference_space, std::move(locator));
}

XrSpace create_delivered_space(Locator locator) {
  return create_located_space(create_space_from_top(), std::move(locator));
}

std::vector<XrView> runtime_eyes(XrTime time) {
  const XrViewLocateInfo info{.type = XR_TYPE_VIEW_LOCATE_INFO,
                              .viewConfigurationType = XR_VIEW_CONFIGURATION_TYPE_PRIMARY_STEREO,
                              .displayTime = time,
                              .space = session().spaces.world};
  XrViewState state{XR_TYPE_VIEW_STATE};
  std::vector<XrView> eyes(2, {.type = XR_TYPE_VIEW, .pose = to_xr(Pose{})});
  std::uint32_t count = 0;
  const XrResult result =
      AIRLENS_BELOW(xrLocateViews)(session().handle, &info, &state, 2, &count, eyes.data());
  // If the runtime is lost, the xrEndFrame that follows should say that, not blame these poses.
  if (XR_FAILED(result)) eyes[0].pose = eyes[1].pose = to_xr(Pose{});
  return eyes;
}

bool anchors_are_tracked(int from_frame) {
  return session().frames >= std::max(from_frame, session().spaces.anchors_tracked_from_frame);
}

bool has_been_seen(Vec3 point) {
  return std::ranges::any_of(session().spaces.glances, [point](const Pose& head) {
    const Vec3 ahead = inverse(head) * point;
    return norm(ahead) < 6 && -ahead.z > norm(ahead) / 2;
  });
}

Hooks space_hooks() {
  return {AIRLENS_HOOK(xrCreateReferenceSpace, create_reference_space),
          AIRLENS_HOOK(xrCreateActionSpace, create_action_space),
          AIRLENS_HOOK(xrDestroySpace, destroy_space), AIRLENS_HOOK(xrLocateSpace, locate_space),
          AIRLENS_HOOK(xrLocateViews, locate_views)};
}

}  // namespace airlens::simulator
