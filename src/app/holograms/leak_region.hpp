// Where the readings put a leak.
#pragma once

#include "analysis/inverse/finding.hpp"
#include "app/holograms/immersed_shapes.hpp"

namespace airlens::holograms {

/// Beads fill the region, the larger the likelier. One that cannot be trusted is not drawn.
void draw_leak_region(Canvas& canvas, const inverse::Finding& finding);

/// It allocates nothing.
void label_leak_region(Canvas& canvas, Lettering& lettering, const inverse::Finding& finding,
                       const Viewer& viewer);

}  // namespace airlens::holograms
