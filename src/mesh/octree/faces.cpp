#include "mesh/octree/faces.hpp"

#include "capture/room/unions.hpp"
#include "mesh/octree/corners.hpp"

namespace airlens::octree {
namespace {

void add_face(const Side& side, const Corners& corners, unsigned depth, PolyMesh& mesh) {
  const int base = side.high ? 1 << side.axis : 0;
  const int first = 1 << (side.axis + (side.high ? 1 : 2)) % 3;
  const int second = 1 << (side.axis + (side.high ? 2 : 1)) % 3;
  const std::array ring{base, base + first, base + first + second, base + second, base};
  for (std::size_t k = 0; k < 4; ++k) {
    const Place from = corners.corner_of(side.cube, ring[k]);
    mesh.faces.items.push_back(*corners.find(from));
    const Place to = corners.corner_of(side.cube, ring[k + 1]);
    if (side.cube.level_along(from[2] == to[2] ? 0 : 2) >= depth) continue;  // None is finer.
    const auto middle = corners.find({std::midpoint(from[0], to[0]), std::midpoint(from[1], to[1]),
                                      std::midpoint(from[2], to[2])});
    if (middle) mesh.faces.items.push_back(*middle);
  }
  mesh.faces.close();
  mesh.owners.push_back(side.owner);
}

/// The vents come first.
std::pair<Index, Index> patch_key(const BoundarySide& side) {
  return {side.vent, side.vent == no_vent ? side.contact.surface : 0};
}

}  // namespace

PolyMesh join_faces(const Tree& tree, const mesh::GridFrame& frame, Cells& cells) {
  std::ranges::stable_sort(cells.boundary, {}, patch_key);
  const Corners corners(tree.roots(), tree.finest(), cells.cubes, cells.boundary);
  PolyMesh mesh{.points = corners.points(frame), .neighbours = cells.neighbours};
  const std::size_t count = cells.inner.size() + cells.boundary.size();
  mesh.owners.reserve(count);
  mesh.faces.starts.reserve(count + 1);
  mesh.faces.items.reserve(count * 17 / 4);
  const auto add = [&](const Side& side) { add_face(side, corners, tree.depth(), mesh); };
  std::ranges::for_each(cells.inner, add);
  for (std::size_t k = 0; k < cells.boundary.size(); ++k) {
    const BoundarySide& side = cells.boundary[k];
    if (k == 0 || patch_key(side) != patch_key(cells.boundary[k - 1])) {
      mesh.patches.push_back({side.contact.surface,
                              side.vent == no_vent ? std::nullopt : std::optional(side.vent),
                              static_cast<Index>(mesh.owners.size())});
    }
    ++mesh.patches.back().count;
    add(side);
  }
  mesh.centres.reserve(cells.cubes.size());
  mesh.volumes.reserve(cells.cubes.size());
  for (const Cube& cube : cells.cubes) {
    mesh.centres.push_back(cube.within(frame));
    mesh.volumes.push_back(frame.cell_volume() * cube.share());
  }
  return mesh;
}

Lists faces_at_boundary_points(const PolyMesh& mesh) {
  std::vector<bool> on_boundary(mesh.points.size());
  for (std::size_t face = mesh.neighbours.size(); face < mesh.faces.size(); ++face) {
    for (const Index point : mesh.faces[face]) on_boundary[point] = true;
  }
  return gather(mesh.points.size(), [&](const auto& add) {
    for (Index face = 0; face < mesh.faces.size(); ++face) {
      for (const Index point : mesh.faces[face]) {
        if (on_boundary[point]) add(point, face);
      }
    }
  });
}

void part_points(PolyMesh& mesh) {
  const Lists faces_at = faces_at_boundary_points(mesh);
  room::Unions groups;
  std::vector<Index> copies;
  for (Index point = 0; point < faces_at.size(); ++point) {
    const std::span<const Index> faces = faces_at[point];
    const auto borders = [&](Index face, Index cell) {
      return mesh.owners[face] == cell || (mesh.is_inner(face) && mesh.neighbours[face] == cell);
    };
    groups.reset(faces.size());
    for (Index a = 0; a < faces.size(); ++a) {
      for (Index b = 0; b < a; ++b) {
        if (borders(faces[a], mesh.owners[faces[b]]) ||
            (mesh.is_inner(faces[b]) && borders(faces[a], mesh.neighbours[faces[b]]))) {
          groups.join(a, b);
        }
      }
    }
    copies.assign(faces.size(), point);
    for (Index k = 1; k < faces.size(); ++k) {
      const Index group = groups.least_with(k);
      if (group == k) {
        copies[k] = static_cast<Index>(mesh.points.size());
        mesh.points.push_back(mesh.points[point]);
      }
      std::ranges::replace(mesh.faces[faces[k]], point, copies[group]);
    }
  }
}

}  // namespace airlens::octree
