// A site's ground, trees and screens on the report's cuts.
#pragma once

#include "report/cut.hpp"
#include "report/html.hpp"

namespace airlens::report {

/// All that is under the terrain; empty on level ground.
std::string draw_ground(const Cut& upright, const room::Room& room);

/// Where a level cut that follows the terrain passes through the `upright` one, in its pixels.
std::vector<Vec2> trace_of_level(const Cut& level, const Cut& upright);

/// The crowns and screens that it passes through.
std::string draw_shelter_in(const Cut& upright, const model::Case& study);

std::vector<KeyEntry> shelter_key(const model::Case& study);

}  // namespace airlens::report
