// A Vulkan 1.1 device with one graphics queue.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "graphics/render/handle.hpp"

namespace airlens::render {

/// Lets another party, such as an OpenXR runtime, choose the device and add what it needs. Each
/// function succeeds or throws, and the Device owns what it returns.
struct DeviceMaker {
  std::function<VkInstance(const VkInstanceCreateInfo&)> create_instance;
  std::function<VkPhysicalDevice(VkInstance)> choose_physical;
  std::function<VkDevice(VkPhysicalDevice, const VkDeviceCreateInfo&)> create_device;
};

struct DeviceOptions {
  /// If set, Khronos' validation layer is required, and this gets its warnings and errors.
  std::function<void(std::string_view)> on_validation;
  std::optional<DeviceMaker> maker;
  std::vector<const char*> window_extensions{};  ///< of the instance, if it is to present
};

class Device {
 public:
  /// Without a maker, prefers a GPU to a software driver.
  explicit Device(DeviceOptions options = {});
  ~Device() = default;
  Device(const Device&) = delete;
  Device(Device&&) = delete;
  Device& operator=(const Device&) = delete;
  Device& operator=(Device&&) = delete;

  VkDevice operator*() const { return *device_; }
  VkPhysicalDevice physical() const { return physical_; }
  VkInstance instance() const { return *instance_; }
  std::uint32_t queue_family() const { return queue_family_; }

  /// A format without stencil that the device can use as a depth attachment.
  VkFormat depth_format() const;

  /// Whether it draws with the CPU.
  bool is_software() const;
  std::string name() const;

  /// With the `wishes` too, if there is such memory.
  Owned<VkDeviceMemory> allocate(const VkMemoryRequirements& needs,
                                 VkMemoryPropertyFlags properties,
                                 VkMemoryPropertyFlags wishes = 0) const;

  VkQueue queue() const { return queue_; }

  /// Waits until all that was submitted has run. A device that is lost counts as idle.
  void wait_until_idle() const { vkDeviceWaitIdle(*device_); }

  template <class Function>
  Function load(const char* name) const {
    return reinterpret_cast<Function>(vkGetInstanceProcAddr(*instance_, name));
  }

 private:
  void create_instance(const DeviceMaker& maker);
  void create_device(const DeviceMaker& maker);

  DeviceOptions options_;
  Owned<VkInstance> instance_;
  Owned<VkDebugUtilsMessengerEXT> messenger_;
  VkPhysicalDevice physical_ = VK_NULL_HANDLE;
  std::uint32_t queue_family_ = 0;
  Owned<VkDevice> device_;
  VkQueue queue_ = VK_NULL_HANDLE;
};

/// One of Vulkan's functions that an extension brings.
#define AIRLENS_VK_LOAD(device, name) (device).load<PFN_##name>(#name)

}  // namespace airlens::render
