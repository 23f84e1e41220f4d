#include "graphics/render/offscreen.hpp"

#include <algorithm>
#include <cstring>

namespace airlens::render {

Offscreen::Offscreen(const Device& device, const scene::Font& font, VkExtent2D size,
                     std::uint32_t eyes)
    : device_(&device),
      renderer_(device, font, {.eyes = eyes}),
      colour_(device, {TargetFormat{}.colour, size, eyes},
              VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT),
      target_(renderer_.make_target(size, colour_.view())) {}

std::vector<Bitmap> Offscreen::draw(const scene::Scene& scene, std::span<const scene::View> views,
                                    scene::Colour background) {
  renderer_.record(target_, scene, {views, 1, background});
  renderer_.submit();
  return read_back(*device_, *colour_, colour_.shape());
}

std::vector<Bitmap> read_back(const Device& device, VkImage image, const ImageShape& shape) {
  const std::size_t pixels = std::size_t{shape.size.width} * shape.size.height;
  const Buffer buffer(device, 4 * pixels * shape.layers, VK_BUFFER_USAGE_TRANSFER_DST_BIT);
  run_once(device, [&](VkCommandBuffer commands) {
    constexpr VkImageLayout attached = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
    constexpr VkImageLayout readable = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    const VkBufferImageCopy whole = shape.whole();
    change_layout(commands, image, shape, attached, readable);
    vkCmdCopyImageToBuffer(commands, image, readable, *buffer, 1, &whole);
    change_layout(commands, image, shape, readable, attached);
    barrier(commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT,
            VK_PIPELINE_STAGE_HOST_BIT, VK_ACCESS_HOST_READ_BIT);
  });
  std::vector<Bitmap> bitmaps(shape.layers, {shape.size.width, shape.size.height});
  for (std::size_t layer = 0; layer < shape.layers; ++layer) {
    bitmaps[layer].pixels.resize(pixels);
    std::memcpy(bitmaps[layer].pixels.data(), &buffer.bytes()[4 * pixels * layer], 4 * pixels);
    if (shape.format != VK_FORMAT_B8G8R8A8_SRGB) continue;
    for (scene::Colour& pixel : bitmaps[layer].pixels) std::swap(pixel.r, pixel.b);
  }
  return bitmaps;
}

}  // namespace airlens::render
