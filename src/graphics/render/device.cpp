#include "graphics/render/device.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "base/error.hpp"
#include "graphics/render/loader.hpp"

namespace airlens::render {
namespace {

VKAPI_ATTR VkBool32 VKAPI_CALL forward_message(VkDebugUtilsMessageSeverityFlagBitsEXT /*severity*/,
                                               VkDebugUtilsMessageTypeFlagsEXT /*types*/,
                                               const VkDebugUtilsMessengerCallbackDataEXT* message,
                                               void* options) {
  static_cast<DeviceOptions*>(options)->on_validation(message->pMessage);
  return VK_FALSE;
}

/// For a multisampled pass that still hands its depth to a headset. Vulkan 1.2 has both.
constexpr std::array needed_extensions{VK_KHR_CREATE_RENDERPASS_2_EXTENSION_NAME,
                                       VK_KHR_DEPTH_STENCIL_RESOLVE_EXTENSION_NAME};

VkPhysicalDeviceProperties properties_of(VkPhysicalDevice physical) {
  VkPhysicalDeviceProperties properties{};
  vkGetPhysicalDeviceProperties(physical, &properties);
  return properties;
}

bool has_needed_extensions(VkPhysicalDevice physical) {
  const auto offered =
      enumerate<VkExtensionProperties>([&](auto* count, VkExtensionProperties* items) {
        check(vkEnumerateDeviceExtensionProperties(physical, nullptr, count, items),
              "list a device's extensions");
      });
  return std::ranges::all_of(needed_extensions, [&](std::string_view name) {
    return std::ranges::any_of(offered, [&](const auto& one) { return one.extensionName == name; });
  });
}

std::optional<std::uint32_t> graphics_family(VkPhysicalDevice physical) {
  const auto families =
      enumerate<VkQueueFamilyProperties>([&](auto* count, VkQueueFamilyProperties* items) {
        vkGetPhysicalDeviceQueueFamilyProperties(physical, count, items);
      });
  for (std::uint32_t family = 0; family < families.size(); ++family) {
    constexpr VkQueueFlags both = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    if ((families[family].queueFlags & both) == both) return family;
  }
  return std::nullopt;
}

/// Higher is better, and zero is of no use.
int merit(VkPhysicalDevice physical) {
  const VkPhysicalDeviceProperties properties = properties_of(physical);
  if (properties.apiVersion < VK_API_VERSION_1_1 || !graphics_family(physical) ||
      !has_needed_extensions(physical))
    return 0;
  if (properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU) return 3;
  return properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU ? 1 : 2;
}

VkInstance create_own_instance(const VkInstanceCreateInfo& info) {
  VkInstance instance = VK_NULL_HANDLE;
  check(vkCreateInstance(&info, nullptr, &instance), "start");
  return instance;
}

VkPhysicalDevice best_physical(VkInstance instance) {
  const auto candidates = enumerate<VkPhysicalDevice>([&](auto* count, VkPhysicalDevice* items) {
    check(vkEnumeratePhysicalDevices(instance, count, items), "list its devices");
  });
  if (candidates.empty()) check(VK_ERROR_INCOMPATIBLE_DRIVER, "start");
  return *std::ranges::max_element(candidates, {}, merit);
}

VkDevice create_own_device(VkPhysicalDevice physical, const VkDeviceCreateInfo& info) {
  VkDevice device = VK_NULL_HANDLE;
  check(vkCreateDevice(physical, &info, nullptr, &device), "open the device");
  return device;
}

}  // namespace

Device::Device(DeviceOptions options) : options_(std::move(options)) {
  if (!has_loader()) check(VK_ERROR_INCOMPATIBLE_DRIVER, "start");
  const DeviceMaker maker =
      options_.maker.value_or(DeviceMaker{create_own_instance, best_physical, create_own_device});
  create_instance(maker);
  physical_ = maker.choose_physical(*instance_);
  if (merit(physical_) == 0) {
    throw base::Failure("the driver of {} lacks Vulkan 1.1 with {}; update it", name(),
                        needed_extensions.back());
  }
  create_device(maker);
}

void Device::create_instance(const DeviceMaker& maker) {
  const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                      .pApplicationName = "Airlens",
                                      .apiVersion = VK_API_VERSION_1_1};
  VkInstanceCreateInfo info{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                            .pApplicationInfo = &application};
  const std::array layers{"VK_LAYER_KHRONOS_validation"};
  std::vector<const char*> extensions = options_.window_extensions;
  const std::array checks{VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT};
  const VkValidationFeaturesEXT features{.sType = VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT,
                                         .enabledValidationFeatureCount = count_of(checks),
                                         .pEnabledValidationFeatures = checks.data()};
  if (options_.on_validation) {
    info.pNext = &features;
    info.enabledLayerCount = count_of(layers);
    info.ppEnabledLayerNames = layers.data();
    extensions.insert(extensions.end(), {VK_EXT_DEBUG_UTILS_EXTENSION_NAME,
                                         VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME});
  }
  info.enabledExtensionCount = count_of(extensions);
  info.ppEnabledExtensionNames = extensions.data();
  VkInstance instance = maker.create_instance(info);
  instance_ = {instance, [](VkInstance owned) { vkDestroyInstance(owned, nullptr); }};
  if (!options_.on_validation) return;
  messenger_ = create(instance, AIRLENS_VK_LOAD(*this, vkCreateDebugUtilsMessengerEXT),
                      AIRLENS_VK_LOAD(*this, vkDestroyDebugUtilsMessengerEXT),
                      {.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
                       .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT |
                                          VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
                       .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT |
                                      VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT,
                       .pfnUserCallback = forward_message,
                       .pUserData = &options_},
                      "listen to the validation layer");
}

