#pragma once

#include "capture/scan/effort.hpp"
#include "capture/scan/scan.hpp"

namespace airlens::scan {

/// Some city models leave out the wall between two houses, which leaves one open when the other is
/// cut away. Where the level floor of the building made of the triangles from `first` on has an
/// edge with no wall, this hangs one from the roof's edges over it. z is up.
void close_party_walls(Scan& scan, std::size_t first, Effort& effort);

}  // namespace airlens::scan
