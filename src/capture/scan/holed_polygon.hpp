// Polygons with holes as triangles that share their corners, so that a closed surface stays closed.
#pragma once

#include "capture/scan/effort.hpp"
#include "capture/scan/scan.hpp"

namespace airlens::scan {

using IndexRing = std::vector<Index>;

/// The first ring is the outline, and the others are holes; all may run either way round. Their
/// vertices must exist. A very large polygon, or one that crosses itself, gets vertices of its own.
void add_holed_polygon(Scan& scan, std::vector<IndexRing> rings, Effort& effort);

}  // namespace airlens::scan
