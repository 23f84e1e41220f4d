// Buffers and images with their memory.
#pragma once

#include <cstddef>
#include <span>

#include "graphics/render/device.hpp"

namespace airlens::render {

enum class Memory : std::uint8_t {
  host,    ///< mapped into the program's memory for as long as it lives
  device,  ///< the GPU's own, which only its commands reach
};

class Buffer {
 public:
  Buffer(const Device& device, std::size_t size, VkBufferUsageFlags usage,
         Memory memory = Memory::host);

  VkBuffer operator*() const { return *buffer_; }
  std::size_t size() const { return size_; }
  /// Of a buffer in the host's memory.
  std::span<std::byte> bytes() const { return {mapped_, size_}; }

 private:
  Owned<VkDeviceMemory> memory_;
  Owned<VkBuffer> buffer_;
  std::size_t size_;
  std::byte* mapped_ = nullptr;
};

/// A flat image with one layer for each eye, or a volume.
struct ImageShape {
  VkFormat format = VK_FORMAT_UNDEFINED;
  VkExtent2D size{};
  std::uint32_t layers = 1;
  VkImageAspectFlags aspect = VK_IMAGE_ASPECT_COLOR_BIT;
  std::uint32_t depth = 1;  ///< more for a volume
  VkSampleCountFlagBits samples = VK_SAMPLE_COUNT_1_BIT;

  VkImageSubresourceRange range() const { return {aspect, 0, 1, 0, layers}; }

  /// All layers, packed one after another in a buffer.
  VkBufferImageCopy whole() const {
    return {.imageSubresource = {aspect, 0, 0, layers},
            .imageExtent = {size.width, size.height, depth}};
  }
};

/// Of a depth attachment, with the stencil that its format may have.
ImageShape depth_shape(VkFormat format, VkExtent2D size, std::uint32_t layers);

Owned<VkImageView> create_view(const Device& device, VkImage image, const ImageShape& shape);

/// A transient one takes no memory on a GPU that keeps it in its tiles.
class Image {
 public:
  Image(const Device& device, const ImageShape& shape, VkImageUsageFlags usage);

  VkImage operator*() const { return *image_; }
  VkImageView view() const { return *view_; }
  const ImageShape& shape() const { return shape_; }

 private:
  ImageShape shape_;
  Owned<VkDeviceMemory> memory_;
  Owned<VkImage> image_;
  Owned<VkImageView> view_;
};

/// Changes the image's layout after all earlier commands and before all later ones.
void change_layout(VkCommandBuffer commands, VkImage image, const ImageShape& shape,
                   VkImageLayout from, VkImageLayout to);

}  // namespace airlens::render
