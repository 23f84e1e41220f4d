#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "graphics/scene/layer.hpp"

namespace airlens::render {

/// sRGB with premultiplied alpha, row by row from the top.
struct Bitmap {
  std::uint32_t width = 0;
  std::uint32_t height = 0;
  std::vector<scene::Colour> pixels;

  scene::Colour at(std::size_t x, std::size_t y) const { return pixels[y * width + x]; }
};

std::string encode_png(const Bitmap& bitmap);

}  // namespace airlens::render
