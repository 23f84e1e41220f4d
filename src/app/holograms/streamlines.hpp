// The ways that the air takes.
#pragma once

#include "app/holograms/canvas.hpp"
#include "fields/result.hpp"

namespace airlens::holograms {

/// From where air comes in, or else from all over the room. Each fades along its way.
void draw_streamlines(Canvas& canvas, const fields::Result& result);

}  // namespace airlens::holograms
