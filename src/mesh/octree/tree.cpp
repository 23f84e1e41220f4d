#include "mesh/octree/tree.hpp"

#include <limits>

#include "base/error.hpp"

namespace airlens::octree {
namespace {

/// A Place must hold every corner and neighbour of the finest cubes.
void check_depth(unsigned depth, const mesh::CellCounts& roots) {
  constexpr std::size_t max_place = std::numeric_limits<Place::value_type>::max();
  if (depth <= deepest_level && std::ranges::max(roots) <= max_place >> depth) return;
  throw base::InputError("the octree's cells of level {} would be too fine; use lower levels",
                         depth);
}

}  // namespace

Tree::Tree(mesh::CellCounts roots)
    : roots_(roots),
      first_children_(roots[0] * roots[1] * roots[2]),
      leaf_count_(first_children_.size()) {}

Tree::Tree(mesh::CellCounts roots, std::span<const Index> levels) : Tree(roots) {
  auto next = levels.begin();
  std::vector<Node> waiting;
  for_each_root([&](const Node& root) {
    for (waiting = {root}; !waiting.empty();) {
      const Node node = waiting.back();
      waiting.pop_back();
      if (node.cube.level == *next) {
        ++next;
        continue;
      }
      divide(node);
      for (int k = 7; k >= 0; --k)
        waiting.push_back(
            {first_children_[node.number] + static_cast<Index>(k), node.cube.child(k)});
    }
  });
}

bool Tree::covers(const Cube& cube) const {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (cube.at[axis] < 0 ||
        static_cast<std::size_t>(cube.at[axis] >> cube.level_along(axis)) >= roots_[axis])
      return false;
  }
  return true;
}

Tree::Node Tree::find(const Cube& cube) const {
  const auto above = [&](unsigned levels) {
    return Place{cube.at[0] >> levels, cube.at[1] >> levels, cube.at[2] >> levels};
  };
  const auto [i, j, k] = above(cube.level);
  auto number = static_cast<Index>(
      static_cast<std::size_t>(i) +
      roots_[0] * (static_cast<std::size_t>(j) + roots_[1] * static_cast<std::size_t>(k)));
  unsigned rest = cube.level;
  while (rest > 0 && first_children_[number] != 0) {
    const auto [x, y, z] = above(--rest);
    number = first_children_[number] + static_cast<Index>((x & 1) + 2 * (y & 1) + 4 * (z & 1));
  }
  return {number, {above(rest), cube.level - rest}};
}

Tree::Node Tree::leaf_at(const Place& place) const {
  Node node = find({{place[0] >> finest(), place[1] >> finest(), place[2] >> finest()}});
  while (!is_leaf(node)) {
    const auto bit = [&](std::size_t axis) {
      return place[axis] >> (finest() - 1 - node.cube.level_along(axis)) & 1;
    };
    const bool sliced = is_sliced(node);
    const int k = sliced ? bit(2) : bit(0) + 2 * bit(1) + 4 * bit(2);
    node = {first_children_[node.number] + static_cast<Index>(k),
            sliced ? node.cube.slice(k) : node.cube.child(k)};
  }
  return node;
}

void Tree::slice(const Layers& layers) {
  check_depth(layers.thinnest, roots_);
  std::vector<Node> waiting;
  for_each_leaf([&](const Node& leaf) {
    if (layers.cut(leaf.cube)) waiting.push_back(leaf);
  });
  layers_ = layers;
  first_slice_ = static_cast<Index>(first_children_.size());
  while (!waiting.empty()) {
    const Node node = waiting.back();
    waiting.pop_back();
    if (!layers.cut(node.cube)) continue;
    check_leaf_count(static_cast<double>(++leaf_count_));
    const auto first = static_cast<Index>(first_children_.size());
    first_children_[node.number] = first;
    first_children_.resize(first + 2);
    waiting.insert(waiting.end(), {{first, node.cube.slice(0)}, {first + 1, node.cube.slice(1)}});
  }
}

void Tree::split(const Cube& cube) {
  if (!is_leaf(find(cube))) return;
  // Its 18 neighbours must exist. Their parents are its own, and those beside that on its side.
  for (int k = 0; k < 7 && cube.level > 0; ++k) {
    Cube parent = cube.parent();
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if ((k >> axis & 1) != 0) parent.at[axis] += (cube.at[axis] & 1) != 0 ? 1 : -1;
    }
    if (covers(parent)) split(parent);
  }
  divide(find(cube));
}

void Tree::divide(const Node& leaf) {
  const Cube& cube = leaf.cube;
  if (cube.level >= depth_) check_depth(cube.level + 1, roots_);
  leaf_count_ += 7;
  check_leaf_count(static_cast<double>(leaf_count_));
  first_children_[leaf.number] = static_cast<Index>(first_children_.size());
  first_children_.resize(first_children_.size() + 8);
  depth_ = std::max(depth_, cube.level + 1);
}

bool tile(std::span<const Index> levels, std::size_t roots) {
  const auto size_of = [](Index level) { return std::uint64_t{1} << 3 * (deepest_level - level); };
  std::uint64_t filled = 0;  // in cubes of the deepest level
  for (const Index level : levels) {
    if (level > deepest_level || filled % size_of(level) != 0) return false;
    filled += size_of(level);
  }
  return filled == roots * size_of(0);
}

void check_leaf_count(double count) {
  if (count <= max_leaves) return;
  throw base::InputError(
      "the octree would have more than {} million cells; use a larger size, lower levels or "
      "smaller boxes",
      max_leaves / 1'000'000);
}

}  // namespace airlens::octree
