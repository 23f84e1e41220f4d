#include "mesh/octree/refinement.hpp"

#include "mesh/octree/ground.hpp"

namespace airlens::octree {
namespace {

constexpr double cells_across_vent = 4;
constexpr double jet_reach = 3;  // In the vent's widths.

Region region_at(const room::Patch& vent, const Refinement& wanted) {
  const room::Surface& surface = vent.surface;
  const geometry::Bounds extent = geometry::bounds_of(vent.shape);
  const double width = std::min(extent.size().x, extent.size().y);
  const double halvings =
      std::log2(cells_across_vent * std::ranges::max(wanted.frame.spacing) / width);
  const Vec3 origin{dot(surface.origin, surface.u), dot(surface.origin, surface.v),
                    dot(surface.origin, surface.inward)};
  const geometry::Bounds rim = extent.grown(width / 2);
  return {{origin + at_height(rim.low, 0), origin + at_height(rim.high, jet_reach * width)},
          static_cast<unsigned>(std::clamp<double>(std::ceil(halvings - 0.2), 0, deepest_level)),
          {surface.u, surface.v, surface.inward}};
}

std::vector<Region> regions_of(const Refinement& wanted, const room::Room& room) {
  std::vector<Region> regions = wanted.regions;
  for (const room::Patch& vent : wanted.vents) regions.push_back(region_at(vent, wanted));
  const double size = std::max(wanted.frame.spacing[0], wanted.frame.spacing[1]);
  const std::vector<geometry::Segment> walls = room.walls();
  for (const geometry::Segment& wall : walls) {
    const geometry::Segment& next = *std::ranges::find(walls, wall.to, &geometry::Segment::from);
    const bool juts = cross(wall.direction(), next.direction()) < -0.2;
    if (!juts && std::min(wall.length(), next.length()) > 2 * size) continue;
    const geometry::Bounds corner = geometry::Bounds{wall.to, wall.to}.grown(size / 4);
    regions.push_back(
        {{at_height(corner.low, room.floor_z), at_height(corner.high, room.ceiling_z())},
         wanted.surface_level});
  }
  return regions;
}

/// No more than the leaves that will fill the region. Only one along the room's axes is counted.
double least_leaves(const Region& region, const Refinement& wanted, const room::Room& room) {
  if (region.axes != Region{}.axes) return 0;
  const auto [x, y, z] = wanted.frame.spacing;
  const double margin = 0.002 * (x + y + z);  // A cell that only touches it is not split.
  const auto& [low, high] = region.box;
  const geometry::Bounds whole = geometry::bounds_of(room.outline);
  const geometry::Bounds window =
      geometry::Bounds{{std::max(low.x, whole.low.x), std::max(low.y, whole.low.y)},
                       {std::min(high.x, whole.high.x), std::min(high.y, whole.high.y)}}
          .grown(-margin);
  const double height =
      std::min(high.z, room.ceiling_z()) - std::max(low.z, room.floor_z) - 2 * margin;
  if (!(window.size().x > 0 && window.size().y > 0 && height > 0)) return 0;
  const double volume =
      height * geometry::signed_area(geometry::clip(room.outline, window.corners()));
  return volume / wanted.frame.cell_volume() *
         std::pow(8, std::min(region.level, wanted.max_level));
}

class Refiner {
 public:
  Refiner(const Refinement& wanted, const room::Room& room)
      : wanted_(wanted),
        ground_(room),
        solid_(room.solid.get()),
        regions_(regions_of(wanted, room)) {
    const auto& [x, y, z] = wanted.frame.spacing;
    half_diagonal_ = std::hypot(x, y, z) / 2;
    for (const Region& region : regions_) {
      const auto along = [&](Vec3 axis) {
        const auto [u, v, w] = wanted.frame.to_grid(axis);
        // A cell that only touches the region stays out of it.
        return 0.499 * (std::abs(u) * x + std::abs(v) * y + std::abs(w) * z);
      };
      reaches_.push_back({along(region.axes[0]), along(region.axes[1]), along(region.axes[2])});
    }
  }

  void grow(Tree& tree, const Cube& cube) const {
    if (!is_too_coarse(cube)) return;
    tree.split(cube);
    for (int k = 0; k < 8; ++k) grow(tree, cube.child(k));
  }

