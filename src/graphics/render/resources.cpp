#include "graphics/render/resources.hpp"

#include <algorithm>

namespace airlens::render {

Buffer::Buffer(const Device& device, std::size_t size, VkBufferUsageFlags usage, Memory memory)
    : buffer_(create(*device, vkCreateBuffer, vkDestroyBuffer,
                     {.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                      .size = std::max<std::size_t>(size, 1),
                      .usage = usage},
                     "create a buffer")),
      size_(size) {
  VkMemoryRequirements needs{};
  vkGetBufferMemoryRequirements(*device, *buffer_, &needs);
  memory_ = device.allocate(
      needs,
      memory == Memory::host
          ? VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT
          : VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
      // Reading uncached memory is many times slower.
      usage == VK_BUFFER_USAGE_TRANSFER_DST_BIT ? VK_MEMORY_PROPERTY_HOST_CACHED_BIT : 0);
  check(vkBindBufferMemory(*device, *buffer_, *memory_, 0), "bind a buffer");
  if (memory == Memory::device) return;
  void* mapped = nullptr;
  check(vkMapMemory(*device, *memory_, 0, VK_WHOLE_SIZE, 0, &mapped), "map a buffer");
  mapped_ = static_cast<std::byte*>(mapped);
}

ImageShape depth_shape(VkFormat format, VkExtent2D size, std::uint32_t layers) {
  ImageShape shape{format, size, layers, VK_IMAGE_ASPECT_DEPTH_BIT};
  if (format == VK_FORMAT_D24_UNORM_S8_UINT || format == VK_FORMAT_D32_SFLOAT_S8_UINT)
    shape.aspect |= VK_IMAGE_ASPECT_STENCIL_BIT;
  return shape;
}

Owned<VkImageView> create_view(const Device& device, VkImage image, const ImageShape& shape) {
  return create(*device, vkCreateImageView, vkDestroyImageView,
                {.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                 .image = image,
                 .viewType = shape.depth > 1    ? VK_IMAGE_VIEW_TYPE_3D
                             : shape.layers > 1 ? VK_IMAGE_VIEW_TYPE_2D_ARRAY
                                                : VK_IMAGE_VIEW_TYPE_2D,
                 .format = shape.format,
                 .subresourceRange = shape.range()},
                "create an image view");
}

Image::Image(const Device& device, const ImageShape& shape, VkImageUsageFlags usage)
    : shape_(shape),
      image_(create(*device, vkCreateImage, vkDestroyImage,
                    {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                     .imageType = shape.depth > 1 ? VK_IMAGE_TYPE_3D : VK_IMAGE_TYPE_2D,
                     .format = shape.format,
                     .extent = {shape.size.width, shape.size.height, shape.depth},
                     .mipLevels = 1,
                     .arrayLayers = shape.layers,
                     .samples = shape.samples,
                     .usage = usage},
                    "create an image")) {
  VkMemoryRequirements needs{};
  vkGetImageMemoryRequirements(*device, *image_, &needs);
  const bool is_transient = (usage & VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT) != 0;
  memory_ = device.allocate(needs, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
                            is_transient ? VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT : 0);
  check(vkBindImageMemory(*device, *image_, *memory_, 0), "bind an image");
  view_ = create_view(device, *image_, shape);
}

void change_layout(VkCommandBuffer commands, VkImage image, const ImageShape& shape,
                   VkImageLayout from, VkImageLayout to) {
  const VkImageMemoryBarrier barrier{
      .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
      .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
      .dstAccessMask = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT,
      .oldLayout = from,
      .newLayout = to,
      .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
      .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
      .image = image,
      .subresourceRange = shape.range()};
  vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                       VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0, nullptr, 0, nullptr, 1, &barrier);
}

}  // namespace airlens::render
