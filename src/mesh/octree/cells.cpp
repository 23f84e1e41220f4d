#include "mesh/octree/cells.hpp"

#include "base/error.hpp"
#include "capture/room/unions.hpp"

namespace airlens::octree {
namespace {

class Linker {
 public:
  Linker(const Tree& tree, const mesh::GridFrame& frame, const Enclosure& enclosure, Cells& cells)
      : tree_(tree), frame_(frame), enclosure_(enclosure), cells_(cells) {}

  void link(Index cell) {
    const Cube& cube = cells_.cubes[cell];
    joined_.clear();
    for (std::uint8_t axis = 0; axis < 3; ++axis) {
      for (const bool high : {false, true}) cross({cube, cell, axis, high});
    }
    std::ranges::sort(joined_, {}, [](const auto& link) { return link.first; });
    for (const auto& [neighbour, side] : joined_) {
      cells_.neighbours.push_back(neighbour);
      cells_.inner.push_back(side);
    }
  }

 private:
  /// That at the side's lowest corner.
  Tree::Node leaf_beyond(const Side& side, const Cube& next) const {
    Place place{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const int far_end = axis == side.axis && !side.high ? 1 : 0;
      place[axis] =
          ((next.at[axis] + far_end) << (tree_.finest() - next.level_along(axis))) - far_end;
    }
    return tree_.leaf_at(place);
  }

  /// Unless the leaf `beyond` covers the whole side.
  bool cross_in_parts(const Side& side, const Cube& beyond) {
    const auto& [cube, owner, axis, high] = side;
    if (axis != 2 && beyond.level_along(2) > cube.level_along(2)) {
      for (int k = 0; k < 2; ++k) cross({cube.slice(k), owner, axis, high});
      return true;
    }
    if (beyond.level <= cube.level) return false;
    for (int k = 0; k < (axis == 2 ? 8 : 4); ++k) {
      if (((k >> axis & 1) != 0) != high) continue;
      Cube part = cube.child(k);
      if (cube.slices > 0)
        part = {{part.at[0], part.at[1], cube.at[2]}, part.level, cube.slices - 1};
      cross({part, owner, axis, high});
    }
    return true;
  }

  void cross(const Side& side) {
    const Cube next = side.cube.moved(side.axis, side.high ? 1 : -1);
    if (!tree_.covers(next)) return close(side, next);
    const Tree::Node leaf = leaf_beyond(side, next);
    if (cross_in_parts(side, leaf.cube)) return;
    const Index other = cells_.of_node[leaf.number];
    if (other == no_cell) return close(side, leaf.cube);
    if (other < side.owner) return;
    const Cube& own = cells_.cubes[side.owner];
    if (!enclosure_.blocks(own.within(frame_), leaf.cube.within(frame_))) {
      joined_.emplace_back(other, side);
      return;
    }
    close(side, leaf.cube);
    close({next, other, side.axis, !side.high}, own);
  }

  void close(const Side& side, const Cube& beyond) {
    Contact contact =
        enclosure_.first_contact(cells_.cubes[side.owner].within(frame_), beyond.within(frame_))
            .value_or(Contact{side.centre(frame_), {}, mesh::furniture_surface});
    if (contact.normal == Vec3{}) contact.normal = normalized(side.outward(frame_));
    cells_.boundary.push_back({side, contact});
  }

