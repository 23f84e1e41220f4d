#include "graphics/render/staging.hpp"

#include <algorithm>

#include "graphics/render/commands.hpp"

namespace airlens::render {

void Staging::reset(std::size_t usual) {
  retired_.clear();
  used_ = 0;
  usual_ = std::min(usual, most_spare_bytes);
  // A scan is uploaded once, and must not hold its memory twice more.
  if (buffer_ && buffer_->size() > 2 * most_spare_bytes) buffer_.reset();
}

Staging::Part Staging::take(std::size_t size) {
  constexpr std::size_t alignment = 16;
  if (!buffer_ || used_ + size > buffer_->size()) {
    if (buffer_) retire(*std::move(buffer_));
    buffer_.emplace(*device_, size + usual_, VK_BUFFER_USAGE_TRANSFER_SRC_BIT);
    used_ = 0;
  }
  const std::size_t offset = used_;
  used_ += (size + alignment - 1) / alignment * alignment;
  return {**buffer_, offset, buffer_->bytes().subspan(offset, size)};
}

Texture::Texture(const Device& device, const ImageShape& shape)
    : image_(device, shape, VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT) {
  run_once(device, [&](VkCommandBuffer commands) {
    change_layout(commands, *image_, shape, VK_IMAGE_LAYOUT_UNDEFINED,
                  VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL);
  });
}

void Texture::fill(VkCommandBuffer commands, const Staging::Part& texels, VkExtent3D size) const {
  constexpr VkImageLayout writable = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
  VkBufferImageCopy corner = image_.shape().whole();
  corner.bufferOffset = texels.offset;
  corner.imageExtent = size;
  change_layout(commands, *image_, image_.shape(), VK_IMAGE_LAYOUT_UNDEFINED, writable);
  vkCmdCopyBufferToImage(commands, texels.buffer, *image_, writable, 1, &corner);
  change_layout(commands, *image_, image_.shape(), writable,
                VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL);
}

}  // namespace airlens::render
