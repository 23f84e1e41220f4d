// Draws on a window's surface, through a swapchain.
#pragma once

#include "graphics/render/renderer.hpp"

namespace airlens::render {

class Presenter {
 public:
  /// Takes over the surface, and keeps references to the rest.
  Presenter(const Device& device, const scene::Font& font, VkSurfaceKHR surface);
  ~Presenter();
  Presenter(const Presenter&) = delete;
  Presenter(Presenter&&) = delete;
  Presenter& operator=(const Presenter&) = delete;
  Presenter& operator=(Presenter&&) = delete;

  /// Keeps pace with the display. `size` is the window's, in pixels; with none nothing is drawn.
  void show(const scene::Scene& scene, const FrameSettings& settings, VkExtent2D size);

 private:
  struct Screen {
    Owned<VkImageView> view;
    Target target;
    Owned<VkSemaphore> drawn;
  };

  void make_swapchain(VkExtent2D size);

  const Device* device_;
  Owned<VkSurfaceKHR> surface_;
  VkFormat format_;
  Renderer renderer_;
  PFN_vkAcquireNextImageKHR acquire_;
  PFN_vkQueuePresentKHR present_;
  Owned<VkSwapchainKHR> swapchain_;
  VkExtent2D asked_{};  ///< the size that it was made for; none if it is out of date
  std::vector<Screen> screens_;
  /// One more than may be in flight, since an image is acquired before the wait for a frame.
  std::array<Owned<VkSemaphore>, Renderer::frames_in_flight + 1> acquired_;
  std::size_t turn_ = 0;
};

}  // namespace airlens::render
