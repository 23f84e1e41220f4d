// How much of each grid cell, and of each face, is air. Walls are cut exactly, so oblique ones lose
// no volume. A face is closed if anything, however thin, lies between the air of its two cells.
#pragma once

#include <vector>

#include "base/progress.hpp"
#include "mesh/grid_frame.hpp"

namespace airlens::mesh {

/// Shares of whole cells and faces, in the lattice's layout.
struct AirShares {
  std::vector<float> cells;
  std::array<std::vector<float>, 3> faces;
};

struct CutCells {
  AirShares prism;  ///< as if there were no furniture
  AirShares air;
  std::vector<Vec3> points;     ///< one in the air of each cell, near its middle
  std::vector<bool> near_wall;  ///< see columns_near_walls()
};

/// Whether a wall may cut a cell or its neighbours, for the cells of the lowest layer.
std::vector<bool> columns_near_walls(const GridFrame& frame, const room::Room& room);

CutCells cut_cells(const GridFrame& frame, const room::Room& room, const base::Progress& progress);

}  // namespace airlens::mesh
