// Potential and uniform flow on a grid, for the schemes that run there.
#pragma once

#include "mesh/grid.hpp"
#include "study/air.hpp"

namespace airlens::study {

/// The vents with the flows that they have in `air`, in place of any potentials.
std::vector<Vent> with_flows(std::vector<Vent> vents, const Air& air);

/// The result refers to `grid`. Vents that give a potential get the flows that they have on `mesh`.
Air solve_grid_air(const Case& study, const room::Room& room, const mesh::Grid& grid,
                   const mesh::TetMesh& mesh, const core::Progress& progress);

}  // namespace airlens::study
