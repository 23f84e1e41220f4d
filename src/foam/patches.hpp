// What each patch of the mesh is called, and what it does to the air.
#pragma once

#include "foam/problem.hpp"

namespace airlens::foam {

inline constexpr double c_mu = 0.09;

/// The problem must have its mesh, layout and conditions.
std::vector<Patch> patches_of(const Problem& problem);

}  // namespace airlens::foam
