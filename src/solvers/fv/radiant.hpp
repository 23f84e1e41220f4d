// The mean radiant temperature (ISO 7726): that of a black enclosure which would send a small
// sphere as much as the surfaces do. It leaves out direct sunlight.
#pragma once

#include "solvers/fv/solver.hpp"

namespace airlens::fv {

/// In K at each cell, from rays at the corners of coarse blocks. The solver must carry heat.
mesh::Field radiant_temperatures(const Solver& solver);

}  // namespace airlens::fv
