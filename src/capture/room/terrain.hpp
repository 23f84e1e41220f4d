// The height of uneven ground.
#pragma once

#include <vector>

#include "kernels/vec.hpp"

namespace airlens::room {

/// Heights on a square lattice, bilinear between its points. Beyond it, those of its edge go on.
struct Terrain {
  Vec2 origin;  ///< of the first point, in the room frame
  double spacing = 1;
  std::size_t columns = 0;      ///< along x; there are at least two, and two rows
  std::vector<double> heights;  ///< z, row by row

  std::size_t rows() const { return heights.size() / columns; }
  double height_at(Vec2 point) const;
};

}  // namespace airlens::room
