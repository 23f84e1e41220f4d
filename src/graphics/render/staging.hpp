// How a frame's data reaches the GPU's memory.
#pragma once

#include <optional>
#include <span>

#include "graphics/render/resources.hpp"

namespace airlens::render {

/// A buffer has at most this much room beyond what it first had to hold.
inline constexpr std::size_t most_spare_bytes = 32U << 20U;

/// That of one frame in flight. It keeps what the frame reads until the frame has run.
class Staging {
 public:
  /// Keeps a reference to `device`.
  explicit Staging(const Device& device) : device_(&device) {}

  /// For a new frame, once the last one has run. `usual` is the most that one is likely to take.
  void reset(std::size_t usual);

  struct Part {
    VkBuffer buffer;
    VkDeviceSize offset;
    std::span<std::byte> bytes;
  };
  Part take(std::size_t size);

  /// For a buffer that this frame, or the one before, may be the last to use.
  void retire(Buffer buffer) { retired_.push_back(std::move(buffer)); }

 private:
  const Device* device_;
  std::optional<Buffer> buffer_;
  std::size_t used_ = 0;
  std::size_t usual_ = 0;
  std::vector<Buffer> retired_;
};

/// An image that shaders sample.
class Texture {
 public:
  Texture(const Device& device, const ImageShape& shape);

  VkImageView view() const { return image_.view(); }

  /// Gives the corner of that `size` new texels. The rest is undefined afterwards.
  void fill(VkCommandBuffer commands, const Staging::Part& texels, VkExtent3D size) const;

 private:
  Image image_;
};

}  // namespace airlens::render
