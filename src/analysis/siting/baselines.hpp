// Placements that take no thought, against which the chosen one is held.
#pragma once

#include "analysis/siting/region.hpp"

namespace airlens::siting {

using Placement = std::vector<Vec3>;

inline constexpr std::size_t random_trials = 100;

/// One detector in the middle of each of `count` equal parts of the floor: at 0.3 m, at 1.5 m, and
/// 0.3 m under the ceiling, or as near to those as is allowed.
std::vector<Placement> even_placements(const Region& region, std::size_t count);

/// Seeded, and so always the same.
std::vector<Placement> random_placements(const Region& region, std::size_t count);

}  // namespace airlens::siting
