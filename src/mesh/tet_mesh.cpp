#include "mesh/tet_mesh.hpp"

#include <numbers>
#include <numeric>

#include "base/error.hpp"
#include "base/text.hpp"
#include "base/units.hpp"
#include "capture/room/surface.hpp"
#include "kernels/prism.hpp"
#include "kernels/tetrahedron.hpp"

namespace airlens::mesh {
namespace {

/// Every layer has the same cells, so one layer tells all.
double layer_dihedral(const Triangulation& plan, double thickness) {
  double least = std::numbers::pi;
  for (const auto& triangle : plan.triangles) {
    const std::array<Vec2, 3> base = plan.corners(sorted(triangle));
    std::array<Vec3, 6> corners;
    for (std::size_t k = 0; k < 6; ++k) corners[k] = at_height(base[k % 3], k < 3 ? 0 : thickness);
    for (const kernels::TetShape& shape : kernels::prism_shape(corners))
      least = std::min(least, kernels::min_dihedral(shape));
  }
  return least / base::degree;
}

double layers_for(const room::Room& room, double size) {
  return std::max(1.0, std::round(room.height / size));
}

double estimate_nodes(const room::Room& room, double size) {
  double perimeter = 0;
  for (const geometry::Segment& wall : room.walls()) perimeter += wall.length();
  const double columns = room.floor_area() / (std::sqrt(0.75) * size * size) + perimeter / size / 2;
  return columns * (layers_for(room, size) + 1);
}

void check_node_count(double nodes, const room::Room& room, double size) {
  if (nodes <= max_nodes) return;
  double fitting = std::max(size, 1e-4) * 1.02;
  while (estimate_nodes(room, fitting) > 0.95 * max_nodes) fitting *= 1.02;
  throw base::InputError(
      "a size of {:g} m would give about {} nodes, and the limit is {}; use {} m or more", size,
      base::rounded(nodes), max_nodes, base::rounded(fitting * 1.05, 2));
}

std::size_t choose_layers(const Triangulation& plan, const room::Room& room, double size) {
  const auto natural = static_cast<std::size_t>(layers_for(room, size));
  const std::size_t most = std::min(3 * natural, max_nodes / plan.points.size() - 1);
  for (std::size_t layers = natural; layers <= most; layers += 1 + natural / 16) {
    const double thickness = room.height / static_cast<double>(layers);
    if (layer_dihedral(plan, thickness) >= wanted_dihedral) return layers;
  }
  return natural;
}

}  // namespace

TetMesh::TetMesh(Triangulation plan, double floor_z, double height, std::size_t layers)
    : plan_(std::move(plan)), locator_(plan_), layers_(layers) {
  nodes_.reserve(plan_.points.size() * (layers + 1));
  for (const Vec2 point : plan_.points) {
    for (std::size_t level = 0; level <= layers; ++level) {
      const double share = static_cast<double>(level) / static_cast<double>(layers);
      nodes_.push_back(at_height(point, floor_z + share * height));
    }
  }
  node_volumes_.resize(nodes_.size());
  for (std::size_t t = 0; t < plan_.triangles.size(); ++t) add_stack_volumes(t, node_volumes_);
  volume_ = std::reduce(node_volumes_.begin(), node_volumes_.end());
  add_boundary();
}

TetMesh::TetMesh(Triangulation plan, const room::Room& room, std::size_t layers,
                 const base::Progress& progress)
    : TetMesh(std::move(plan), room.floor_z, room.height, layers) {
  if (room.solid) take(immerse(*this, room, progress));
}

TetMesh::TetMesh(TetMesh empty, Immersion immersion) : TetMesh(std::move(empty)) {
  take(std::move(immersion));
}

void TetMesh::take(Immersion immersion) {
  immersion_ = std::move(immersion);
  node_volumes_ = immersion_.node_volumes;
  volume_ = std::reduce(node_volumes_.begin(), node_volumes_.end());
}

std::array<Index, 6> TetMesh::prism(std::size_t p) const {
  const std::array<Index, 3> triangle = sorted(plan_.triangles[p / layers_]);
  const Index a = node(triangle[0], p % layers_);
  const Index b = node(triangle[1], p % layers_);
  const Index c = node(triangle[2], p % layers_);
  return {a, b, c, a + 1, b + 1, c + 1};
}

void TetMesh::add_stack_volumes(std::size_t triangle, std::span<double> volumes) const {
  const std::array<Index, 6> corners = prism(triangle * layers_);
  const double quarter = kernels::prism_volume(positions(corners)) / 12;
  std::array<double, 6> shares{};
  for (const auto& tet : kernels::prism_tets) {
    for (const std::size_t corner : tet) shares[corner] += quarter;
  }
  for (std::size_t k = 0; k < 6; ++k) {
    for (std::size_t layer = 0; layer < layers_; ++layer) volumes[corners[k] + layer] += shares[k];
  }
}

Tet TetMesh::cell(std::size_t number) const {
  const std::array<Index, 6> corners = prism(number / 3);
  Tet tet{};
  for (std::size_t k = 0; k < 4; ++k) tet[k] = corners[kernels::prism_tets[number % 3][k]];
  // An anticlockwise triangle's numbers rise along two of its sides if sorting does not mirror it.
  const auto [a, b, c] = plan_.triangles[number / 3 / layers_];
  if ((a < b) != ((b < c) != (c < a))) std::swap(tet[2], tet[3]);
  return tet;
}

void TetMesh::add_boundary() {
  boundary_.reserve(2 * (plan_.triangles.size() + plan_.wall_edges.size() * layers_));
  for (const auto [a, b, c] : plan_.triangles) {
    boundary_.push_back({{node(a, 0), node(b, 0), node(c, 0)}, room::floor_surface});
    boundary_.push_back(
        {{node(a, layers_), node(c, layers_), node(b, layers_)}, room::ceiling_surface});
  }
  for (const WallEdge& edge : plan_.wall_edges) {
    const Index surface = room::first_wall_surface + edge.wall;
    for (std::size_t level = 0; level < layers_; ++level) {
      const Index a = node(edge.ends[0], level);
      const Index b = node(edge.ends[1], level);
      // The diagonal rises from the lower-numbered column, as the prism's does.
      boundary_.push_back({{b, a, a < b ? b + 1 : a + 1}, surface});
      boundary_.push_back({{a + 1, b + 1, std::min(a, b)}, surface});
    }
  }
}

double TetMesh::min_dihedral_degrees() const { return layer_dihedral(plan_, layer_thickness()); }

bool TetMesh::holds_air(const Tet& cell) const {
  return std::ranges::any_of(cell, [&](Index corner) { return is_live(corner); });
}

std::size_t TetMesh::air_cell_count() const {
  if (immersion_.parts.empty()) return cell_count();
  return static_cast<std::size_t>(
      std::ranges::count_if(cells(), [&](const Tet& cell) { return holds_air(cell); }));
}

void TetMesh::fill_dead(std::span<double> field) const {
  const std::vector<Index>& stand_ins = immersion_.stand_ins;
  for (std::size_t i = 0; i < stand_ins.size(); ++i) field[i] = field[stand_ins[i]];
}

TetMesh make_mesh(const room::Room& room, double size, const base::Progress& progress) {
  if (!(size > 0 && std::isfinite(size))) {
    throw base::InputError("the size is {} m, and must be positive", size);
  }
  check_node_count(estimate_nodes(room, size), room, size);
  Triangulation plan = triangulate(room, size);
  check_node_count(static_cast<double>(plan.points.size()) * (layers_for(room, size) + 1), room,
                   size);
  const std::size_t layers = choose_layers(plan, room, size);
  return {std::move(plan), room, layers, progress};
}

}  // namespace airlens::mesh
