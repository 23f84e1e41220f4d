// The headsets that the layer's tests ask for, and the checks that they share.
#pragma once

#include "client.hpp"
#include "layer/pose.hpp"
#include "support/testing.hpp"

namespace airlens::simulator {

inline const Client::Options hololens{
    .extensions = {"XR_MSFT_scene_understanding", "XR_MSFT_hand_interaction"},
    .profile = "microsoft/hand_interaction",
    .pinch_input = "select/value"};

inline const Client::Options quest{
    .extensions = {"XR_FB_spatial_entity", "XR_FB_spatial_entity_storage",
                   "XR_FB_spatial_entity_query", "XR_FB_spatial_entity_container", "XR_FB_scene",
                   "XR_FB_scene_capture", "XR_META_spatial_entity_mesh", "XR_FB_passthrough",
                   "XR_EXT_hand_interaction"},
    .profile = "ext/hand_interaction_ext",
    .pinch_input = "aim_activate_ext/value"};

inline Client::Options with_faults(Client::Options options, std::string faults) {
  options.faults = std::move(faults);
  return options;
}

inline Client::Options with_extensions(Client::Options options,
                                       const std::vector<const char*>& more) {
  options.extensions.insert(options.extensions.end(), more.begin(), more.end());
  return options;
}

inline bool is_near(Vec3 a, Vec3 b) { return norm(a - b) < 1e-5; }

/// Whether a pose's origin is at a point of the room frame, which has z up.
inline bool is_at(const XrPosef& pose, Vec3 point) {
  return is_near(from_xr(pose.position), y_up(point));
}

inline void check_refused(XrResult expected, const std::function<XrResult()>& call,
                          int line = __builtin_LINE()) {
  CAPTURE(line);
  XrResult result = XR_SUCCESS;
  const std::string printed = printed_during([&] { result = call(); });
  CHECK(result == expected);
  CHECK(printed.find("test layer: MISUSE") != std::string::npos);
}

}  // namespace airlens::simulator
