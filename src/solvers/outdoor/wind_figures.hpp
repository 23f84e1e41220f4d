// What a result tells of the wind beside its velocities, whichever engine has solved it.
#pragma once

#include "fields/result.hpp"
#include "solvers/outdoor/cell_flow.hpp"

namespace airlens::outdoor {

/// Adds the pressure and k, the flows through coupled spaces, what intakes get of each stack, and
/// warnings on the mesh.
void describe_wind(const fields::Result& meshed, const SolverCells& cells, const CellFlow& flow,
                   const base::Progress& progress, fields::Air& air);

}  // namespace airlens::outdoor
