// Every later release must read these arrays, so a name never changes its meaning.
#include "fields/stored_mesh.hpp"

#include "base/error.hpp"
#include "model/interior.hpp"

namespace airlens::fields {
namespace {

using Reals = std::vector<double>;
using Integers = std::vector<Index>;

constexpr std::array<std::string_view, 3> aperture_names{"grid.apertures.x", "grid.apertures.y",
                                                         "grid.apertures.z"};

constexpr std::array<std::string_view, 3> plane_names{"frame.planes.x", "frame.planes.y",
                                                      "frame.planes.z"};

void require(bool fits) {
  if (!fits)
    throw base::InputError(
        "the stored mesh is damaged; copy the file again, or run the case again");
}

/// A missing array is empty.
template <class Value>
std::span<const Value> rows_of(const std::map<std::string, std::vector<Value>, std::less<>>& arrays,
                               std::string_view name, std::size_t width) {
  const auto found = arrays.find(name);
  if (found == arrays.end()) return {};
  require(found->second.size() % width == 0);
  return found->second;
}

template <class Arrays>
auto exactly(const Arrays& arrays, std::string_view name, std::size_t size) {
  const auto values = rows_of(arrays, name, 1);
  require(values.size() == size);
  return values;
}

bool all_under(std::span<const Index> numbers, std::size_t end) {
  return std::ranges::all_of(numbers, [&](Index number) { return number < end; });
}

void append_points(Reals& flat, std::span<const Vec2> points) {
  for (const Vec2 point : points) flat.insert(flat.end(), {point.x, point.y});
}

std::vector<Vec2> points_of(std::span<const double> flat) {
  std::vector<Vec2> points(flat.size() / 2);
  for (std::size_t k = 0; k < points.size(); ++k) points[k] = {flat[2 * k], flat[2 * k + 1]};
  return points;
}

// The room.

void store_room(const room::Room& room, StoredMesh& stored) {
  const auto add = [&](const geometry::Ring& ring) {
    append_points(stored.reals["room.corners"], ring);
    stored.integers["room.rings"].push_back(static_cast<Index>(ring.size()));
  };
  add(room.outline);
  std::ranges::for_each(room.holes, add);
  stored.reals["room.floor_height"] = {room.floor_z, room.height};
  stored.integers["room.furnished"] = {room.solid ? 1U : 0U};
}

/// With the furniture of `present`.
room::Room stored_room(const StoredMesh& stored, room::Room present) {
  std::span<const double> corners = rows_of(stored.reals, "room.corners", 2);
  std::vector<geometry::Ring> rings;
  for (const std::size_t count : rows_of(stored.integers, "room.rings", 1)) {
    require(count >= 3 && 2 * count <= corners.size());
    rings.push_back(points_of(corners.first(2 * count)));
    corners = corners.subspan(2 * count);
  }
  const auto levels = exactly(stored.reals, "room.floor_height", 2);
  require(!rings.empty() && std::abs(levels[0]) < room::max_coordinate);
  const std::vector holes(rings.begin() + 1, rings.end());
  if (rings[0] == present.outline && holes == present.holes && levels[0] == present.floor_z &&
      levels[1] == present.height)
    return present;
  room::Room room = base::in_context(
      "the stored room", [&] { return room::make_room(rings[0], holes, levels[1], levels[0]); });
  room.furniture = std::move(present.furniture);
  room.solid = present.solid;
  room.terrain = present.terrain;
  return room;
}

// Tetrahedra.

void store_tetrahedra(const mesh::TetMesh& mesh, StoredMesh& stored) {
  append_points(stored.reals["tetrahedra.points"], mesh.plan().points);
  Integers& triangles = stored.integers["tetrahedra.triangles"];
  for (const auto [a, b, c] : mesh.plan().triangles) triangles.insert(triangles.end(), {a, b, c});
  Integers& edges = stored.integers["tetrahedra.wall_edges"];
  for (const auto [ends, wall] : mesh.plan().wall_edges)
    edges.insert(edges.end(), {ends[0], ends[1], wall});
  stored.integers["tetrahedra.layers"] = {static_cast<Index>(mesh.layers())};
  const mesh::Immersion& immersion = mesh.immersion();
  if (!immersion.solid) return;
  stored.integers["tetrahedra.is_cut"].assign(immersion.is_cut.begin(), immersion.is_cut.end());
  Integers& cuts = stored.integers["tetrahedra.cuts"];
  for (const mesh::CutPrism& cut : immersion.cuts)
    cuts.insert(cuts.end(), cut.nodes.begin(), cut.nodes.end());
  stored.integers["tetrahedra.parts"] = immersion.parts;
  stored.integers["tetrahedra.stand_ins"] = immersion.stand_ins;
  stored.reals["tetrahedra.volumes"] = immersion.node_volumes;
  stored.reals["tetrahedra.lost_volumes"] = {immersion.pocket_volume, immersion.unseen_volume};
}

/// It must tile the floor, in triangles that the locator's buckets can hold.
void check_tiling(const mesh::Triangulation& plan, const room::Room& room) {
  const auto area_of = [](const geometry::Bounds& box) { return box.size().x * box.size().y; };
  const double floor = area_of(geometry::bounds_of(room.outline));
  double area = 0;
  double boxes = 0;
  for (const auto& triangle : plan.triangles) {
    const std::array<Vec2, 3> corners = plan.corners(triangle);
    const double own = cross(corners[1] - corners[0], corners[2] - corners[0]) / 2;
    require(own > 0);
    area += own;
    boxes += area_of(geometry::bounds_of(corners));
  }
  require(std::abs(area / room.floor_area() - 1) < 1e-3 && boxes < 100 * floor &&
          norm(geometry::bounds_of(plan.points).size()) <
              2 * norm(geometry::bounds_of(room.outline).size()));
}

mesh::Triangulation stored_plan(const StoredMesh& stored, const room::Room& room) {
  mesh::Triangulation plan{.points = points_of(rows_of(stored.reals, "tetrahedra.points", 2))};
  const std::size_t count = plan.points.size();
  const auto corners = rows_of(stored.integers, "tetrahedra.triangles", 3);
  const auto edges = rows_of(stored.integers, "tetrahedra.wall_edges", 3);
  require(all_under(corners, count) && corners.size() < 9 * count && edges.size() <= 3 * count);
  for (std::size_t k = 0; k < corners.size(); k += 3)
    plan.triangles.push_back({corners[k], corners[k + 1], corners[k + 2]});
  const std::size_t walls = room.walls().size();
  for (std::size_t k = 0; k < edges.size(); k += 3) {
    require(all_under(edges.subspan(k, 2), count) && edges[k + 2] < walls);
    plan.wall_edges.push_back({{edges[k], edges[k + 1]}, edges[k + 2]});
  }
  check_tiling(plan, room);
  return plan;
}

mesh::Immersion stored_immersion(const StoredMesh& stored, const mesh::TetMesh& empty,
                                 const room::Room& room) {
  const std::size_t nodes = empty.node_count();
  const auto is_cut = exactly(stored.integers, "tetrahedra.is_cut", empty.prism_count());
  const auto cuts = rows_of(stored.integers, "tetrahedra.cuts", 6);
  const auto parts = exactly(stored.integers, "tetrahedra.parts", nodes);
  const auto stand_ins = exactly(stored.integers, "tetrahedra.stand_ins", nodes);
  const auto volumes = exactly(stored.reals, "tetrahedra.volumes", nodes);
  const auto lost = exactly(stored.reals, "tetrahedra.lost_volumes", 2);
  const auto is_live = [&](Index node) { return node < nodes && parts[node] != mesh::no_part; };
  require(all_under(cuts, nodes) && std::ranges::all_of(stand_ins, is_live));
  mesh::Immersion immersion{.solid = room.solid,
                            .is_cut = {is_cut.begin(), is_cut.end()},
                            .cuts = std::vector<mesh::CutPrism>(cuts.size() / 6),
                            .node_volumes = {volumes.begin(), volumes.end()},
                            .parts = {parts.begin(), parts.end()},
                            .stand_ins = {stand_ins.begin(), stand_ins.end()},
                            .pocket_volume = lost[0],
                            .unseen_volume = lost[1]};
  for (std::size_t k = 0; k < cuts.size(); ++k) immersion.cuts[k / 6].nodes[k % 6] = cuts[k];
  for (Index node = 0; node < nodes; ++node) {
    require(is_live(node) ? parts[node] < nodes && volumes[node] > 0 : volumes[node] == 0);
    if (is_live(node)) immersion.part_count = std::max(immersion.part_count, parts[node] + 1);
  }
  for (std::size_t p = 0; p < is_cut.size(); ++p)
    require(is_cut[p] != 0 || std::ranges::all_of(empty.prism(p), is_live));
  return immersion;
}

mesh::TetMesh stored_tetrahedra(const StoredMesh& stored, const room::Room& room) {
  mesh::Triangulation plan = stored_plan(stored, room);
  const std::size_t layers = exactly(stored.integers, "tetrahedra.layers", 1)[0];
  require(layers > 0 && (layers + 1) * plan.points.size() <= 2 * mesh::max_nodes);
  mesh::TetMesh empty(std::move(plan), room.floor_z, room.height, layers);
  if (!room.solid) return empty;
  mesh::Immersion immersion = stored_immersion(stored, empty, room);
  return {std::move(empty), std::move(immersion)};
}

// Cells.

void store_frame(const mesh::GridFrame& frame, StoredMesh& stored) {
  stored.reals["frame.origin"] = {frame.origin.x, frame.origin.y, frame.origin.z};
  stored.reals["frame.along"] = {frame.along.x, frame.along.y};
  stored.reals["frame.spacing"].assign(frame.spacing.begin(), frame.spacing.end());
  for (const std::size_t count : frame.lattice.counts)
    stored.integers["frame.counts"].push_back(static_cast<Index>(count));
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (!frame.planes[axis].empty())
      stored.reals[std::string(plane_names[axis])] = frame.planes[axis];
  }
}

/// It must cover the room and the cells' `points`, and little else.
mesh::GridFrame stored_frame(const StoredMesh& stored, const room::Room& room,
                             std::span<const Vec3> points) {
  const auto origin = exactly(stored.reals, "frame.origin", 3);
  const auto spacing = exactly(stored.reals, "frame.spacing", 3);
  const auto counts = exactly(stored.integers, "frame.counts", 3);
  const double cells = 1.0 * counts[0] * counts[1] * counts[2];
  require(cells > 0 && cells <= mesh::max_grid_cells);
  mesh::GridFrame frame{{origin[0], origin[1], origin[2]},
                        points_of(exactly(stored.reals, "frame.along", 2))[0],
                        {spacing[0], spacing[1], spacing[2]},
                        kernels::Lattice({counts[0], counts[1], counts[2]})};
  require(std::abs(norm(frame.along) - 1) < 1e-9);
  const double across = norm(geometry::bounds_of(room.outline).size()) + room.height;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto planes = rows_of(stored.reals, plane_names[axis], 1);
    require(planes.empty() || (planes.size() == counts[axis] + 1 && planes[0] == 0));
    frame.planes[axis].assign(planes.begin(), planes.end());
    require(std::min(spacing[axis], std::ranges::min(frame.sides_along(axis))) > 1e-9 &&
            std::max(spacing[axis], frame.offset(axis, counts[axis])) < 2 * across);
  }
  const auto check = [&](Vec3 point) {
    const auto at = frame.coordinates(point);
    for (std::size_t axis = 0; axis < 3; ++axis)
      require(at[axis] > -1 && at[axis] < counts[axis] + 1);
  };
  for (const Vec2 corner : room.outline) check(at_height(corner, room.ceiling_z()));
  std::ranges::for_each(points, check);
  return frame;
}

