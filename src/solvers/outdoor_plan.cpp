#include "solvers/outdoor_plan.hpp"

#include <map>

#include "base/text.hpp"
#include "model/interior.hpp"

namespace airlens::solvers {
namespace {

constexpr double usual_cells = 500'000;
constexpr double cells_per_face =
    12;  // That a face on a building brings, with its buffer and wake.
constexpr double thickest_first_layer = 0.5;  // m

/// The side of a cube on the ground that has as much volume for its surface, but at most the
/// height.
double building_size(const model::Site& site) {
  const double bulk = 5 * site.room.solid->volume() / surface_area(site.room.furniture);
  return std::clamp(bulk, site.tallest / 10, site.tallest);
}

/// The least level that halves `size` to `wanted` or less.
unsigned level_for(double size, double wanted) {
  return static_cast<unsigned>(
      std::clamp<double>(std::ceil(std::log2(size / wanted) - 1e-6), 0, octree::deepest_level));
}

/// Where two triangles meet at over 30 degrees, or one ends in the air.
std::vector<std::array<Vec3, 2>> sharp_edges(const room::Room& room) {
  const scan::Scan& surface = room.furniture;
  std::map<std::pair<Index, Index>, std::vector<Vec3>> normals;
  for (const scan::Triangle& triangle : surface.triangles) {
    for (std::size_t k = 0; k < 3; ++k) {
      normals[std::minmax(triangle[k], triangle[(k + 1) % 3])].push_back(
          normalized(surface.vector_area(triangle)));
    }
  }
  const auto is_aloft = [&](Vec3 point) { return point.z > room.ground_z(plan(point)) + 0.01; };
  std::vector<std::array<Vec3, 2>> edges;
  for (const auto& [ends, own] : normals) {
    const std::array edge{surface.vertices[ends.first], surface.vertices[ends.second]};
    const bool is_sharp = own.size() != 2 || std::abs(dot(own[0], own[1])) < 0.866;
    if (is_sharp && std::ranges::any_of(edge, is_aloft)) edges.push_back(edge);
  }
  return edges;
}

/// The flow leaves a building at its edges, so they get another level where that is cheap.
void plan_edges(const model::Site& site, double cell, octree::Refinement& plan) {
  constexpr double cells_round_edge = 30;  // For each cell's length of it.
  std::vector<std::array<Vec3, 2>> edges = sharp_edges(site.room);
  double length = 0;
  for (const auto& [from, to] : edges) length += norm(to - from);
  if (cells_round_edge * length / cell > usual_cells / 5) return;
  plan.edges = std::move(edges);
  plan.edge_level = plan.surface_level + 1;
}

/// With a few cells more or fewer along each axis, so that walls and roofs which lie along the grid
/// come near its planes at that level. An edge that is fitted from far off skews its cells, and the
/// wind then clings to it.
mesh::GridFrame aligned(const mesh::GridFrame& frame, const room::Room& room, unsigned level) {
  constexpr double leeway = 0.15;
  const scan::Scan& surface = room.furniture;
  mesh::CellCounts counts = frame.lattice.counts;
  for (std::size_t axis = 0; axis < (room.terrain ? 2U : 3U); ++axis) {
    const auto usual = static_cast<double>(counts[axis]);
    std::vector<std::pair<double, double>>
        walls;  // Its share of the way along the box, and its area.
    for (const scan::Triangle& triangle : surface.triangles) {
      const Vec3 area = surface.vector_area(triangle);
      if (std::abs(frame.to_grid(area)[axis]) > 0.9999 * norm(area))
        walls.emplace_back(frame.coordinates(surface.vertices[triangle[0]])[axis] / usual,
                           norm(area));
    }
    const auto misfit = [&](std::size_t count) {
      const double change = static_cast<double>(count) / usual - 1;
      double sum = 0;
      for (const auto& [share, area] : walls) {
        const double off = std::remainder(
            std::ldexp(share * static_cast<double>(count), static_cast<int>(level)), 1);
        sum += area * (off * off + 0.2 * change * change);
      }
      return sum;
    };
    const auto most = static_cast<std::size_t>(leeway * usual);
    const std::size_t first = counts[axis] - most;
    for (std::size_t count = first; count <= first + 2 * most; ++count) {
      if (misfit(count) < misfit(counts[axis])) counts[axis] = count;
    }
  }
  return mesh::fit_grid(room, counts);
}

room::Box box_round(Vec3 centre, Vec3 reach) { return {centre - reach, centre + reach}; }

Vec3 absolute(Vec3 v) { return {std::abs(v.x), std::abs(v.y), std::abs(v.z)}; }

void plan_apertures(double usual_size, octree::Refinement& plan) {
  const double across = plan.apertures.size() <= 12 ? 6 : 4;
  for (const room::Aperture& aperture : plan.apertures) {
    const double width = std::min(aperture.size.x, aperture.size.y);
    const Vec3 reach = absolute(aperture.size.x / 2 * aperture.u) +
                       absolute(aperture.size.y / 2 * aperture.v) +
                       absolute((aperture.thickness + width) / 2 * aperture.outward);
    plan.spots.push_back(
        {box_round(aperture.centre, reach), std::max(level_for(usual_size, width / across),
                                                     level_for(plan.frame.spacing[2], width / 3))});
  }
}

void plan_shelter(const model::Case& study, double usual_size, octree::Refinement& plan) {
  const auto add = [&](const room::Box& box, double wanted) {
    plan.spots.push_back({box, std::min(level_for(usual_size, wanted), plan.surface_level)});
  };
  for (const model::Tree& tree : study.trees) {
    const double half = tree.height / 2;
    add(box_round(tree.at + Vec3{0, 0, half}, {tree.radius, tree.radius, half}), 0.7 * tree.radius);
  }
  for (const model::Screen& screen : study.screens) {
    const Vec3 run = screen.to - screen.from;
    const int pieces = static_cast<int>(norm(run) / (4 * screen.height)) + 1;
    const Vec3 half_up{0, 0, screen.height / 2};
    for (int k = 0; k < pieces; ++k) {
      add(box_round(screen.from + (k + 0.5) / pieces * run + half_up,
                    absolute(0.5 / pieces * run) + half_up),
          screen.height / 4);
    }
  }
}

}  // namespace

double default_outdoor_size(const model::Site& site) {
  return *base::parse_number(
      base::rounded(std::max(site.tallest / 2, std::cbrt(site.room.volume() / 30'000)), 2));
}

// Levels follow from the default size, so that the case's own size scales all cells alike.
unsigned plan_open_air(const model::Case& study, const model::Site& site,
                       octree::Refinement& plan) {
  const model::OctreeSettings& given = study.octree;
  const double usual_size = default_outdoor_size(site);
  const double affordable =
      std::sqrt(cells_per_face * surface_area(site.room.furniture) / usual_cells);
  const unsigned usual_level = std::min(level_for(usual_size, building_size(site) / 11),
                                        std::max(level_for(usual_size, affordable), 1U) - 1);
  plan.surface_level = given.surface_level.value_or(given.max_level.value_or(usual_level));
  plan.buffer = 2;
  plan.wake = at_height(6 * normalized(site.wind->velocity), 0);
  if (!given.surface_level && !given.max_level)
    plan_edges(site, std::ldexp(usual_size, -static_cast<int>(plan.surface_level)), plan);
  if (!study.grid_cells)
    plan.frame = aligned(plan.frame, site.room, std::max(plan.edge_level, plan.surface_level));
  plan.layers = {level_for(plan.frame.spacing[2], std::min(thickest_first_layer, site.tallest / 6)),
                 2};
  if (const auto interior = model::interior_of(study, site)) plan.apertures = interior->apertures;
  plan_apertures(usual_size, plan);
  plan_shelter(study, usual_size, plan);
  for (const model::Stack& stack : study.stacks) {
    const double reach = stack.diameter;
    plan.spots.push_back({box_round(stack.at, {reach, reach, 3 * reach}),
                          std::min(level_for(usual_size, stack.diameter), plan.surface_level + 3)});
  }
  if (plan.max_level == 0 || given.max_level) return plan.max_level;
  const unsigned highest = std::max(plan.max_level, plan.surface_level);
  plan.max_level = octree::deepest_level;
  return highest;
}

std::optional<std::string> outdoor_mesh_fault(const fields::Result& result) {
  const octree::Mesh& mesh = *result.octree;
  const octree::PolyMesh& poly = mesh.poly();
  double area = 0;
  double faces = 0;
  for (const octree::FacePatch& patch : poly.patches) {
    if (patch.surface != mesh::furniture_surface) continue;
    for (Index face = patch.start; face < patch.start + patch.count; ++face) {
      const double own = norm(poly.shape_of(face).area);
      area += own;
      faces += own / result.spacing(poly.owners[face])[0];
    }
  }
  const double along = area > 0 ? building_size(*result.site) * faces / area : 0;
  if (along >= 9.5) return std::nullopt;
  return fmt::format("a building has about {:.0f} cells along it, where the guidelines ask for 10",
                     along);
}

}  // namespace airlens::solvers
