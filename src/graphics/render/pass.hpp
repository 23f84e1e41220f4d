// The one render pass of a frame, and what it draws on. It loads nothing and stores only what is
// handed on, so that a tiled GPU keeps the rest on its chip.
#pragma once

#include <memory>
#include <optional>

#include "graphics/render/resources.hpp"

namespace airlens::render {

struct TargetFormat {
  VkFormat colour = VK_FORMAT_R8G8B8A8_SRGB;
  std::optional<VkFormat> depth{};  ///< if that is handed on too
  std::uint32_t eyes = 1;           ///< drawn at once, by multiview
  bool multisampled = true;
  VkImageLayout layout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;  ///< that the colour is left in

  /// Every device has four.
  VkSampleCountFlagBits samples() const {
    return multisampled ? VK_SAMPLE_COUNT_4_BIT : VK_SAMPLE_COUNT_1_BIT;
  }
};

struct Target {
  std::shared_ptr<const std::vector<Image>> transient;  ///< shared by all of one size
  Owned<VkFramebuffer> framebuffer;
  VkExtent2D size{};
};

/// Its first two attachments are the colour and the depth that are drawn on, and it clears both.
class Pass {
 public:
  /// Keeps a reference to `device`.
  Pass(const Device& device, const TargetFormat& format);

  VkRenderPass operator*() const { return *pass_; }
  const TargetFormat& format() const { return format_; }

  /// `depth` is needed if the format has one.
  Target make_target(VkExtent2D size, VkImageView colour, VkImageView depth);

 private:
  const Device* device_;
  TargetFormat format_;
  VkFormat depth_;
  Owned<VkRenderPass> pass_;
  std::shared_ptr<std::vector<Image>> transient_;
  VkExtent2D size_{};
};

}  // namespace airlens::render
