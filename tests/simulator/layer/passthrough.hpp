// XR_FB_passthrough. There is no camera: the layer keeps the states and checks the calls.
#pragma once

#include <map>

#include <openxr/openxr.h>

namespace airlens::simulator {

/// Whether each handle is running.
struct Passthrough {
  std::map<XrPassthroughFB, bool> features;
  std::map<XrPassthroughLayerFB, bool> layers;
  bool broken = false;
};

void describe_passthrough(XrSystemProperties& properties);

/// Checks a submitted layer, and tells whether the user would see the room through it.
bool passthrough_shows(const XrCompositionLayerPassthroughFB& submitted);

/// Announces an error from which the cameras do not recover.
void break_passthrough();

}  // namespace airlens::simulator