void Device::create_device(const DeviceMaker& maker) {
  queue_family_ = *graphics_family(physical_);
  const float priority = 1;
  const VkDeviceQueueCreateInfo queue{.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                      .queueFamilyIndex = queue_family_,
                                      .queueCount = 1,
                                      .pQueuePriorities = &priority};
  const VkPhysicalDeviceMultiviewFeatures multiview{
      .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTIVIEW_FEATURES, .multiview = VK_TRUE};
  std::vector<const char*> extensions(needed_extensions.begin(), needed_extensions.end());
  if (!options_.window_extensions.empty()) extensions.push_back(VK_KHR_SWAPCHAIN_EXTENSION_NAME);
  const VkDeviceCreateInfo info{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                .pNext = &multiview,
                                .queueCreateInfoCount = 1,
                                .pQueueCreateInfos = &queue,
                                .enabledExtensionCount = count_of(extensions),
                                .ppEnabledExtensionNames = extensions.data()};
  VkDevice device = maker.create_device(physical_, info);
  device_ = {device, [](VkDevice owned) { vkDestroyDevice(owned, nullptr); }};
  vkGetDeviceQueue(device, queue_family_, 0, &queue_);
}

bool Device::is_software() const {
  return properties_of(physical_).deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU;
}

std::string Device::name() const { return properties_of(physical_).deviceName; }

VkFormat Device::depth_format() const {
  VkFormatProperties properties{};
  vkGetPhysicalDeviceFormatProperties(physical_, VK_FORMAT_D32_SFLOAT, &properties);
  const bool usable =
      (properties.optimalTilingFeatures & VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT) != 0;
  return usable ? VK_FORMAT_D32_SFLOAT : VK_FORMAT_X8_D24_UNORM_PACK32;  // Vulkan promises one.
}

Owned<VkDeviceMemory> Device::allocate(const VkMemoryRequirements& needs,
                                       VkMemoryPropertyFlags properties,
                                       VkMemoryPropertyFlags wishes) const {
  VkPhysicalDeviceMemoryProperties memory{};
  vkGetPhysicalDeviceMemoryProperties(physical_, &memory);
  for (const VkMemoryPropertyFlags wanted : {properties | wishes, properties}) {
    for (std::uint32_t type = 0; type < memory.memoryTypeCount; ++type) {
      const bool allowed = (needs.memoryTypeBits >> type & 1U) != 0;
      if (!allowed || (memory.memoryTypes[type].propertyFlags & wanted) != wanted) continue;
      return create(*device_, vkAllocateMemory, vkFreeMemory,
                    {.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                     .allocationSize = needs.size,
                     .memoryTypeIndex = type},
                    "allocate memory");
    }
  }
  throw base::Failure("the Vulkan device has no suitable kind of memory");
}

}  // namespace airlens::render
