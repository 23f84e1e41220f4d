// A forest of octrees on a lattice of roots. Leaves that share a face or an edge never differ by
// more than one level (Wang 2021, section 3.3.3). Near the floor they may be sliced into layers.
#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "mesh/grid_frame.hpp"

namespace airlens::octree {

inline constexpr unsigned deepest_level = 10;  ///< a corner's key has 3 bits for each level
inline constexpr std::size_t max_leaves = 50'000'000;

using Place = std::array<std::int32_t, 3>;

/// A box of the tree, at a place that is counted in boxes of its own size.
struct Cube {
  Place at{};
  unsigned level = 0;
  unsigned slices = 0;  ///< further halvings along z alone

  unsigned level_along(std::size_t axis) const { return axis == 2 ? level + slices : level; }

  Cube parent() const { return {{at[0] >> 1, at[1] >> 1, at[2] >> 1}, level - 1, slices}; }

  /// Bits 0, 1 and 2 of `k` choose the upper half along x, y and z.
  Cube child(int k) const {
    return {
        {2 * at[0] + (k & 1), 2 * at[1] + (k >> 1 & 1), 2 * at[2] + (k >> 2)}, level + 1, slices};
  }
  /// The lower half for 0, and the upper for 1.
  Cube slice(int k) const { return {{at[0], at[1], 2 * at[2] + k}, level, slices + 1}; }
  Cube moved(std::size_t axis, int steps) const {
    Cube other = *this;
    other.at[axis] += steps;
    return other;
  }

  /// Its side over a root's.
  double scale(std::size_t axis = 0) const { return 1.0 / (1U << level_along(axis)); }
  /// Its volume over a root's.
  double share() const { return scale() * scale() * scale(2); }

  /// The point at the given shares of its sides, in the room frame.
  Vec3 within(const mesh::GridFrame& frame, std::array<double, 3> shares = {0.5, 0.5, 0.5}) const {
    return frame.point((at[0] + shares[0]) * scale(), (at[1] + shares[1]) * scale(),
                       (at[2] + shares[2]) * scale(2));
  }
  bool operator==(const Cube&) const = default;
};

/// A leaf is halved along z while fewer than `count` of its height fit under it. So all leaves are
/// cut by the same planes, whatever their size, and no layer is skewed.
struct Layers {
  unsigned thinnest = 0;  ///< the level whose height the lowest layer has; 0 gives no layers
  unsigned count = 2;

  bool cut(const Cube& cube) const {
    return cube.level_along(2) < thinnest && static_cast<unsigned>(cube.at[2]) < count;
  }
};

class Tree {
 public:
  struct Node {
    Index number = 0;  ///< below node_count()
    Cube cube;
  };

  explicit Tree(mesh::CellCounts roots);

  /// With leaves of these levels, in the order of for_each_leaf(). They must tile() the roots.
  Tree(mesh::CellCounts roots, std::span<const Index> levels);

  const mesh::CellCounts& roots() const { return roots_; }
  std::size_t node_count() const { return first_children_.size(); }
  std::size_t leaf_count() const { return leaf_count_; }
  unsigned depth() const { return depth_; }
  /// The highest level along any axis.
  unsigned finest() const { return std::max(depth_, layers_.thinnest); }
  const Layers& layers() const { return layers_; }

  bool covers(const Cube& cube) const;
  bool is_leaf(const Node& node) const { return first_children_[node.number] == 0; }

  /// The node of a covered cube, or else the leaf that holds it. There must be no layers yet.
  Node find(const Cube& cube) const;

  /// The leaf that holds a covered cube of the finest level.
  Node leaf_at(const Place& place) const;

  /// After the last split().
  void slice(const Layers& layers);

  /// Gives a covered cube children, and splits whatever else the balance needs. More than
  /// `max_leaves`, or cubes too fine to be numbered, are an InputError.
  void split(const Cube& cube);

  template <class Visit>
  void for_each_root(const Visit& visit) const {
    Index number = 0;
    for (std::int32_t k = 0; k < static_cast<std::int32_t>(roots_[2]); ++k) {
      for (std::int32_t j = 0; j < static_cast<std::int32_t>(roots_[1]); ++j) {
        for (std::int32_t i = 0; i < static_cast<std::int32_t>(roots_[0]); ++i)
          visit(Node{number++, {{i, j, k}}});
      }
    }
  }

  /// Root by root, in Morton's order within each, and the layers of a cube from below.
  template <class Visit>
  void for_each_leaf(const Visit& visit) const {
    for_each_root([&](const Node& root) { descend(root, visit); });
  }

 private:
  void divide(const Node& leaf);

  template <class Visit>
  void descend(const Node& node, const Visit& visit) const {
    if (is_leaf(node)) return visit(node);
    const bool sliced = is_sliced(node);
    for (int k = 0; k < (sliced ? 2 : 8); ++k) {
      descend({first_children_[node.number] + static_cast<Index>(k),
               sliced ? node.cube.slice(k) : node.cube.child(k)},
              visit);
    }
  }

  bool is_sliced(const Node& node) const { return first_children_[node.number] >= first_slice_; }

  mesh::CellCounts roots_;
  std::vector<Index> first_children_;  ///< 0 for a leaf
  std::size_t leaf_count_;
  unsigned depth_ = 0;
  Layers layers_;
  Index first_slice_ = std::numeric_limits<Index>::max();  ///< the nodes from here on are layers
};

/// Whether leaves of these levels, in the order of Tree::for_each_leaf(), just fill so many roots.
bool tile(std::span<const Index> levels, std::size_t roots);

/// An InputError if `count` is over `max_leaves`.
void check_leaf_count(double count);

}  // namespace airlens::octree
