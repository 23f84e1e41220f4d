#include "graphics/render/presenter.hpp"

#include <algorithm>
#include <bit>

#include "base/error.hpp"

namespace airlens::render {
namespace {

Owned<VkSemaphore> create_semaphore(const Device& device) {
  return create(*device, vkCreateSemaphore, vkDestroySemaphore,
                {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO}, "create a semaphore");
}

VkFormat format_for(const Device& device, VkSurfaceKHR surface) {
  VkBool32 presents = VK_FALSE;
  check(AIRLENS_VK_LOAD(device, vkGetPhysicalDeviceSurfaceSupportKHR)(
            device.physical(), device.queue_family(), surface, &presents),
        "reach the window");
  if (presents == VK_FALSE) {
    throw base::Failure(
        "{} cannot draw on this display; name another driver's file in VK_DRIVER_FILES",
        device.name());
  }
  const auto list = AIRLENS_VK_LOAD(device, vkGetPhysicalDeviceSurfaceFormatsKHR);
  for (const VkSurfaceFormatKHR offered :
       enumerate<VkSurfaceFormatKHR>([&](auto* count, VkSurfaceFormatKHR* items) {
         check(list(device.physical(), surface, count, items), "list the window's formats");
       })) {
    if (offered.colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR &&
        (offered.format == VK_FORMAT_B8G8R8A8_SRGB || offered.format == VK_FORMAT_R8G8B8A8_SRGB))
      return offered.format;
  }
  throw base::Failure("the display takes no 8-bit sRGB images; set it to 24-bit colour");
}

}  // namespace

Presenter::Presenter(const Device& device, const scene::Font& font, VkSurfaceKHR surface)
    : device_(&device),
      surface_(surface,
               [&device](VkSurfaceKHR own) {
                 AIRLENS_VK_LOAD(device, vkDestroySurfaceKHR)(device.instance(), own, nullptr);
               }),
      format_(format_for(device, surface)),
      renderer_(device, font,
                {.colour = format_,
                 .multisampled = !device.is_software(),  // It would halve the frame rate.
                 .layout = VK_IMAGE_LAYOUT_PRESENT_SRC_KHR}),
      acquire_(AIRLENS_VK_LOAD(device, vkAcquireNextImageKHR)),
      present_(AIRLENS_VK_LOAD(device, vkQueuePresentKHR)) {
  for (Owned<VkSemaphore>& semaphore : acquired_) semaphore = create_semaphore(device);
}

Presenter::~Presenter() { device_->wait_until_idle(); }

void Presenter::make_swapchain(VkExtent2D size) {
  const Device& device = *device_;
  device.wait_until_idle();
  screens_.clear();
  VkSurfaceCapabilitiesKHR can{};
  check(AIRLENS_VK_LOAD(device, vkGetPhysicalDeviceSurfaceCapabilitiesKHR)(device.physical(),
                                                                           *surface_, &can),
        "measure the window");
  const VkExtent2D extent{
      std::clamp(size.width, can.minImageExtent.width, can.maxImageExtent.width),
      std::clamp(size.height, can.minImageExtent.height, can.maxImageExtent.height)};
  if (extent.width == 0 || extent.height == 0) return;  // It is minimised.
  swapchain_ =
      create(*device, AIRLENS_VK_LOAD(device, vkCreateSwapchainKHR),
             AIRLENS_VK_LOAD(device, vkDestroySwapchainKHR),
             {.sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
              .surface = *surface_,
              .minImageCount = can.minImageCount + (can.minImageCount == can.maxImageCount ? 0 : 1),
              .imageFormat = format_,
              .imageExtent = extent,
              .imageArrayLayers = 1,
              .imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
              .preTransform = can.currentTransform,
              // The lowest bit is the opaque one. Any will do, since the pictures are opaque.
              .compositeAlpha = static_cast<VkCompositeAlphaFlagBitsKHR>(
                  1U << std::countr_zero(can.supportedCompositeAlpha)),
              .presentMode = VK_PRESENT_MODE_FIFO_KHR,
              .clipped = VK_TRUE,
              .oldSwapchain = *swapchain_},
             "create a swapchain");
  const auto list = AIRLENS_VK_LOAD(device, vkGetSwapchainImagesKHR);
  for (VkImage image : enumerate<VkImage>([&](auto* count, VkImage* items) {
         check(list(*device, *swapchain_, count, items), "list a swapchain's images");
       })) {
    Owned<VkImageView> view = create_view(device, image, {format_, extent});
    Target target = renderer_.make_target(extent, *view);
    screens_.push_back({std::move(view), std::move(target), create_semaphore(device)});
  }
  asked_ = size;
}

void Presenter::show(const scene::Scene& scene, const FrameSettings& settings, VkExtent2D size) {
  if (size.width == 0 || size.height == 0) return;
  if (size.width != asked_.width || size.height != asked_.height) make_swapchain(size);
  if (screens_.empty()) return;
  const auto holds = [&](VkResult result, std::string_view action) {
    if (result == VK_ERROR_OUT_OF_DATE_KHR || result == VK_SUBOPTIMAL_KHR) asked_ = {};
    if (result != VK_ERROR_OUT_OF_DATE_KHR) check(result, action);
    return result != VK_ERROR_OUT_OF_DATE_KHR;
  };
  VkSemaphore acquired = *acquired_[turn_];
  std::uint32_t index = 0;
  if (!holds(acquire_(**device_, *swapchain_, UINT64_MAX, acquired, VK_NULL_HANDLE, &index),
             "get the window's next image"))
    return;
  turn_ = (turn_ + 1) % acquired_.size();

  const Screen& screen = screens_[index];
  renderer_.record(screen.target, scene, settings);
  renderer_.submit({acquired, *screen.drawn});
  const VkPresentInfoKHR info{.sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
                              .waitSemaphoreCount = 1,
                              .pWaitSemaphores = screen.drawn.address(),
                              .swapchainCount = 1,
                              .pSwapchains = swapchain_.address(),
                              .pImageIndices = &index};
  holds(present_(device_->queue(), &info), "show a frame");
}

}  // namespace airlens::render
