// Draws a scene for one eye or two, with one draw call for each kind of thing in each layer.
#pragma once

#include <span>

#include "graphics/render/commands.hpp"
#include "graphics/render/geometry.hpp"
#include "graphics/scene/font.hpp"

namespace airlens::render {

struct FrameSettings {
  std::span<const scene::View> views;  ///< one for each eye
  float pixels_per_point = 1;
  scene::Colour background{0, 0, 0, 0};
};

class Renderer {
 public:
  /// A frame is recorded while the GPU draws the one before.
  static constexpr std::size_t frames_in_flight = 2;

  /// Keeps references to `device` and `font`.
  Renderer(const Device& device, const scene::Font& font, const TargetFormat& format);
  ~Renderer();
  Renderer(const Renderer&) = delete;
  Renderer(Renderer&&) = delete;
  Renderer& operator=(const Renderer&) = delete;
  Renderer& operator=(Renderer&&) = delete;

  /// It must outlive the frames that draw on it.
  Target make_target(VkExtent2D size, VkImageView colour, VkImageView depth = VK_NULL_HANDLE) {
    return pass_.make_target(size, colour, depth);
  }

  /// Waits only if the GPU has yet to finish the frame before the last. The scene may then change.
  void record(const Target& target, const scene::Scene& scene, const FrameSettings& settings);

  /// What was recorded last. It returns at once.
  void submit(const Handover& handover = {});

 private:
  struct Frame {
    explicit Frame(const Device& device) : commands(device), staging(device) {}
    Commands commands;
    Staging staging;
  };

  void bind_descriptors();
  void upload(VkCommandBuffer commands, const Target& target, const scene::Scene& scene,
              const FrameSettings& settings);
  void gather_fog(VkCommandBuffer commands) const;

  const Device* device_;
  const scene::Font* font_;
  Pass pass_;
  Pipelines pipelines_;
  Buffer uniforms_;
  Texture atlas_;
  std::size_t atlas_revision_ = 0;
  Geometry geometry_;
  Image gathered_;  ///< see shaders/fog.comp
  Owned<VkSampler> sampler_;
  Owned<VkDescriptorPool> descriptor_pool_;
  VkDescriptorSet descriptors_ = VK_NULL_HANDLE;
  std::array<Frame, frames_in_flight> frames_;
  std::size_t turn_ = 0;
};

}  // namespace airlens::render
