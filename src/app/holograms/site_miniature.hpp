// A site with its wind, as a model for a table. Its ground stays as it is while the wind turns.
#pragma once

#include "app/holograms/canvas.hpp"
#include "app/holograms/shown_field.hpp"

namespace airlens::holograms {

/// Of a result outdoors, standing at `foot`. The `field` is shown on a slice near the ground.
void draw_site_miniature(Canvas& canvas, const fields::Result& result,
                         const std::optional<ShownField>& field, Vec3 foot);

/// Of the `outdoors` of a room's result, turned as the site lies round the room, which has a pin.
/// It has no colours, since the legend is the room's.
void draw_surroundings_miniature(Canvas& canvas, const fields::Result& whole, Vec3 foot);

}  // namespace airlens::holograms