void store_grid(const mesh::Grid& grid, StoredMesh& stored) {
  store_frame(grid.frame(), stored);
  const auto unpadded = [&](const auto& values) {
    Reals dense;
    dense.reserve(grid.lattice().cell_count());
    grid.lattice().for_each_cell([&](std::size_t cell, auto...) { dense.push_back(values[cell]); });
    return dense;
  };
  stored.reals["grid.volumes"] = unpadded(grid.node_volumes());
  for (std::size_t axis = 0; axis < 3; ++axis)
    stored.reals[std::string(aperture_names[axis])] = unpadded(grid.apertures(axis));
}

mesh::Grid stored_grid(const StoredMesh& stored, const room::Room& room,
                       std::span<const Vec3> points) {
  const mesh::GridFrame frame = stored_frame(stored, room, points);
  const kernels::Lattice& lattice = frame.lattice;
  const auto padded = [&]<class Value>(std::string_view name, std::vector<Value>& values) {
    auto next = exactly(stored.reals, name, lattice.cell_count()).begin();
    values.resize(lattice.size());
    lattice.for_each_cell([&](std::size_t cell, auto...) {
      require(*next >= 0 && *next < 1e30);
      values[cell] = static_cast<Value>(*next++);
    });
  };
  mesh::GridCells cells{.points = std::vector<Vec3>(lattice.size())};
  padded("grid.volumes", cells.volumes);
  for (std::size_t axis = 0; axis < 3; ++axis) padded(aperture_names[axis], cells.apertures[axis]);
  std::size_t live = 0;
  lattice.for_each_cell([&](std::size_t cell, auto...) {
    const bool is_live = cells.volumes[cell] > 0;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      require(cells.apertures[axis][cell] == 0 ||
              (is_live && cells.volumes[cell - lattice.strides[axis]] > 0));
    }
    if (!is_live) return;
    require(live < points.size());
    cells.points[cell] = points[live++];
  });
  require(live > 0 && live == points.size());
  return {frame, room, std::move(cells)};
}

