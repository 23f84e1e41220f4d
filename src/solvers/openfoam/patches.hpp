// What each patch of the mesh is called, and what it does to the air.
#pragma once

#include "solvers/openfoam/problem.hpp"

namespace airlens::openfoam {

/// The problem must have its mesh, layout and conditions.
std::vector<Patch> patches_of(const Problem& problem);

/// For buoyant air, which would come back in through an outlet. Every outflow then has a given
/// flow, and one face of a wall fixes the pressure.
void fix_all_flows(std::vector<Patch>& patches);

}  // namespace airlens::openfoam
