// Holograms of a site's ground, and of what a case stands on it.
#pragma once

#include "app/holograms/canvas.hpp"
#include "model/case.hpp"

namespace airlens::holograms {

inline constexpr scene::Colour stack_colour{255, 176, 96};
inline constexpr scene::Colour intake_colour{96, 200, 255};

/// With flat faces, which smooth shading would round off.
void draw_buildings(Canvas& canvas, const room::Room& room);

/// The terrain within the outline of `room`, which is a box outdoors, and the case's trees,
/// screens, stacks and intakes. All are in the site's frame. The buildings are not drawn.
void draw_site_features(Canvas& canvas, const model::Case& study, const room::Room& room);

}  // namespace airlens::holograms
