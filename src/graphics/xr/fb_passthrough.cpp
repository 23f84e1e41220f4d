#include "graphics/xr/fb_passthrough.hpp"

namespace airlens::xr {

Passthrough::Passthrough(const Instance& instance, XrSystemId system, XrSession session)
    : instance_(&instance), session_(session) {
  if (!instance.has(passthrough_extension)) return;
  XrSystemPassthroughPropertiesFB ability{.type = XR_TYPE_SYSTEM_PASSTHROUGH_PROPERTIES_FB};
  XrSystemProperties properties{.type = XR_TYPE_SYSTEM_PROPERTIES, .next = &ability};
  check(xrGetSystemProperties(*instance, system, &properties), "describe the headset");
  if (ability.supportsPassthrough == XR_TRUE) start();
}

void Passthrough::start() {
  const bool started = attempt([&] {
    cameras_ = create(session_, AIRLENS_XR_LOAD(*instance_, xrCreatePassthroughFB),
                      AIRLENS_XR_LOAD(*instance_, xrDestroyPassthroughFB),
                      {.type = XR_TYPE_PASSTHROUGH_CREATE_INFO_FB,
                       .flags = XR_PASSTHROUGH_IS_RUNNING_AT_CREATION_BIT_FB},
                      "start passthrough");
    picture_ = create(session_, AIRLENS_XR_LOAD(*instance_, xrCreatePassthroughLayerFB),
                      AIRLENS_XR_LOAD(*instance_, xrDestroyPassthroughLayerFB),
                      {.type = XR_TYPE_PASSTHROUGH_LAYER_CREATE_INFO_FB,
                       .passthrough = *cameras_,
                       .flags = XR_PASSTHROUGH_IS_RUNNING_AT_CREATION_BIT_FB,
                       .purpose = XR_PASSTHROUGH_LAYER_PURPOSE_RECONSTRUCTION_FB},
                      "create a passthrough layer");
    layer_.flags = XR_COMPOSITION_LAYER_BLEND_TEXTURE_SOURCE_ALPHA_BIT;
    layer_.layerHandle = *picture_;
  });
  if (!started) stop();  // The user may have switched it off. An opaque display still works.
}

void Passthrough::stop() {
  picture_ = {};
  cameras_ = {};
}

const XrCompositionLayerBaseHeader* Passthrough::layer() const {
  if (*picture_ == XR_NULL_HANDLE) return nullptr;
  return reinterpret_cast<const XrCompositionLayerBaseHeader*>(&layer_);
}

void Passthrough::handle(const XrEventDataBuffer& event) {
  if (event.type != XR_TYPE_EVENT_DATA_PASSTHROUGH_STATE_CHANGED_FB) return;
  const auto flags = event_as<XrEventDataPassthroughStateChangedFB>(event).flags;
  if ((flags & XR_PASSTHROUGH_STATE_CHANGED_NON_RECOVERABLE_ERROR_BIT_FB) != 0) {
    stop();
  } else if ((flags & XR_PASSTHROUGH_STATE_CHANGED_REINIT_REQUIRED_BIT_FB) != 0) {
    stop();
    start();
  }
}

}  // namespace airlens::xr