void store_octree(const octree::Mesh& mesh, StoredMesh& stored) {
  store_frame(mesh.frame(), stored);
  const octree::Leaves leaves = mesh.leaves();
  stored.integers["octree.levels"] = leaves.levels;
  stored.integers["octree.is_cell"].assign(leaves.is_cell.begin(), leaves.is_cell.end());
  if (leaves.layers.thinnest > 0)
    stored.integers["octree.layers"] = {leaves.layers.thinnest, leaves.layers.count};
  if (!leaves.lifts.empty()) stored.reals["octree.lifts"] = leaves.lifts;
  stored.reals["octree.volumes"] = mesh.poly().volumes;
}

octree::Mesh stored_octree(const StoredMesh& stored, const room::Room& room,
                           std::span<const Vec3> points) {
  const auto levels = rows_of(stored.integers, "octree.levels", 1);
  const auto is_cell = rows_of(stored.integers, "octree.is_cell", 1);
  const auto volumes = exactly(stored.reals, "octree.volumes", points.size());
  octree::Leaves leaves{{levels.begin(), levels.end()}, {is_cell.begin(), is_cell.end()}};
  if (stored.integers.contains("octree.layers")) {
    const auto layers = exactly(stored.integers, "octree.layers", 2);
    require(layers[1] <= 8);
    leaves.layers = {layers[0], layers[1]};
  }
  if (stored.reals.contains("octree.lifts")) {
    const auto lifts = exactly(stored.reals, "octree.lifts", points.size());
    leaves.lifts.assign(lifts.begin(), lifts.end());
  }
  require(!points.empty() && std::ranges::count(leaves.is_cell, true) == std::ssize(points) &&
          std::ranges::min(volumes) > 0);
  const mesh::GridFrame frame = stored_frame(stored, room, points);
  require(!frame.is_stretched() && octree::tile(leaves.levels, frame.lattice.cell_count()));
  return {frame,
          room,
          leaves,
          {.centres = {points.begin(), points.end()}, .volumes = {volumes.begin(), volumes.end()}}};
}

}  // namespace

