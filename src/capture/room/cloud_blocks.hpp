// Buildings from a cloud that was taken from the air or from the street, as upright prisms.
#pragma once

#include "capture/room/terrain.hpp"
#include "capture/scan/site_scan.hpp"

namespace airlens::room {

/// The cloud is in metres with z up. A building is what stands over 2 m above the `ground` on at
/// least 8 m2: a roof, or walls round a place where no ground was seen. Each step of over 3 m in a
/// roof starts another prism. All reach down to `floor_z`. With `is_flattened` that is the ground
/// too, and each keeps its height over its own. What was assumed is added to the result's notes.
scan::Scan blocks_of_cloud(const scan::SiteScan& cloud, const Terrain& ground, double floor_z,
                           bool is_flattened);

}  // namespace airlens::room
