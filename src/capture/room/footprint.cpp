#include "capture/room/footprint.hpp"

namespace airlens::room {
namespace {

using Mask = Raster::Mask;

/// Under seen ceiling; only floor or furniture seen; nothing seen; another room.
constexpr double sure = 1;
constexpr double likely = 0.5;
constexpr double unseen = -0.1;
constexpr double elsewhere = -1;

constexpr int clearance = 3;  // cells

bool in_storey(const Surfel& surfel, const Storey& storey) {
  return surfel.position.z > storey.floor - 0.15 && surfel.position.z < storey.ceiling + 0.25;
}

/// Only planes count, so that stray fragments far away do not coarsen the raster.
geometry::Bounds extent_of(const SurfelCloud& cloud, std::span<const PlanarRegion> planes,
                           const Storey& storey) {
  geometry::Bounds bounds;
  for (const PlanarRegion& region : planes) {
    if (region.size() < 60) continue;
    for (const std::size_t i : region) {
      if (in_storey(cloud.surfels[i], storey)) bounds.include(plan(cloud.surfels[i].position));
    }
  }
  return bounds.grown(1);
}

/// The room with a cell nearest to `inside`, if that is within a metre.
const std::vector<std::size_t>* room_around(const Raster& raster,
                                            const std::vector<std::vector<std::size_t>>& rooms,
                                            Vec2 inside) {
  const std::vector<std::size_t>* nearest = nullptr;
  double least = 1;
  for (const auto& cells : rooms) {
    for (const std::size_t cell : cells) {
      if (const double distance = norm(raster.centre(cell) - inside); distance < least) {
        least = distance;
        nearest = &cells;
      }
    }
  }
  return nearest;
}

/// `rooms` have their cells that are clear of the walls, the most first. A narrow one loses more by
/// that.
const std::vector<std::size_t>* largest_room(const Raster& raster,
                                             const std::vector<std::vector<std::size_t>>& rooms) {
  const std::vector<std::size_t>* largest = &rooms.front();
  std::ptrdiff_t most = 0;
  for (const auto& cells : rooms) {
    if (rooms.size() == 1 || 2 * cells.size() < rooms.front().size()) break;
    Mask whole(raster.cell_count());
    for (const std::size_t cell : cells) whole[cell] = true;
    const auto count = std::ranges::count(raster.grown(std::move(whole), clearance + 1), true);
    if (count > most) largest = &cells;
    most = std::max(most, count);
  }
  return largest;
}

struct DividedFloor {
  Raster raster;
  Mask barrier;
  Mask barred;                                  ///< wall, or nothing seen
  Mask open;                                    ///< seen, and clear of the walls
  std::vector<std::vector<std::size_t>> rooms;  ///< the connected parts of `open`, largest first
};

std::optional<DividedFloor> divide_floor(const SurfelCloud& cloud,
                                         std::span<const PlanarRegion> planes,
                                         std::span<const WallLine> walls, const Storey& storey) {
  const geometry::Bounds extent = extent_of(cloud, planes, storey);
  if (!(extent.size().x > 0)) return std::nullopt;
  check_distance(norm(extent.size()));
  const Raster raster(extent, std::max({0.05, 0.8 * cloud.spacing, norm(extent.size()) / 3000}));
  const double cell_area = raster.cell_area();
  const Mask anything = covered(raster, cloud, storey.floor - 0.15, storey.ceiling + 0.25);
  Mask barrier = barriers(raster, walls);

  // Keeping clear of walls seals the gaps at their corners.
  Mask open = raster.grown(barrier, clearance);
  Mask barred = barrier;
  for (std::size_t cell = 0; cell < open.size(); ++cell) {
    open[cell] = anything[cell] && !open[cell];
    barred[cell] = barred[cell] || !anything[cell];
  }
  auto rooms = raster.components(open);
  std::erase_if(rooms, [&](const auto& cells) {
    return static_cast<double>(cells.size()) * cell_area < 0.25;
  });
  return DividedFloor{raster, std::move(barrier), std::move(barred), std::move(open),
                      std::move(rooms)};
}

}  // namespace

Mask covered(const Raster& raster, const SurfelCloud& cloud, double low, double high) {
  Mask mask(raster.cell_count());
  for (const Surfel& surfel : cloud.surfels) {
    if (surfel.is_upright() || surfel.position.z < low || surfel.position.z > high) continue;
    if (const auto cell = raster.cell_at(plan(surfel.position))) mask[*cell] = true;
  }
  return raster.closed(std::move(mask), 2);
}

Mask barriers(const Raster& raster, std::span<const WallLine> walls) {
  Mask mask(raster.cell_count());
  const double step = raster.cell_size() / 2;
  for (const WallLine& wall : walls) {
    for (const geometry::Segment& stretch : wall.closed) {
      // Two cells wide at the diagonals, so that nothing slips between touching corners.
      const Vec2 across = 0.35 * raster.cell_size() * left_of(stretch.direction());
      for (int k = 0; k * step <= stretch.length(); ++k) {
        const Vec2 point = stretch.from + k * step * stretch.direction();
        for (const Vec2 beside : {point - across, point + across}) {
          if (const auto cell = raster.cell_at(beside)) mask[*cell] = true;
        }
      }
    }
  }
  return mask;
}

std::vector<Reach> find_reaches(const SurfelCloud& cloud, std::span<const PlanarRegion> planes,
                                std::span<const WallLine> walls, const Storey& storey) {
  const auto floor = divide_floor(cloud, planes, walls, storey);
  if (!floor) return {};
  std::vector<Reach> reaches;
  for (const auto& cells : floor->rooms) {
    Reach& reach = reaches.emplace_back(Reach{floor->raster.centre(cells[cells.size() / 2])});
    for (const std::size_t cell : cells) reach.bounds.include(floor->raster.centre(cell));
  }
  return reaches;
}

std::optional<Footprint> find_footprint(const SurfelCloud& cloud,
                                        std::span<const PlanarRegion> planes,
                                        std::span<const WallLine> walls, const Storey& storey,
                                        std::optional<Vec2> inside, Measure measure) {
  auto floor = divide_floor(cloud, planes, walls, storey);
  if (!floor || floor->rooms.empty()) return std::nullopt;
  auto& [raster, barrier, barred, open, rooms] = *floor;
  const double cell_area = raster.cell_area();
  const Mask ceiling = covered(raster, cloud, storey.ceiling - 0.15, storey.ceiling + 0.25);
  const auto* chosen = inside                            ? room_around(raster, rooms, *inside)
                       : measure == Measure::whole_floor ? largest_room(raster, rooms)
                                                         : &rooms.front();
  if (chosen == nullptr) return std::nullopt;

  Mask reached(raster.cell_count());
  for (const std::size_t cell : *chosen) {
    reached[cell] = true;
    open[cell] = false;
  }
  reached = raster.grown(std::move(reached), clearance + 1, &barred);
  const Mask other_rooms = raster.grown(std::move(open), clearance + 1, &barred);
  reached = raster.closed(std::move(reached), 3);  // Over thin partitions; see partitions.hpp.
  Footprint footprint{raster, std::vector<double>(raster.cell_count())};
  footprint.spot = raster.centre((*chosen)[chosen->size() / 2]);
  for (std::size_t cell = 0; cell < reached.size(); ++cell) {
    if (barrier[cell] && !reached[cell]) continue;
    if (!reached[cell]) {
      footprint.evidence[cell] = other_rooms[cell] ? elsewhere : unseen;
      continue;
    }
    footprint.evidence[cell] = ceiling[cell] || !storey.ceiling_seen ? sure : likely;
    footprint.bounds.include(raster.centre(cell));
    footprint.area += cell_area;
  }
  for (const auto& cells : rooms) {
    const double area = static_cast<double>(cells.size()) * cell_area;
    if (&cells != chosen && area > 1) footprint.area_of_other_rooms += area;
  }
  return footprint;
}

}  // namespace airlens::room
