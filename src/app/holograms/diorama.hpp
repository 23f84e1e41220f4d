// A room or a whole building as a model to turn in the hand, with a board that has its verdicts and
// its scale of colours. Each space has its gas of the worst moment.
#pragma once

#include "app/holograms/canvas.hpp"
#include "app/holograms/palette.hpp"
#include "fields/result.hpp"
#include "graphics/scene/font.hpp"
#include "graphics/scene/layer.hpp"

namespace airlens::holograms {

struct Diorama {
  scene::Layer layer;  ///< about the middle of its lowest floor
  float point = 0;     ///< the metres that suit a point of a line's width
  scene::View view;    ///< for a picture of Picture::size
};

Diorama compose_diorama(const fields::Result& whole, const scene::Font& font);

inline constexpr double miniature_size = 0.6;  ///< m, of its longest side

/// The same model on the `scale`, with no board, turned as the room is and standing at `foot`.
void draw_miniature(Canvas& canvas, const fields::Result& whole, const std::optional<Scale>& scale,
                    Vec3 foot);

}  // namespace airlens::holograms
