#include "capture/room/headroom.hpp"

namespace airlens::room {
namespace {

constexpr double level_height = 2.6;  // m
constexpr double level_lintel = 2.1;  // m; under a high ceiling nothing lower is moved

/// Gives each seen cell the `best` of the seen cells up to `steps` away.
template <class Best>
std::vector<double> spread_heights(const Raster& raster, std::vector<double> heights, int steps,
                                   const Best& best) {
  for (int step = 0; step < steps; ++step) {
    const std::vector<double> before = heights;
    for (std::size_t cell = 0; cell < heights.size(); ++cell) {
      if (before[cell] == 0) continue;
      raster.for_neighbours(cell, [&](std::size_t next) {
        if (before[next] > 0) heights[cell] = best(heights[cell], before[next]);
      });
    }
  }
  return heights;
}

}  // namespace

Headroom::Headroom(const SurfelCloud& cloud, const Storey& storey, const geometry::Bounds& bounds,
                   std::span<const Room> blocks)
    : storey_(storey),
      raster_(bounds, std::max(0.15, 2 * cloud.spacing)),
      heights_(raster_.cell_count()),
      tops_(raster_.cell_count()) {
  const auto for_each_overhead = [&](const auto& visit) {
    for (const Surfel& surfel : cloud.surfels) {
      const double height = surfel.position.z - storey.floor;
      const auto cell = raster_.cell_at(plan(surfel.position));
      if (cell && !surfel.is_upright() && height > 0.5 &&
          surfel.position.z < storey.floor_above - 0.1) {
        visit(surfel, *cell, height);
      }
    }
  };
  for_each_overhead([&](const Surfel&, std::size_t cell, double height) {
    tops_[cell] = std::max(tops_[cell], height);
  });
  Raster::Mask blocked(raster_.cell_count());
  for (const Room& block : blocks) raster_.fill(blocked, block.walls());
  blocked = raster_.grown(std::move(blocked), 2);
  // A roof may come down to the knees, and its foot is no wardrobe.
  Raster::Mask is_roof(raster_.cell_count());
  for_each_overhead([&](const Surfel& surfel, std::size_t cell, double height) {
    const bool is_top = height > tops_[cell] - 0.6;
    const bool slopes =
        is_top && std::abs(surfel.normal.z) < 0.98 && surfel.roughness < 0.2 * cloud.spacing;
    if ((!slopes && height < min_room_height + 0.1) || (blocked[cell] && !is_top)) return;
    if (heights_[cell] > 0 && heights_[cell] < height) return;
    heights_[cell] = height;
    is_roof[cell] = slopes;
  });
  const auto steps = static_cast<int>(std::lround(0.6 / raster_.cell_size()));
  const std::vector<double> wide = spread_heights(
      raster_, spread_heights(raster_, heights_, steps, std::ranges::max), steps, std::ranges::min);
  for (std::size_t cell = 0; cell < wide.size(); ++cell) {
    if (!is_roof[cell]) heights_[cell] = wide[cell];
  }
}

std::vector<std::size_t> Headroom::cells_in(const Room& room) const {
  Raster::Mask mask(raster_.cell_count());
  raster_.fill(mask, room.walls());
  std::vector<std::size_t> cells;
  for (std::size_t cell = 0; cell < mask.size(); ++cell) {
    if (mask[cell]) cells.push_back(cell);
  }
  return cells;
}

bool Headroom::varies_over(const Room& room) const {
  const std::vector<std::size_t> cells = cells_in(room);
  std::vector<double> seen;
  for (const std::size_t cell : cells) {
    if (heights_[cell] > 0) seen.push_back(heights_[cell]);
  }
  const auto scraps = static_cast<std::size_t>(1 / raster_.cell_area());
  if (5 * seen.size() < 4 * cells.size() || seen.size() <= 2 * scraps) return false;
  std::ranges::sort(seen);
  return seen[seen.size() - 1 - scraps] - seen[scraps] > 0.2;
}

bool Headroom::is_covered(const Room& room) const {
  const std::vector<std::size_t> cells = cells_in(room);
  const auto has_more = [&](std::size_t cell) { return tops_[cell] > heights_[cell] + 0.6; };
  return 2 * std::ranges::count_if(cells, has_more) > std::ssize(cells);
}

Storey Headroom::level_storey() const {
  return {storey_.floor, storey_.floor + level_height, storey_.seen_area};
}

SurfelCloud Headroom::levelled(SurfelCloud cloud) const {
  // A wall ends at the lower of the ceilings beside it.
  std::vector<double> lowest(heights_.size());
  for (std::size_t cell = 0; cell < lowest.size(); ++cell) {
    lowest[cell] = heights_[cell];
    raster_.for_neighbours(cell, [&](std::size_t next) {
      if (heights_[next] > 0 && (lowest[cell] == 0 || heights_[next] < lowest[cell]))
        lowest[cell] = heights_[next];
    });
  }
  for (Surfel& surfel : cloud.surfels) {
    const double height = surfel.position.z - storey_.floor;
    if (height <= 0) continue;
    const auto cell = raster_.cell_at(plan(surfel.position));
    double own = !cell ? 0 : surfel.is_upright() ? lowest[*cell] : heights_[*cell];
    if (own == 0) own = storey_.height();
    const double lintel = std::min(level_lintel, 0.85 * own);
    double level = height < lintel
                       ? height / lintel * level_lintel
                       : std::lerp(level_lintel, level_height, (height - lintel) / (own - lintel));
    if (!surfel.is_upright() && std::abs(height - own) < 2 * raster_.cell_size()) {
      level = level_height;
      surfel.normal = {0, 0, 1};
    }
    surfel.position.z = storey_.floor + level;
  }
  return cloud;
}

}  // namespace airlens::room
