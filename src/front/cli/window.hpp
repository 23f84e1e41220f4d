// A desktop window that Vulkan draws on, and that reports mouse and keyboard.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "graphics/render/handle.hpp"
#include "kernels/vec.hpp"

struct SDL_Window;

namespace airlens::cli {

struct WindowEvents {
  bool closed = false;
  Vec2 size{1, 1};       ///< in the units of the mouse
  VkExtent2D pixels{};   ///< none while it is minimised
  Vec2 mouse;            ///< from the top left
  Vec2 motion;           ///< since the last time
  bool pressed = false;  ///< the left button
  bool middle = false;
  bool right = false;
  bool shift = false;
  double wheel = 0;  ///< notches away from the user
  Vec3 walk;         ///< -1 to 1 each: to the right, ahead and up
  std::string key;   ///< such as "space" or "ctrl+z"
  std::string text;  ///< that was typed
};

class Window {
 public:
  /// Throws a base::Failure if there is no display.
  Window(int width, int height);

  /// That Vulkan's instance needs for it.
  std::vector<const char*> extensions() const;
  VkSurfaceKHR create_surface(VkInstance instance) const;

  /// Stops at a key, and at a press or release of a button, so that none is missed in a slow frame.
  WindowEvents poll();

 private:
  std::unique_ptr<SDL_Window, void (*)(SDL_Window*)> window_;
  Vec2 mouse_;
  std::uint32_t buttons_ = 0;
};

}  // namespace airlens::cli
