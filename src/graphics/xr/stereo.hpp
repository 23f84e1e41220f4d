// Draws a scene for both eyes at once, and describes the result as a projection layer.
#pragma once

#include <array>
#include <map>
#include <optional>

#include "graphics/render/bitmap.hpp"
#include "graphics/render/renderer.hpp"
#include "graphics/xr/instance.hpp"
#include "graphics/xr/room_space.hpp"
#include "graphics/xr/swapchain.hpp"

namespace airlens::xr {

inline constexpr const char* depth_extension = XR_KHR_COMPOSITION_LAYER_DEPTH_EXTENSION_NAME;
inline constexpr std::uint32_t eye_count = 2;

struct Eyes {
  std::array<XrView, eye_count> located;  ///< in the reference space
  std::array<scene::View, eye_count> views;
};

/// Absent while the head is not tracked.
std::optional<Eyes> locate_eyes(XrSession session, const RoomSpace& space, XrTime time);

class Stereo {
 public:
  /// Keeps references to `device` and `font`.
  Stereo(const Instance& instance, XrSystemId system, XrSession session,
         const render::Device& device, const scene::Font& font);
  ~Stereo();
  Stereo(const Stereo&) = delete;
  Stereo(Stereo&&) = delete;
  Stereo& operator=(const Stereo&) = delete;
  Stereo& operator=(Stereo&&) = delete;

  /// The layer is valid until the next call. `copy`, unless null, is filled with both pictures.
  const XrCompositionLayerBaseHeader* draw(const scene::Scene& scene, const Eyes& eyes,
                                           XrSpace space, std::vector<render::Bitmap>* copy);

 private:
  const render::Target& target(std::uint32_t colour, std::uint32_t depth);
  void describe(const Eyes& eyes, XrSpace space);

  const render::Device* device_;
  Swapchain colour_;
  std::optional<Swapchain> shared_depth_;  ///< if the runtime takes depth, to steady the picture
  render::Renderer renderer_;
  /// By colour and depth image, since two swapchains need not keep in step.
  std::map<std::pair<std::uint32_t, std::uint32_t>, render::Target> targets_;
  std::array<XrCompositionLayerDepthInfoKHR, eye_count> depths_{};
  std::array<XrCompositionLayerProjectionView, eye_count> pictures_{};
  XrCompositionLayerProjection layer_{};
};

}  // namespace airlens::xr
