#include "passthrough.hpp"

#include "base/error.hpp"
#include "layer.hpp"

namespace airlens::simulator {
namespace {

bool runs_at_creation(XrPassthroughFlagsFB flags) {
  require((flags & ~(XR_PASSTHROUGH_IS_RUNNING_AT_CREATION_BIT_FB |
                     XR_PASSTHROUGH_LAYER_DEPTH_BIT_FB)) == 0,
          "a flag is unknown");
  return (flags & XR_PASSTHROUGH_IS_RUNNING_AT_CREATION_BIT_FB) != 0;
}

XrResult create_feature(XrSession handle, const XrPassthroughCreateInfoFB* info,
                        XrPassthroughFB* feature) {
  auto& features = session(handle).passthrough.features;
  const bool running = runs_at_creation(typed(info, XR_TYPE_PASSTHROUGH_CREATE_INFO_FB).flags);
  require(features.empty(), XR_ERROR_FEATURE_ALREADY_CREATED_PASSTHROUGH_FB,
          "the session has its passthrough already");
  output(feature) = fresh_handle<XrPassthroughFB>();
  features[*feature] = running;
  return XR_SUCCESS;
}

XrResult destroy_feature(XrPassthroughFB feature) {
  live(session().passthrough.features, feature);
  session().passthrough.features.erase(feature);
  return XR_SUCCESS;
}

template <bool running>
XrResult set_feature_running(XrPassthroughFB feature) {
  live(session().passthrough.features, feature) = running;
  return XR_SUCCESS;
}

XrResult create_layer(XrSession handle, const XrPassthroughLayerCreateInfoFB* info,
                      XrPassthroughLayerFB* created) {
  Passthrough& passthrough = session(handle).passthrough;
  const bool running =
      runs_at_creation(typed(info, XR_TYPE_PASSTHROUGH_LAYER_CREATE_INFO_FB).flags);
  require(!passthrough.features.empty(), XR_ERROR_FEATURE_REQUIRED_PASSTHROUGH_FB,
          "xrCreatePassthroughFB must come first");
  live(passthrough.features, info->passthrough);
  require(info->purpose == XR_PASSTHROUGH_LAYER_PURPOSE_RECONSTRUCTION_FB,
          XR_ERROR_FEATURE_UNSUPPORTED, "other purposes need extensions that are not offered");
  output(created) = fresh_handle<XrPassthroughLayerFB>();
  passthrough.layers[*created] = running;
  return XR_SUCCESS;
}

XrResult destroy_layer(XrPassthroughLayerFB handle) {
  live(session().passthrough.layers, handle);
  session().passthrough.layers.erase(handle);
  return XR_SUCCESS;
}

template <bool running>
XrResult set_layer_running(XrPassthroughLayerFB handle) {
  live(session().passthrough.layers, handle) = running;
  return XR_SUCCESS;
}

XrResult set_style(XrPassthroughLayerFB handle, const XrPassthroughStyleFB* style) {
  live(session().passthrough.layers, handle);
  const float opacity = typed(style, XR_TYPE_PASSTHROUGH_STYLE_FB).textureOpacityFactor;
  require(opacity >= 0 && opacity <= 1, "the opacity is outside 0 to 1");
  return XR_SUCCESS;
}

}  // namespace

void describe_passthrough(XrSystemProperties& properties) {
  if (auto* first = chained<XrSystemPassthroughPropertiesFB>(
          properties.next, XR_TYPE_SYSTEM_PASSTHROUGH_PROPERTIES_FB)) {
    first->supportsPassthrough = XR_TRUE;
  }
  if (auto* second = chained<XrSystemPassthroughProperties2FB>(
          properties.next, XR_TYPE_SYSTEM_PASSTHROUGH_PROPERTIES2_FB)) {
    second->capabilities =
        XR_PASSTHROUGH_CAPABILITY_BIT_FB | XR_PASSTHROUGH_CAPABILITY_COLOR_BIT_FB;
  }
}

bool passthrough_shows(const XrCompositionLayerPassthroughFB& submitted) {
  require(layer().extensions.contains("XR_FB_passthrough"), XR_ERROR_LAYER_INVALID,
          "XR_FB_passthrough is not enabled");
  require(submitted.flags != 0, "a passthrough layer's flags must not be 0");
  require(submitted.space == XR_NULL_HANDLE, "a passthrough layer's space must be null");
  Passthrough& passthrough = session().passthrough;
  return live(passthrough.layers, submitted.layerHandle) && !passthrough.features.empty() &&
         passthrough.features.begin()->second && !passthrough.broken;
}

void break_passthrough() {
  if (!layer().extensions.contains("XR_FB_passthrough")) {
    throw base::InputError("the app has not enabled XR_FB_passthrough");
  }
  session().passthrough.broken = true;
  session().post(XrEventDataPassthroughStateChangedFB{
      .type = XR_TYPE_EVENT_DATA_PASSTHROUGH_STATE_CHANGED_FB,
      .flags = XR_PASSTHROUGH_STATE_CHANGED_NON_RECOVERABLE_ERROR_BIT_FB});
}

Hooks passthrough_hooks() {
  constexpr std::string_view extension = "XR_FB_passthrough";
  return {AIRLENS_HOOK(xrCreatePassthroughFB, create_feature, extension),
          AIRLENS_HOOK(xrDestroyPassthroughFB, destroy_feature, extension),
          AIRLENS_HOOK(xrPassthroughStartFB, set_feature_running<true>, extension),
          AIRLENS_HOOK(xrPassthroughPauseFB, set_feature_running<false>, extension),
          AIRLENS_HOOK(xrCreatePassthroughLayerFB, create_layer, extension),
          AIRLENS_HOOK(xrDestroyPassthroughLayerFB, destroy_layer, extension),
          AIRLENS_HOOK(xrPassthroughLayerResumeFB, set_layer_running<true>, extension),
          AIRLENS_HOOK(xrPassthroughLayerPauseFB, set_layer_running<false>, extension),
          AIRLENS_HOOK(xrPassthroughLayerSetStyleFB, set_style, extension)};
}

}  // namespace airlens::simulator
