#include "graphics/render/commands.hpp"

namespace airlens::render {

Commands::Commands(const Device& device)
    : device_(&device),
      pool_(create(*device, vkCreateCommandPool, vkDestroyCommandPool,
                   {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                    .flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT,
                    .queueFamilyIndex = device.queue_family()},
                   "create a command pool")),
      finished_(create(
          *device, vkCreateFence, vkDestroyFence,
          {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO, .flags = VK_FENCE_CREATE_SIGNALED_BIT},
          "create a fence")) {
  const VkCommandBufferAllocateInfo allocation{
      .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
      .commandPool = *pool_,
      .commandBufferCount = 1};
  check(vkAllocateCommandBuffers(*device, &allocation, &buffer_), "allocate commands");
}

void Commands::wait() const {
  check(vkWaitForFences(**device_, 1, finished_.address(), VK_TRUE, UINT64_MAX), "finish drawing");
}

VkCommandBuffer Commands::begin() const {
  wait();
  check(vkResetCommandPool(**device_, *pool_, 0), "reset commands");
  const VkCommandBufferBeginInfo info{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                      .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
  check(vkBeginCommandBuffer(buffer_, &info), "begin commands");
  return buffer_;
}

void Commands::submit(const Handover& handover) const {
  check(vkEndCommandBuffer(buffer_), "record commands");
  check(vkResetFences(**device_, 1, finished_.address()), "reset a fence");
  const VkPipelineStageFlags first_use = VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
  const std::uint32_t semaphores = handover.acquired != VK_NULL_HANDLE ? 1 : 0;
  const VkSubmitInfo submission{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                                .waitSemaphoreCount = semaphores,
                                .pWaitSemaphores = &handover.acquired,
                                .pWaitDstStageMask = &first_use,
                                .commandBufferCount = 1,
                                .pCommandBuffers = &buffer_,
                                .signalSemaphoreCount = semaphores,
                                .pSignalSemaphores = &handover.drawn};
  check(vkQueueSubmit(device_->queue(), 1, &submission, *finished_), "submit commands");
}

void barrier(VkCommandBuffer commands, VkPipelineStageFlags from, VkAccessFlags written,
             VkPipelineStageFlags to, VkAccessFlags accessed) {
  const VkMemoryBarrier memory{.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
                               .srcAccessMask = written,
                               .dstAccessMask = accessed};
  vkCmdPipelineBarrier(commands, from, to, 0, 1, &memory, 0, nullptr, 0, nullptr);
}

}  // namespace airlens::render
