#include "front/cli/window.hpp"

#include <SDL.h>
#include <SDL_vulkan.h>

#include "base/error.hpp"
#include "base/text.hpp"

namespace airlens::cli {
namespace {

[[noreturn]] void fail(std::string_view cause) {
  throw base::Failure("cannot open a window ({}); `airlens play` and `airlens run` need no display",
                      cause);
}

SDL_Window* open_window(int width, int height) {
  SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
  if (SDL_InitSubSystem(SDL_INIT_VIDEO) != 0) fail(SDL_GetError());
  // With no display SDL falls back on a driver that shows nothing.
  const std::string_view driver = SDL_GetCurrentVideoDriver();
  if (driver == "offscreen" || driver == "dummy") fail("there is no display");
  SDL_Window* window =
      SDL_CreateWindow("Airlens", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, width, height,
                       SDL_WINDOW_RESIZABLE | SDL_WINDOW_VULKAN | SDL_WINDOW_ALLOW_HIGHDPI);
  if (window == nullptr) fail(SDL_GetError());
  SDL_SetWindowMinimumSize(window, 640, 400);
  return window;
}

void close_window(SDL_Window* window) {
  SDL_DestroyWindow(window);
  SDL_QuitSubSystem(SDL_INIT_VIDEO);
}

Vec2 pixels(int x, int y) { return {static_cast<double>(x), static_cast<double>(y)}; }

}  // namespace

Window::Window(int width, int height) : window_(open_window(width, height), close_window) {}

std::vector<const char*> Window::extensions() const {
  return render::enumerate<const char*>([&](unsigned* count, const char** names) {
    if (SDL_Vulkan_GetInstanceExtensions(window_.get(), count, names) == SDL_FALSE)
      fail(SDL_GetError());
  });
}

VkSurfaceKHR Window::create_surface(VkInstance instance) const {
  VkSurfaceKHR surface = VK_NULL_HANDLE;
  if (SDL_Vulkan_CreateSurface(window_.get(), instance, &surface) == SDL_FALSE)
    fail(SDL_GetError());
  return surface;
}

WindowEvents Window::poll() {
  WindowEvents events;
  const std::uint32_t before = buttons_;
  for (SDL_Event event; buttons_ == before && events.key.empty() && events.text.empty() &&
                        SDL_PollEvent(&event) != 0;) {
    if (event.type == SDL_QUIT) events.closed = true;
    if (event.type == SDL_TEXTINPUT) events.text = event.text.text;
    if (event.type == SDL_MOUSEWHEEL) events.wheel += event.wheel.preciseY;
    if (event.type == SDL_MOUSEMOTION) {
      mouse_ = pixels(event.motion.x, event.motion.y);
      if (buttons_ != 0) events.motion += pixels(event.motion.xrel, event.motion.yrel);
    }
    if (event.type == SDL_MOUSEBUTTONDOWN) buttons_ |= 1U << (event.button.button - 1);
    if (event.type == SDL_MOUSEBUTTONUP) buttons_ &= ~(1U << (event.button.button - 1));
    if (event.type != SDL_KEYDOWN) continue;
    const SDL_Keysym key = event.key.keysym;
    if (event.key.repeat != 0 && key.sym != SDLK_LEFT && key.sym != SDLK_RIGHT &&
        key.sym != SDLK_BACKSPACE)
      continue;
    const bool control = (key.mod & KMOD_CTRL) != 0;
    events.key = std::string(control ? "ctrl+" : "") +
                 (control && (key.mod & KMOD_SHIFT) != 0 ? "shift+" : "") +
                 base::lower_case(SDL_GetKeyName(key.sym));
  }
  const Uint8* down = SDL_GetKeyboardState(nullptr);
  const auto axis = [&](SDL_Scancode more, SDL_Scancode less) {
    return static_cast<double>(down[more] - down[less]);
  };
  if ((SDL_GetModState() & KMOD_CTRL) == 0) {
    events.walk = {axis(SDL_SCANCODE_D, SDL_SCANCODE_A), axis(SDL_SCANCODE_W, SDL_SCANCODE_S),
                   axis(SDL_SCANCODE_E, SDL_SCANCODE_Q)};
  }
  int width = 0;
  int height = 0;
  SDL_GetWindowSize(window_.get(), &width, &height);
  events.size = pixels(std::max(width, 1), std::max(height, 1));
  SDL_Vulkan_GetDrawableSize(window_.get(), &width, &height);
  if ((SDL_GetWindowFlags(window_.get()) & SDL_WINDOW_MINIMIZED) == 0)
    events.pixels = {static_cast<std::uint32_t>(width), static_cast<std::uint32_t>(height)};
  events.mouse = mouse_;
  // What moved before a release belongs to the drag, and what moved before a press does not.
  events.pressed = (buttons_ & SDL_BUTTON_LMASK) != 0;
  events.middle = (before & SDL_BUTTON_MMASK) != 0;
  events.right = (before & SDL_BUTTON_RMASK) != 0;
  events.shift = (SDL_GetModState() & KMOD_SHIFT) != 0;
  return events;
}

}  // namespace airlens::cli
