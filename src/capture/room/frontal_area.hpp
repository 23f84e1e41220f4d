// How much of the wind's way buildings hide.
#pragma once

#include "capture/room/terrain.hpp"
#include "capture/scan/scan.hpp"

namespace airlens::room {

/// The area (m2) of the silhouette seen along the unit vector `along`, summed over 1000 upright
/// strips. What is under the `terrain`, which may be null, does not count.
double frontal_area(const scan::Scan& surface, Vec2 along, const Terrain* terrain);

}  // namespace airlens::room
