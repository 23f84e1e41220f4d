// Where a case's grid is to be fine.
#pragma once

#include "mesh/grid.hpp"
#include "model/site.hpp"

namespace airlens::solvers {

/// The case must have its defaults. Equal cells, as it gives them by `size` or `cells`.
mesh::GridFrame even_grid(const model::Case& study, const room::Room& room);

/// For Navier-Stokes flow with a `size`, that grid stretched: finer at walls, supplies, leaks,
/// heaters and the case's boxes, with faces on walls and obstacles. All its cells scale with the
/// size.
mesh::GridFrame plan_grid(const model::Case& study, const room::Room& room);

/// Of boxes in which the grid is coarser than the case asks.
void note_coarse_boxes(const model::Case& study, const mesh::Grid& grid, model::Warnings& warnings);

/// "45360 cells of about 0.1 m, down to 0.05 m".
std::string describe_cells(const mesh::Grid& grid);

}  // namespace airlens::solvers
