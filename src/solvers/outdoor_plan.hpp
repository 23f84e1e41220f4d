// The cells round buildings, by the guidelines of COST 732 (Franke et al. 2007) and the AIJ
// (Tominaga et al. 2008): ten or more along a building, and head height in the third from the
// ground or above.
#pragma once

#include "fields/result.hpp"

namespace airlens::solvers {

/// Half the tallest building's height, and more where that would pass 30,000 cells.
double default_outdoor_size(const model::Site& site);

/// Refines a plan that has its frame and the case's own levels. Returns the level that a box or a
/// source may have without asking.
unsigned plan_open_air(const model::Case& study, const model::Site& site, octree::Refinement& plan);

/// Where the mesh of a result outdoors falls short of the guidelines, as a reason to doubt it.
std::optional<std::string> outdoor_mesh_fault(const fields::Result& result);

}  // namespace airlens::solvers
