// Numbers the corners that cubes share. They are kept root by root, so that finding one stays local
// however large the tree is.
#pragma once

#include "mesh/octree/cells.hpp"
#include "mesh/octree/lists.hpp"

namespace airlens::octree {

class Corners {
 public:
  Corners(mesh::CellCounts roots, unsigned depth, std::span<const Cube> cubes,
          std::span<const BoundarySide> sides);

  /// Counted in the finest cubes. `k` is as for Cube::child().
  Place corner_of(const Cube& cube, int k) const {
    const unsigned finer = depth_ - cube.level;
    return {(cube.at[0] + (k & 1)) << finer, (cube.at[1] + (k >> 1 & 1)) << finer,
            (cube.at[2] + (k >> 2)) << (finer - cube.slices)};
  }

  std::optional<Index> find(const Place& place) const {
    const std::span<const Index> keys = keys_[root_of(place)];
    const auto found = std::ranges::lower_bound(keys, key_of(place));
    if (found == keys.end() || *found != key_of(place)) return std::nullopt;
    return static_cast<Index>(&*found - keys_.items.data());
  }

  /// In the order of their numbers.
  std::vector<Vec3> points(const mesh::GridFrame& frame) const;

 private:
  Index mask() const { return (1U << depth_) - 1; }

  std::size_t root_of(const Place& place) const {
    const auto whole = [&](std::size_t axis) {
      return static_cast<std::size_t>(place[axis] >> depth_);
    };
    return whole(0) + row_ * whole(1) + plane_ * whole(2);
  }

  Index key_of(const Place& place) const {
    const auto part = [&](unsigned axis) {
      return (static_cast<Index>(place[axis]) & mask()) << (axis * depth_);
    };
    return part(0) | part(1) | part(2);
  }

  unsigned depth_;
  std::size_t row_;
  std::size_t plane_;
  Lists keys_;
};

}  // namespace airlens::octree
