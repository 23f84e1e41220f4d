#include "capture/room/cloud_blocks.hpp"

#include "base/text.hpp"
#include "capture/room/block_outlines.hpp"
#include "capture/room/ground_survey.hpp"
#include "capture/scan/holed_polygon.hpp"

namespace airlens::room {
namespace {

constexpr double lowest_roof = 2;     // m over the ground
constexpr double roof_step = 3;       // m
constexpr double smallest_block = 8;  // m2
constexpr int most_steps = 40;

/// What the points in each cell show.
struct RoofMap {
  Raster raster;
  Raster::Mask is_high{};
  Raster::Mask sees_ground{};
  std::vector<double> tops{};             ///< z of the highest point, where it is high
  std::vector<double> bottoms{};          ///< and of the lowest high point
  std::vector<geometry::Bounds> reach{};  ///< of the high points
};

/// Four points fall in a cell, where there are any.
double roof_cell_size(std::span<const Vec3> points, const geometry::Bounds& bounds) {
  const Raster coarse(bounds, std::max(5.0, norm(bounds.size()) / 1000));
  Raster::Mask holds(coarse.cell_count());
  for (const Vec3 point : points) {
    if (const auto cell = coarse.cell_at(plan(point))) holds[*cell] = true;
  }
  const double area = static_cast<double>(std::ranges::count(holds, true)) * coarse.cell_area();
  return std::max(
      {0.5, 2 * std::sqrt(area / static_cast<double>(points.size())), norm(bounds.size()) / 2000});
}

RoofMap map_roofs(const scan::SiteScan& cloud, const Terrain& ground, bool has_class,
                  std::optional<double> level_z) {
  const std::vector<Vec3>& points = cloud.scan.vertices;
  const geometry::Bounds bounds = bounds_of_cloud(points);
  const double size = roof_cell_size(points, bounds);
  RoofMap map{Raster(bounds.grown(4.5 * size), size)};
  const std::size_t count = map.raster.cell_count();
  map.is_high.resize(count);
  map.sees_ground.resize(count);
  map.tops.assign(count, -geometry::Bounds::unbounded);
  map.bottoms.assign(count, geometry::Bounds::unbounded);
  map.reach.resize(count);
  for (std::size_t k = 0; k < points.size(); ++k) {
    if (!lies_over(bounds, plan(points[k]))) continue;
    const std::size_t cell = *map.raster.cell_at(plan(points[k]));
    const double height = points[k].z - ground.height_at(plan(points[k]));
    if (std::abs(height) < 0.5) map.sees_ground[cell] = true;
    const std::uint8_t kind = cloud.classes.empty() ? 0 : cloud.classes[k];
    if (height < lowest_roof ||
        (has_class ? kind != scan::building_class
                   : kind >= scan::ground_class && kind <= scan::high_vegetation_class))
      continue;
    const double z = level_z ? *level_z + height : points[k].z;
    map.is_high[cell] = true;
    map.tops[cell] = std::max(map.tops[cell], z);
    map.bottoms[cell] = std::min(map.bottoms[cell], z);
    map.reach[cell].include(plan(points[k]));
  }
  return map;
}

Raster::Mask cells_in_both(Raster::Mask mask, const Raster::Mask& other) {
  for (std::size_t cell = 0; cell < mask.size(); ++cell) mask[cell] = mask[cell] && other[cell];
  return mask;
}

/// Within walls that were seen from the street, and under roofs that gave no echo.
Raster::Mask unseen_insides(const RoofMap& map) {
  Raster::Mask free = map.raster.grown(map.is_high, 1);
  free.flip();
  Raster::Mask inside(free.size());
  for (const auto& cells : map.raster.components(free)) {
    const auto seen =
        std::ranges::count_if(cells, [&](std::size_t c) { return map.sees_ground[c]; });
    if (cells[0] == 0 || std::cmp_greater(5 * seen, cells.size())) continue;
    for (const std::size_t cell : cells) inside[cell] = true;
  }
  return map.raster.grown(std::move(inside), 1);
}

Raster::Mask built_cells(const RoofMap& map, bool has_class) {
  Raster::Mask whole = unseen_insides(map);
  Raster::Mask opaque = whole;
  for (std::size_t cell = 0; cell < whole.size(); ++cell) {
    if (!map.is_high[cell]) continue;
    whole[cell] = true;
    // A crown has depth, and lets rays through to the ground. So has a roof's edge, but not its
    // middle.
    if (has_class || !map.sees_ground[cell] || map.tops[cell] - map.bottoms[cell] < 1)
      opaque[cell] = true;
  }
  whole = map.raster.closed(std::move(whole), 1);
  for (std::size_t cell = 0; cell < whole.size(); ++cell) {
    if (whole[cell] && !map.is_high[cell] && !map.sees_ground[cell]) opaque[cell] = true;
  }
  return cells_in_both(map.raster.grown(map.raster.opened(std::move(opaque), 1), 2), whole);
}

/// A built cell with no point of its own takes the top of the nearest that has one.
void spread_tops(RoofMap& map, const Raster::Mask& built) {
  std::vector<std::size_t> front;
  for (std::size_t cell = 0; cell < built.size(); ++cell) {
    if (map.is_high[cell]) front.push_back(cell);
  }
  for (std::size_t next = 0; next < front.size(); ++next) {
    const double top = map.tops[front[next]];
    map.raster.for_neighbours(front[next], [&](std::size_t cell) {
      if (!built[cell] || std::isfinite(map.tops[cell])) return;
      map.tops[cell] = top;
      front.push_back(cell);
    });
  }
}

/// The middle height of the lowest roof among the cells. Those over it are marked as `higher`.
double lowest_roof_z(const RoofMap& map, std::span<const std::size_t> cells,
                     const Raster::Mask& mask, Raster::Mask& higher) {
  std::vector<double> tops;
  for (const std::size_t cell : cells) {
    bool is_inner = true;
    map.raster.for_neighbours(cell, [&](std::size_t other) { is_inner = is_inner && mask[other]; });
    if (is_inner) tops.push_back(map.tops[cell]);
  }
  if (tops.empty()) tops.push_back(map.tops[cells[0]]);
  std::ranges::sort(tops);
  const double limit = tops[tops.size() / 30] + roof_step;
  for (const std::size_t cell : cells) higher[cell] = map.tops[cell] > limit;
  return tops[static_cast<std::size_t>(std::ranges::upper_bound(tops, limit) - tops.begin()) / 2];
}

void add_block(scan::Scan& blocks, std::span<const geometry::Ring> rings, double floor_z,
               double top, scan::Effort& effort) {
  std::vector<scan::IndexRing> roof;
  for (const geometry::Ring& ring : rings) {
    const auto first = static_cast<Index>(blocks.vertices.size());
    scan::IndexRing& upper = roof.emplace_back();
    for (Index k = 0; k < ring.size(); ++k) {
      blocks.vertices.insert(blocks.vertices.end(),
                             {at_height(ring[k], floor_z), at_height(ring[k], top)});
      const Index own = first + 2 * k;
      const Index next = first + 2 * static_cast<Index>((k + 1) % ring.size());
      blocks.triangles.insert(blocks.triangles.end(),
                              {{own, next, next + 1}, {own, next + 1, own + 1}});
      upper.push_back(own + 1);
    }
  }
  scan::add_holed_polygon(blocks, std::move(roof), effort);
}

}  // namespace

scan::Scan blocks_of_cloud(const scan::SiteScan& cloud, const Terrain& ground, double floor_z,
                           bool is_flattened) {
  const bool has_class = std::ranges::count(cloud.classes, scan::building_class) > 0;
  RoofMap map =
      map_roofs(cloud, ground, has_class, is_flattened ? std::optional(floor_z) : std::nullopt);
  const Raster& raster = map.raster;
  Raster::Mask mask = built_cells(map, has_class);
  spread_tops(map, mask);
  Raster::Mask unbuilt = raster.grown(mask, 1);
  unbuilt.flip();
  const auto left_out = std::ranges::count(cells_in_both(std::move(unbuilt), map.is_high), true);
  scan::Scan blocks;
  scan::Effort effort(4'000'000'000);
  for (int step = 0; step < most_steps && std::ranges::count(mask, true) > 0; ++step) {
    Raster::Mask higher(mask.size());
    for (const auto& cells : raster.components(mask)) {
      if (static_cast<double>(cells.size()) * raster.cell_area() < smallest_block) break;
      const double top = lowest_roof_z(map, cells, mask, higher);
      if (top > floor_z && std::isfinite(top))
        add_block(blocks, block_outlines(raster, mask, cells, map.reach), floor_z, top, effort);
    }
    higher = cells_in_both(raster.closed(std::move(higher), 1), mask);
    mask = cells_in_both(raster.grown(raster.opened(higher, 1), 1), higher);
  }
  blocks.notes.push_back(fmt::format(
      "The buildings are upright blocks with flat roofs, fitted to the cloud in cells of {} m, so "
      "the air under overhangs is lost.{} Check them in the picture.",
      base::rounded(raster.cell_size(), 2),
      has_class
          ? ""
          : " The cloud does not say which points are buildings, so a dense tree counts as one."));
  if (const double area = static_cast<double>(left_out) * raster.cell_area();
      area >= smallest_block) {
    blocks.notes.push_back(fmt::format(
        "What stands on another {} m2 was left out, as trees, poles or walls that enclose nothing. "
        "Give those that matter as [[tree]] or [[obstacle]].",
        base::rounded(area, 2)));
  }
  return blocks;
}

}  // namespace airlens::room
