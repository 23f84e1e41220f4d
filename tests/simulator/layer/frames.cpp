// The frame loop. Monado shows an opaque world from its own head, so what the app submits is
// checked against the imitated headset and then recast for Monado.
#include <deque>

#include "layer.hpp"
#include "lifecycle.hpp"

namespace airlens::simulator {
namespace {

XrResult enumerate_blend_modes(XrInstance instance, XrSystemId system, XrViewConfigurationType view,
                               std::uint32_t capacity, std::uint32_t* count,
                               XrEnvironmentBlendMode* modes) {
  const XrResult result =
      AIRLENS_BELOW(xrEnumerateEnvironmentBlendModes)(instance, system, view, 0, count, nullptr);
  if (XR_SUCCEEDED(result)) hand_over(layer().settings.blend_modes, capacity, count, modes);
  return result;
}

XrResult wait_frame(XrSession handle, const XrFrameWaitInfo* info, XrFrameState* state) {
  session(handle);
  require_running();
  const auto wait = AIRLENS_BELOW(xrWaitFrame);
  layer_mutex().unlock();  // Another thread may have to end its frame first.
  const XrResult result = wait(handle, info, state);
  layer_mutex().lock();
  if (XR_FAILED(result)) return result;
  Session& self = session(handle);
  self.display_time = state->predictedDisplayTime;
  self.display_period = state->predictedDisplayPeriod;
  self.frame_is_focused = self.announced == XR_SESSION_STATE_FOCUSED;
  if (self.resuming || self.stopping) state->shouldRender = XR_FALSE;
  return result;
}

XrResult begin_frame(XrSession handle, const XrFrameBeginInfo* info) {
  session(handle);
  require_running();
  return AIRLENS_BELOW(xrBeginFrame)(handle, info);
}

/// The layers of one frame, as Monado gets them.
class Submission {
 public:
  explicit Submission(const XrFrameEndInfo& info) : info_(info) {
    require(has(layer().settings.blend_modes, info.environmentBlendMode),
            XR_ERROR_ENVIRONMENT_BLEND_MODE_UNSUPPORTED, "the blend mode was not listed");
    require_time(info.displayTime);
    for (const XrCompositionLayerBaseHeader* each : elements(info.layers, info.layerCount)) {
      require(each != nullptr, XR_ERROR_LAYER_INVALID, "a layer is null");
      if (each->type == XR_TYPE_COMPOSITION_LAYER_PASSTHROUGH_FB) {
        require(projections_.empty(), XR_ERROR_LAYER_INVALID, "passthrough hides a projection");
        over_passthrough_ = true;
        shows_passthrough_ =
            passthrough_shows(*reinterpret_cast<const XrCompositionLayerPassthroughFB*>(each));
      } else if (each->type == XR_TYPE_COMPOSITION_LAYER_PROJECTION) {
        add(*reinterpret_cast<const XrCompositionLayerProjection*>(each));
      } else {
        layers_.push_back(each);
      }
    }
  }

  XrResult submit(Session& self) {
    const bool blends = info_.environmentBlendMode == XR_ENVIRONMENT_BLEND_MODE_ALPHA_BLEND;
    info_.environmentBlendMode = XR_ENVIRONMENT_BLEND_MODE_OPAQUE;
    info_.layers = layers_.data();
    info_.layerCount = static_cast<std::uint32_t>(layers_.size());
    const XrResult result = AIRLENS_BELOW(xrEndFrame)(self.handle, &info_);
    if (XR_FAILED(result)) return result;
    ++self.frames;
    if (has_depth_) ++self.frames_with_depth;
    if (shows_passthrough_) ++self.frames_with_passthrough;
    note_room_shown(shows_passthrough_ || (blends && !self.passthrough.broken));
    return result;
  }

