// A point in the air of each of a grid's cells. Nearly all are the cell's middle, so only the
// others are stored.
#pragma once

#include <span>

#include "mesh/grid_frame.hpp"

namespace airlens::mesh {

class AirPoints {
 public:
  AirPoints() = default;
  /// Both arrays are in the lattice's layout. A cell with no volume gets its middle.
  AirPoints(const GridFrame& frame, std::span<const Vec3> points, std::span<const double> volumes);

  Vec3 operator[](std::size_t cell) const;

 private:
  Vec3 middle(std::size_t cell) const;

  kernels::Lattice lattice_;
  std::vector<Vec2> columns_;
  std::vector<double> heights_;
  std::vector<bool> is_moved_;
  std::vector<std::pair<Index, Vec3>> moved_;  ///< in the order of the cells
};

}  // namespace airlens::mesh
