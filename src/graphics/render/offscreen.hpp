#pragma once

#include "graphics/render/bitmap.hpp"
#include "graphics/render/renderer.hpp"

namespace airlens::render {

/// Renders into memory.
class Offscreen {
 public:
  /// `size` is that of the bitmaps; a pixel of theirs is a point.
  Offscreen(const Device& device, const scene::Font& font, VkExtent2D size, std::uint32_t eyes = 1);

  /// A bitmap for each view.
  std::vector<Bitmap> draw(const scene::Scene& scene, std::span<const scene::View> views,
                           scene::Colour background);

 private:
  const Device* device_;
  Renderer renderer_;
  Image colour_;
  Target target_;
};

/// The layers of an 8-bit sRGB image, RGBA or BGRA, which is left in its attachment layout.
std::vector<Bitmap> read_back(const Device& device, VkImage image, const ImageShape& shape);

}  // namespace airlens::render