 private:
  void add(const XrCompositionLayerProjection& original) {
    const bool see_through =
        over_passthrough_ || info_.environmentBlendMode == XR_ENVIRONMENT_BLEND_MODE_ALPHA_BLEND;
    const bool has_alpha =
        (original.layerFlags & XR_COMPOSITION_LAYER_BLEND_TEXTURE_SOURCE_ALPHA_BIT) != 0;
    require(has_alpha || !see_through, XR_ERROR_LAYER_INVALID,
            "a projection without the source-alpha flag hides the real room");
    live(session().spaces.by_handle, original.space);
    const auto given = elements(original.views, original.viewCount);
    const std::vector<XrView> eyes = runtime_eyes(info_.displayTime);
    require(given.size() == eyes.size(), "a projection needs one view for each eye");

    auto& views = views_.emplace_back(given.begin(), given.end());
    for (std::size_t eye = 0; eye < views.size(); ++eye) {
      require_pose(typed(&views[eye], XR_TYPE_COMPOSITION_LAYER_PROJECTION_VIEW).pose);
      views[eye].pose = eyes[eye].pose;
      if (find_link(views[eye].next, XR_TYPE_COMPOSITION_LAYER_DEPTH_INFO_KHR) != nullptr) {
        require(layer().extensions.contains("XR_KHR_composition_layer_depth"),
                "XR_KHR_composition_layer_depth is not enabled");
        has_depth_ = true;
      }
    }
    auto& projection = projections_.emplace_back(original);
    projection.space = session().spaces.world;
    projection.views = views.data();
    layers_.push_back(reinterpret_cast<const XrCompositionLayerBaseHeader*>(&projection));
  }

  XrFrameEndInfo info_;
  std::vector<const XrCompositionLayerBaseHeader*> layers_;
  std::deque<XrCompositionLayerProjection> projections_;
  std::deque<std::vector<XrCompositionLayerProjectionView>> views_;
  bool over_passthrough_ = false;
  bool shows_passthrough_ = false;
  bool has_depth_ = false;
};

XrResult end_frame(XrSession handle, const XrFrameEndInfo* info) {
  Session& self = session(handle);
  require_running();
  const XrResult result = Submission(typed(info, XR_TYPE_FRAME_END_INFO)).submit(self);
  if (XR_FAILED(result)) return result;
  while (!self.work_by_frame.empty() && self.work_by_frame.begin()->first <= self.frames) {
    self.work_by_frame.extract(self.work_by_frame.begin()).mapped()();
  }
  finish_resuming();
  if (self.frame_is_focused && !self.stopping) lasting().control.count_frame();
  track_spatial_entities();
  return result;
}

// Monado checks these itself; they are taken over so that its refusals are reported.

XrResult create_swapchain(XrSession handle, const XrSwapchainCreateInfo* info, XrSwapchain* chain) {
  return AIRLENS_BELOW(xrCreateSwapchain)(handle, info, chain);
}

XrResult acquire_image(XrSwapchain chain, const XrSwapchainImageAcquireInfo* info,
                       std::uint32_t* index) {
  return AIRLENS_BELOW(xrAcquireSwapchainImage)(chain, info, index);
}

XrResult wait_image(XrSwapchain chain, const XrSwapchainImageWaitInfo* info) {
  return AIRLENS_BELOW(xrWaitSwapchainImage)(chain, info);
}

XrResult release_image(XrSwapchain chain, const XrSwapchainImageReleaseInfo* info) {
  return AIRLENS_BELOW(xrReleaseSwapchainImage)(chain, info);
}

}  // namespace

Hooks frame_hooks() {
  return {AIRLENS_HOOK(xrEnumerateEnvironmentBlendModes, enumerate_blend_modes),
          AIRLENS_HOOK(xrWaitFrame, wait_frame),
          AIRLENS_HOOK(xrBeginFrame, begin_frame),
          AIRLENS_HOOK(xrEndFrame, end_frame),
          AIRLENS_HOOK(xrCreateSwapchain, create_swapchain),
          AIRLENS_HOOK(xrAcquireSwapchainImage, acquire_image),
          AIRLENS_HOOK(xrWaitSwapchainImage, wait_image),
          AIRLENS_HOOK(xrReleaseSwapchainImage, release_image)};
}

}  // namespace airlens::simulator
