// Where the readings put a leak.
#pragma once

#include "analysis/inverse/finding.hpp"
#include "app/holograms/canvas.hpp"

namespace airlens::holograms {

/// Beads fill the region, the larger the likelier. One that cannot be trusted is not drawn.
void draw_leak_region(Canvas& canvas, const inverse::Finding& finding);

}  // namespace airlens::holograms
