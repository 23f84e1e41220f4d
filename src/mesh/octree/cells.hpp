// The leaves that hold air, and the square faces between and round them.
#pragma once

#include "base/progress.hpp"
#include "mesh/octree/enclosure.hpp"
#include "mesh/octree/tree.hpp"

namespace airlens::octree {

inline constexpr Index no_cell = std::numeric_limits<Index>::max();
inline constexpr Index no_vent = std::numeric_limits<Index>::max();

/// One side of a cube, as seen from the cell `owner`, which is that cube or holds it.
struct Side {
  Cube cube;
  Index owner = 0;
  std::uint8_t axis = 0;
  bool high = false;  ///< it looks along the axis

  Vec3 centre(const mesh::GridFrame& frame) const;
  /// As long as the side's area, m2.
  Vec3 outward(const mesh::GridFrame& frame) const;
};

struct BoundarySide : Side {
  Contact contact;  ///< on the way from the owner's centre through the side
  Index vent = no_vent;
};

struct Cells {
  std::vector<Cube> cubes;
  std::vector<Index> of_node;  ///< for each node of the tree, or `no_cell`
  std::vector<Side> inner;     ///< ordered by owner, and then by neighbour, which is the higher
  std::vector<Index> neighbours;
  std::vector<BoundarySide> boundary;
  double cut_off = 0;  ///< m3, in the largest part of the air that was left out
};

/// A leaf holds air if its centre does, and two are joined if nothing lies between their centres,
/// so a sheet parts them however thin it is. Only the largest joined part is kept, since a solver
/// could fix no pressure in the others. With no air at all it is an InputError.
Cells find_cells(const Tree& tree, const mesh::GridFrame& frame, const Enclosure& enclosure,
                 const base::Progress& progress);

/// A vent has the sides whose contacts lie on it. If furniture covers it, or it is too small to
/// have any, it takes the nearest that face its way. Returns whether each vent had to do that.
std::vector<bool> mark_vents(std::span<const room::Patch> vents, const mesh::GridFrame& frame,
                             std::span<BoundarySide> sides);

}  // namespace airlens::octree
