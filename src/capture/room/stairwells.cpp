#include "capture/room/stairwells.hpp"

#include "capture/room/footprint.hpp"

namespace airlens::room {
namespace {

using Mask = Raster::Mask;

constexpr std::size_t max_rectangles = 5;
constexpr double least_hole = 0.6;     // m2
constexpr double thickest_slab = 1.5;  // m, with a suspended ceiling

/// The share of the border of `cells` that has a cell of `rim` on it.
double rim_share(const Raster& raster, std::span<const std::size_t> cells, const Mask& hole,
                 const Mask& rim) {
  double border = 0;
  double seen = 0;
  for (const std::size_t cell : cells) {
    bool is_outer = false;
    raster.for_neighbours(cell, [&](std::size_t next) { is_outer = is_outer || !hole[next]; });
    border += is_outer ? 1 : 0;
    seen += is_outer && rim[cell] ? 1 : 0;
  }
  return seen / border;
}

double share_in(std::span<const std::size_t> cells, const Mask& mask) {
  return static_cast<double>(std::ranges::count_if(cells, [&](std::size_t c) { return mask[c]; })) /
         static_cast<double>(cells.size());
}

/// Along the raster's axes.
geometry::Bounds largest_rectangle(const Raster& raster, const Mask& mask) {
  geometry::Bounds best;
  std::size_t most = 0;
  std::vector<std::size_t> runs(mask.size());  // Of set cells in its column, ending at each.
  for (std::size_t cell = 0; cell < mask.size(); ++cell) {
    if (!mask[cell]) continue;
    runs[cell] = 1 + (cell >= raster.columns() ? runs[cell - raster.columns()] : 0);
    std::size_t rows = runs[cell];
    for (std::size_t back = 0; back <= cell % raster.columns() && rows > 0; ++back) {
      rows = std::min(rows, runs[cell - back]);
      if (rows * (back + 1) <= most) continue;
      most = rows * (back + 1);
      best = {raster.centre(cell - back - (rows - 1) * raster.columns()), raster.centre(cell)};
    }
  }
  return best.grown(raster.cell_size() / 2);
}

}  // namespace

std::vector<FloorHole> find_floor_holes(const SurfelCloud& cloud, const Room& below,
                                        const Storey& above) {
  const double slab = above.floor - below.ceiling_z();
  if (slab < -0.1 || slab > thickest_slab) return {};
  const Raster raster(geometry::bounds_of(below.outline).grown(0.6), std::max(0.06, cloud.spacing));
  Mask shut(raster.cell_count());
  Mask rim(raster.cell_count());
  for (const Surfel& surfel : cloud.surfels) {
    const auto cell = raster.cell_at(plan(surfel.position));
    const double z = surfel.position.z;
    if (!cell) continue;
    // A bed hides the floor under it.
    if (surfel.is_level() && z > below.ceiling_z() - 0.15 && z < above.floor + 0.9)
      shut[*cell] = true;
    if (surfel.is_upright() && z > below.ceiling_z() + 0.08 && z < above.floor - 0.08)
      rim[*cell] = true;
  }
  shut = raster.closed(std::move(shut), 2);
  rim = raster.grown(std::move(rim), 4);
  Mask hole(raster.cell_count());
  raster.fill(hole, below.walls());
  for (std::size_t cell = 0; cell < hole.size(); ++cell) hole[cell] = hole[cell] && !shut[cell];
  hole = raster.opened(std::move(hole), 3);
  const Mask roofed = covered(raster, cloud, above.floor + min_room_height, above.ceiling + 0.25);
  std::vector<FloorHole> holes;
  for (const auto& cells : raster.components(hole)) {
    const double area = static_cast<double>(cells.size()) * raster.cell_area();
    if (area < least_hole) break;
    // A small hole with no rim at all is one in the scan. A thin floor can show none.
    const double rimmed = rim_share(raster, cells, hole, rim);
    const bool is_telling = area > 4 || (area > 1.5 && (rimmed > 0.15 || slab < 0.2));
    if (rimmed < 0.4 && !(is_telling && share_in(cells, roofed) > 0.8)) continue;
    FloorHole& found = holes.emplace_back(FloorHole{raster.cell_size()});
    for (const std::size_t cell : cells) found.centres.push_back(raster.centre(cell));
  }
  return holes;
}

Stairwell stairwell_in(const FloorHole& hole, const Room& below, const Room& above) {
  const double slab = above.floor_z - below.ceiling_z();
  if (slab < -0.1 || slab > thickest_slab + 0.2) return {};
  const Raster raster(geometry::bounds_of(hole.centres).grown(hole.side / 2), hole.side);
  Mask under(raster.cell_count());
  raster.fill(under, above.walls());
  Mask open(raster.cell_count());
  double area = 0;
  for (const Vec2 centre : hole.centres) {
    const auto cell = raster.cell_at(centre);
    if (!cell || !under[*cell]) continue;
    open[*cell] = true;
    area += raster.cell_area();
  }
  if (area < least_hole) return {};
  Stairwell well{.area = area, .lost_area = area};
  while (well.lost_area > 0.2 * area && well.doorways.size() < max_rectangles) {
    const geometry::Bounds rectangle = largest_rectangle(raster, open);
    const Vec2 size = rectangle.size();
    if (size.x < 0.25 || size.y < 0.25 || size.x * size.y < 0.05 * area) break;
    well.doorways.push_back({.kind = scan::OpeningKind::passage,
                             .centre = at_height(rectangle.centre(), above.floor_z - slab / 2),
                             .size = size,
                             .is_level = true});
    well.lost_area -= size.x * size.y;
    open.flip();
    raster.fill(open, geometry::edges_of(rectangle.grown(hole.side).corners()));
    open.flip();
  }
  return well;
}

}  // namespace airlens::room
