// A layer as one glTF 2.0 file, which phones and browsers open.
#pragma once

#include <string>

#include "graphics/scene/font.hpp"
#include "graphics/scene/layer.hpp"

namespace airlens::render {

/// The layer has z up, and the file y. Its light is baked in, so colours keep to their scale in any
/// viewer. A line's width is `point` metres for each of its points. Sheets that are fixed to the
/// screen are left out.
std::string encode_glb(const scene::Layer& layer, const scene::Font& font, float point);

}  // namespace airlens::render