 private:
  bool is_too_coarse(const Cube& cube) const {
    if (cube.level >= wanted_.max_level) return false;
    if (cube.level < wanted_.min_level) return true;
    const Vec3 centre = ground_.lifted(cube.within(wanted_.frame));
    for (std::size_t r = 0; r < regions_.size(); ++r) {
      const auto& [box, level, axes] = regions_[r];
      if (cube.level >= level) continue;
      const Vec3 at{dot(centre, axes[0]), dot(centre, axes[1]), dot(centre, axes[2])};
      const Vec3 below = box.low - cube.scale() * reaches_[r] - at;
      const Vec3 above = at - box.high - cube.scale() * reaches_[r];
      if (std::max({below.x, below.y, below.z, above.x, above.y, above.z}) < 0) return true;
    }
    const double reach =
        cube.scale() * (half_diagonal_ + wanted_.buffer * wanted_.frame.spacing[2]);
    const auto is_near = [&](const Spot& spot) {
      const auto& [low, high] = spot.box;
      const Vec3 nearest{std::clamp(centre.x, low.x, high.x), std::clamp(centre.y, low.y, high.y),
                         std::clamp(centre.z, low.z, high.z)};
      return cube.level < spot.level && norm(centre - nearest) < reach;
    };
    if (std::ranges::any_of(wanted_.spots, is_near)) return true;
    return cube.level < wanted_.surface_level &&
           (feels_solid(cube, centre, reach) || misses_terrain(cube));
  }

  /// Whether it is beside one, or in its wake.
  bool feels_solid(const Cube& cube, Vec3 centre, double reach) const {
    if (solid_ == nullptr) return false;
    const Vec3 wake = cube.scale() * wanted_.frame.spacing[2] * wanted_.wake;
    const int steps = static_cast<int>(std::ceil(norm(wake) / reach));
    for (int step = 0; step <= steps; ++step) {
      if (solid_->has_surface_near(centre - 1.0 * step / std::max(steps, 1) * wake, reach))
        return true;
    }
    return false;
  }

  /// Whether it is near the floor, and too wide for the terrain's bends.
  bool misses_terrain(const Cube& cube) const {
    constexpr double most_sag = 0.02;  // Of its side.
    if (ground_.is_level() || cube.at[2] > 0) return false;
    const auto rise = [&](double x, double y) {
      return ground_.rise_at(plan(cube.within(wanted_.frame, {x, y, 0})));
    };
    const std::array corners{rise(0, 0), rise(1, 0), rise(0, 1), rise(1, 1)};
    for (const double y : {0.0, 0.25, 0.5, 0.75, 1.0}) {
      for (const double x : {0.0, 0.25, 0.5, 0.75, 1.0}) {
        const double even = std::lerp(std::lerp(corners[0], corners[1], x),
                                      std::lerp(corners[2], corners[3], x), y);
        if (std::abs(rise(x, y) - even) > most_sag * cube.scale() * wanted_.frame.spacing[0])
          return true;
      }
    }
    return false;
  }

  const Refinement& wanted_;
  Ground ground_;
  const room::Solid* solid_;
  std::vector<Region> regions_;
  std::vector<Vec3> reaches_;  ///< of a root from its centre, along each region's axes
  double half_diagonal_ = 0;
};

/// Splits the cells within one of their own sides of each edge.
void refine_edges(const Refinement& wanted, const Ground& ground, Tree& tree) {
  if (wanted.edge_level == 0) return;
  const Cube any{.level = std::min(wanted.edge_level, wanted.max_level) - 1};
  const double step = any.scale() * std::ranges::min(wanted.frame.spacing) / 2;
  for (const auto& [from, to] : wanted.edges) {
    const int steps = static_cast<int>(norm(to - from) / step) + 1;
    for (int n = 0; n <= steps; ++n) {
      const auto at =
          wanted.frame.coordinates(ground.levelled(from + 1.0 * n / steps * (to - from)));
      for (int k = 0; k < 8; ++k) {
        Cube cube = any;
        for (std::size_t axis = 0; axis < 3; ++axis) {
          cube.at[axis] = static_cast<std::int32_t>(
              std::floor(at[axis] / cube.scale() + ((k >> axis & 1) != 0 ? 0.49 : -0.49)));
        }
        if (tree.covers(cube)) tree.split(cube);
      }
    }
  }
}

}  // namespace

Tree refine(const Refinement& wanted, const room::Room& room, const base::Progress& progress) {
  const kernels::Lattice& roots = wanted.frame.lattice;
  check_leaf_count(static_cast<double>(roots.cell_count()) *
                   std::pow(8, std::min(wanted.min_level, wanted.max_level)));
  for (const Region& region : wanted.regions) check_leaf_count(least_leaves(region, wanted, room));
  Tree tree(roots.counts);
  const Refiner refiner(wanted, room);
  tree.for_each_root([&](const Tree::Node& root) {
    progress.check();
    refiner.grow(tree, root.cube);
  });
  refine_edges(wanted, Ground(room), tree);
  if (wanted.layers.thinnest > 0) tree.slice(wanted.layers);
  return tree;
}

}  // namespace airlens::octree
