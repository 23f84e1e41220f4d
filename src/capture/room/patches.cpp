#include "capture/room/patches.hpp"

#include <map>

#include "capture/room/footprint.hpp"

namespace airlens::room {
namespace {

using geometry::Ring;
using Mask = Raster::Mask;

constexpr double patch_cell = 0.08;  // m

/// The outer border of the cells of `mask` that are joined by their sides to its first.
Ring border_of(const Raster& raster, const Mask& mask) {
  const auto first = static_cast<std::size_t>(std::ranges::find(mask, true) - mask.begin());
  const double size = raster.cell_size();
  const Vec2 start = raster.centre(first) - Vec2{size / 2, size / 2};
  const auto is_set = [&](Vec2 steps) {
    const auto cell = raster.cell_at(start + size * steps);
    return cell && mask[*cell];
  };
  Ring ring{start};
  Vec2 way{1, 0};
  for (Vec2 at = way; at != Vec2{}; at += way) {  // In cells from the start, so exact.
    const Vec2 before = way;
    if (!is_set(at + 0.5 * (way + left_of(way)))) {
      way = left_of(way);
    } else if (is_set(at + 0.5 * (way - left_of(way)))) {
      way = -left_of(way);
    }
    if (way != before) ring.push_back(start + size * at);
  }
  return ring;
}

/// Douglas and Peucker's, from the ring's first corner and the one farthest from it.
Ring simplified(Ring ring, double tolerance) {
  ring.push_back(ring.front());
  std::vector<bool> kept(ring.size());
  kept[0] = true;
  for (std::vector<std::array<std::size_t, 2>> spans{{0, ring.size() - 1}}; !spans.empty();) {
    const auto [from, to] = spans.back();
    spans.pop_back();
    const geometry::Segment chord{ring[from], ring[to]};
    std::size_t farthest = from;
    double most = tolerance;
    for (std::size_t k = from + 1; k < to; ++k) {
      const double gap = chord.length() > 0 ? chord.distance(ring[k]) : norm(ring[k] - chord.from);
      if (gap > most) std::tie(farthest, most) = std::pair(k, gap);
    }
    if (farthest == from) continue;
    kept[farthest] = true;
    spans.insert(spans.end(), {{from, farthest}, {farthest, to}});
  }
  Ring corners;
  for (std::size_t k = 0; k < ring.size(); ++k) {
    if (kept[k]) corners.push_back(ring[k]);
  }
  return corners;
}

/// The cell of `mask` that is farthest from its border.
std::size_t deepest_cell(const Raster& raster, Mask mask) {
  mask.flip();
  std::size_t deepest = 0;
  for (auto left = std::ranges::find(mask, false); left != mask.end();
       left = std::ranges::find(mask, false)) {
    deepest = static_cast<std::size_t>(left - mask.begin());
    mask = raster.grown(std::move(mask), 1);
  }
  return deepest;
}

/// On a small raster of its own. `cells`, `barrier` and `taken` are those of the `whole` one.
FloorPatch patch_of(const Raster& whole, std::span<const std::size_t> cells, const Mask& barrier,
                    const Mask& taken) {
  geometry::Bounds bounds;
  for (const std::size_t cell : cells) bounds.include(whole.centre(cell));
  const Raster raster(bounds.grown(10.5 * whole.cell_size()), whole.cell_size());
  Mask own(raster.cell_count());
  for (const std::size_t cell : cells) own[*raster.cell_at(whole.centre(cell))] = true;
  FloorPatch patch{.spot = raster.centre(deepest_cell(raster, own)),
                   .area = static_cast<double>(cells.size()) * raster.cell_area()};
  Mask walled(raster.cell_count());
  Mask in_room(raster.cell_count());
  for (std::size_t cell = 0; cell < own.size(); ++cell) {
    const auto same = whole.cell_at(raster.centre(cell));
    walled[cell] = same && barrier[*same];
    in_room[cell] = same && taken[*same];
  }
  Mask elsewhere = raster.grown(std::move(in_room), 2, &walled);
  elsewhere.flip();
  for (std::size_t cell = 0; cell < own.size(); ++cell)
    elsewhere[cell] = elsewhere[cell] || walled[cell];
  own = raster.grown(raster.closed(std::move(own), 4), 4, &elsewhere);
  const Ring border = border_of(raster, own);
  for (const double tolerance : {0.16, 0.1, 0.0}) {
    patch.outline = simplified(border, tolerance);
    if (is_simple(patch.outline)) break;
  }
  return patch;
}

}  // namespace

std::vector<FloorPatch> find_patches(const SurfelCloud& cloud, std::span<const WallLine> walls,
                                     const Storey& storey, std::span<const Room* const> rooms) {
  // Stray fragments far away would make the raster too large.
  constexpr double tile = 2;  // m
  std::map<std::pair<double, double>, double> areas;
  geometry::Bounds bounds;
  for (const Surfel& surfel : cloud.surfels) {
    const double height = surfel.position.z - storey.floor;
    if (!surfel.is_level() || height < -sunken_floor || height > low_furniture) continue;
    double& area = areas[square_of(plan(surfel.position), tile)];
    area += surfel.area;
    if (area > 0.25) bounds.include(plan(surfel.position));
  }
  if (!(bounds.size().x >= 0)) return {};
  const Raster raster(bounds.grown(tile),
                      std::max({patch_cell, cloud.spacing, norm(bounds.size()) / 3000}));
  Mask taken(raster.cell_count());
  for (const Room* room : rooms) {
    if (room->floor_z < storey.floor + low_furniture && room->ceiling_z() > storey.floor + 0.5)
      raster.fill(taken, room->walls());
  }
  const Mask barrier = barriers(raster, walls);
  Mask free = covered(raster, cloud, storey.floor - sunken_floor, storey.floor + low_furniture);
  for (std::size_t cell = 0; cell < free.size(); ++cell)
    free[cell] = free[cell] && !taken[cell] && !barrier[cell];
  std::vector<FloorPatch> patches;
  // Thresholds, sills and the floor under walls are too narrow to count.
  for (const auto& cells : raster.components(raster.opened(std::move(free), 2))) {
    if (static_cast<double>(cells.size()) * raster.cell_area() < 0.5) break;
    patches.push_back(patch_of(raster, cells, barrier, taken));
  }
  return patches;
}

double covered_area(const Room& room, const SurfelCloud& cloud, double low, double high) {
  const Raster raster(geometry::bounds_of(room.outline).grown(0.5),
                      std::max(patch_cell, cloud.spacing));
  Mask within(raster.cell_count());
  raster.fill(within, room.walls());
  const Mask seen = covered(raster, cloud, low, high);
  double area = 0;
  for (std::size_t cell = 0; cell < seen.size(); ++cell)
    area += seen[cell] && within[cell] ? raster.cell_area() : 0;
  return area;
}

double shut_in_area(const Room& room, const SurfelCloud& cloud) {
  if (!room.solid) return 0;
  const Raster raster(geometry::bounds_of(room.outline).grown(0.5), std::max(0.15, cloud.spacing));
  Mask shut(raster.cell_count());
  raster.fill(shut, room.walls());
  const Mask seen = covered(raster, cloud, room.floor_z - 0.1, room.floor_z + 0.1);
  for (std::size_t cell = 0; cell < shut.size(); ++cell) {
    const auto is_solid = [&](double height) {
      return room.solid->contains(at_height(raster.centre(cell), room.floor_z + height));
    };
    shut[cell] = shut[cell] && seen[cell] && is_solid(0.3) && is_solid(1.7);
  }
  // Wardrobes are under a metre deep.
  return static_cast<double>(std::ranges::count(raster.opened(std::move(shut), 3), true)) *
         raster.cell_area();
}

}  // namespace airlens::room