  const Tree& tree_;
  const mesh::GridFrame& frame_;
  const Enclosure& enclosure_;
  Cells& cells_;
  std::vector<std::pair<Index, Side>> joined_;
};

/// The new number of each cell, in the same order; `no_cell` outside the largest part.
std::vector<Index> number_largest_part(Cells& cells, double root_volume) {
  const auto count = static_cast<Index>(cells.cubes.size());
  room::Unions parts(count);
  for (std::size_t f = 0; f < cells.inner.size(); ++f)
    parts.join(cells.inner[f].owner, cells.neighbours[f]);
  std::vector<double> volumes(count);
  for (Index cell = 0; cell < count; ++cell)
    volumes[parts.least_with(cell)] += root_volume * cells.cubes[cell].share();
  const auto largest = static_cast<Index>(std::ranges::max_element(volumes) - volumes.begin());
  volumes[largest] = 0;
  cells.cut_off = std::ranges::max(volumes);
  std::vector<Index> numbers(count, no_cell);
  for (Index cell = 0, next = 0; cell < count; ++cell) {
    if (parts.least_with(cell) == largest) numbers[cell] = next++;
  }
  return numbers;
}

void renumber(Cells& cells, std::span<const Index> numbers) {
  std::size_t kept = 0;
  for (std::size_t cell = 0; cell < numbers.size(); ++cell) {
    if (numbers[cell] != no_cell) cells.cubes[kept++] = cells.cubes[cell];
  }
  cells.cubes.resize(kept);
  for (Index& cell : cells.of_node) cell = cell == no_cell ? no_cell : numbers[cell];
  for (Index& cell : cells.neighbours) cell = numbers[cell];
  std::erase(cells.neighbours, no_cell);
  const auto keep_own = [&](auto& sides) {
    for (Side& side : sides) side.owner = numbers[side.owner];
    std::erase_if(sides, [](const Side& side) { return side.owner == no_cell; });
  };
  keep_own(cells.inner);
  keep_own(cells.boundary);
}

constexpr double least_open_share = 0.05;

void take_nearest(const room::Patch& vent, Index number, const mesh::GridFrame& frame,
                  std::span<BoundarySide> sides) {
  std::vector<BoundarySide*> facing;
  for (BoundarySide& side : sides) {
    if (side.vent == no_vent && dot(normalized(side.outward(frame)), vent.surface.inward) < -0.5)
      facing.push_back(&side);
  }
  if (facing.empty()) {
    throw base::InputError("vent {}: the mesh has no face left for it; use a smaller size",
                           number + 1);
  }
  const Vec3 centre = vent.centre();
  std::ranges::stable_sort(
      facing, {}, [&](const BoundarySide* side) { return norm(side->contact.point - centre); });
  double area = 0;
  for (BoundarySide* side : facing) {
    side->vent = number;
    area += norm(side->outward(frame));
    if (area > 0.75 * vent.area()) return;
  }
}

}  // namespace

Vec3 Side::centre(const mesh::GridFrame& frame) const {
  std::array shares{0.5, 0.5, 0.5};
  shares[axis] = high ? 1 : 0;
  return cube.within(frame, shares);
}

Vec3 Side::outward(const mesh::GridFrame& frame) const {
  std::array<double, 3> area{};
  area[axis] = (high ? 1 : -1) * frame.face_area(axis) * cube.share() / cube.scale(axis);
  return frame.to_room(area[0], area[1], area[2]);
}

Cells find_cells(const Tree& tree, const mesh::GridFrame& frame, const Enclosure& enclosure,
                 const base::Progress& progress) {
  Cells cells{.of_node = std::vector(tree.node_count(), no_cell)};
  cells.cubes.reserve(tree.leaf_count());
  tree.for_each_leaf([&](const Tree::Node& leaf) {
    if (!enclosure.is_air(leaf.cube.within(frame))) return;
    cells.of_node[leaf.number] = static_cast<Index>(cells.cubes.size());
    cells.cubes.push_back(leaf.cube);
  });
  if (cells.cubes.empty()) throw base::InputError("the octree has no air left; use a smaller size");
  cells.inner.reserve(cells.cubes.size() * 13 / 4);
  cells.neighbours.reserve(cells.inner.capacity());
  Linker linker(tree, frame, enclosure, cells);
  for (Index cell = 0; cell < cells.cubes.size(); ++cell) {
    if (cell % 4096 == 0) progress.check();
    linker.link(cell);
  }
  renumber(cells, number_largest_part(cells, frame.cell_volume()));
  return cells;
}

std::vector<bool> mark_vents(std::span<const room::Patch> vents, const mesh::GridFrame& frame,
                             std::span<BoundarySide> sides) {
  std::vector<bool> displaced(vents.size());
  for (Index v = 0; v < vents.size(); ++v) {
    const room::Surface& surface = vents[v].surface;
    const std::vector<geometry::Segment> rim = geometry::edges_of(vents[v].shape);
    double area = 0;
    for (BoundarySide& side : sides) {
      if (side.contact.surface != surface.number || side.vent != no_vent ||
          !geometry::encloses(rim, surface.project(side.contact.point))) {
        continue;
      }
      side.vent = v;
      area += norm(side.outward(frame));
    }
    displaced[v] = area < least_open_share * vents[v].area();
  }
  for (Index v = 0; v < vents.size(); ++v) {
    if (displaced[v]) take_nearest(vents[v], v, frame, sides);
  }
  return displaced;
}

}  // namespace airlens::octree
