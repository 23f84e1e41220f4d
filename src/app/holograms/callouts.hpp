// What a picture writes over its scene: the colour bar, and labels that point at things without
// covering one another.
#pragma once

#include <span>
#include <string>

#include "app/holograms/lettering.hpp"

namespace airlens::holograms {

struct Callout {
  glm::vec2 target{};  ///< on the screen
  std::string text;
  scene::Colour colour;
};

/// Keeps within `frame` (left, top, right, bottom). One that finds no free place is left out.
void draw_callouts(Lettering& lettering, std::span<const Callout> callouts, glm::vec4 frame);

/// An upright colour bar of `size` points, with its ticks and their values on the right.
void draw_colour_bar(Lettering& lettering, glm::vec2 top_left, glm::vec2 size, const Scale& scale,
                     float text_size);

}  // namespace airlens::holograms
