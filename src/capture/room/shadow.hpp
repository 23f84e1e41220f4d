// The outline of a solid as seen from above.
#pragma once

#include "capture/scan/effort.hpp"
#include "capture/scan/scan.hpp"
#include "geometry/polygon.hpp"

namespace airlens::room {

/// The rings round all that a closed surface, in metres and facing outwards, stands over. Outlines
/// run anticlockwise and holes clockwise. Detail of a few millimetres may be lost.
std::vector<geometry::Ring> shadow_of(const scan::Scan& shell, scan::Effort& effort);

}  // namespace airlens::room
