// Surfels grouped into things that could have been moved as one.
#pragma once

#include <span>
#include <vector>

#include "capture/room/surfels.hpp"

namespace airlens::registration {

/// Groups that stand apart in plan. A table and the chairs round it are one.
std::vector<std::vector<room::Surfel>> pieces_of(std::span<const room::Surfel> surfels);

}  // namespace airlens::registration
