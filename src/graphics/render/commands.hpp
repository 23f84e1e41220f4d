// A command buffer, with the fence that tells when it has run.
#pragma once

#include "graphics/render/device.hpp"

namespace airlens::render {

/// What a frame on a swapchain's image waits for, and gives when it is drawn.
struct Handover {
  VkSemaphore acquired = VK_NULL_HANDLE;
  VkSemaphore drawn = VK_NULL_HANDLE;
};

class Commands {
 public:
  /// Keeps a reference to `device`.
  explicit Commands(const Device& device);

  /// Until what was submitted last has run.
  void wait() const;

  /// Waits, and returns the buffer emptied and ready to record.
  VkCommandBuffer begin() const;

  /// Returns at once.
  void submit(const Handover& handover = {}) const;

 private:
  const Device* device_;
  Owned<VkCommandPool> pool_;
  VkCommandBuffer buffer_ = VK_NULL_HANDLE;  ///< freed with its pool
  Owned<VkFence> finished_;
};

/// Runs what `record(buffer)` records, and waits for it. Not for a frame.
template <class Record>
void run_once(const Device& device, const Record& record) {
  const Commands commands(device);
  record(commands.begin());
  commands.submit();
  commands.wait();
}

/// Orders the memory accesses of earlier commands in `from` before those of later ones in `to`.
void barrier(VkCommandBuffer commands, VkPipelineStageFlags from, VkAccessFlags written,
             VkPipelineStageFlags to, VkAccessFlags accessed);

}  // namespace airlens::render