StoredMesh store_mesh(const Result& result) {
  StoredMesh stored;
  store_room(result.site->room, stored);
  if (result.grid) store_grid(*result.grid, stored);
  if (result.octree) store_octree(*result.octree, stored);
  if (!result.on_cells() || result.poisson) store_tetrahedra(*result.mesh, stored);
  return stored;
}

Result with_mesh(const StoredMesh& stored, std::span<const Vec3> points, Result result) {
  if (!stored.integers.contains("room.furnished") ||
      (exactly(stored.integers, "room.furnished", 1)[0] != 0) != bool(result.site->room.solid))
    return result;
  model::Site site = *result.site;
  site.room = stored_room(stored, std::move(site.room));
  result.site = std::make_shared<const model::Site>(std::move(site));
  const room::Room& room = result.site->room;
  if (stored.reals.contains("grid.volumes")) {
    result.grid = std::make_shared<const mesh::Grid>(stored_grid(stored, room, points));
  } else if (stored.reals.contains("octree.volumes")) {
    result.octree = std::make_shared<const octree::Mesh>(
        stored_octree(stored, model::airspace_of(result.solved, *result.site), points));
  }
  if (stored.reals.contains("tetrahedra.points"))
    result.mesh = mesh::LazyMesh(stored_tetrahedra(stored, room));
  return result;
}

}  // namespace airlens::fields
