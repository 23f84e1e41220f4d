#include "capture/room/ceiling.hpp"

#include <numeric>

namespace airlens::room {
namespace {

/// The haunch of a vault is as steep as a wall, and is the ceiling where there is no other.
void add_haunches(const SurfelCloud& cloud, double floor_z, double floor_above,
                  const Raster& raster, std::vector<std::optional<double>>& heights) {
  const auto before = heights;
  for (const Surfel& surfel : cloud.surfels) {
    const auto cell = raster.cell_at(plan(surfel.position));
    const double height = surfel.position.z - floor_z;
    if (cell && !before[*cell] && height > 0.3 && surfel.position.z < floor_above - 0.1 &&
        surfel.is_upright() && std::abs(surfel.normal.z) > 0.1 &&
        surfel.roughness < 0.2 * cloud.spacing) {
      heights[*cell] = std::max(height, heights[*cell].value_or(0));
    }
  }
}

/// Carries a roof on over the cells in which it is too near the floor to be seen.
void extend_to_foot(const Raster& raster, std::vector<std::optional<double>>& heights) {
  for (int step = 0; step * raster.cell_size() < 1.2; ++step) {
    const auto before = heights;
    for (std::size_t cell = 0; cell < before.size(); ++cell) {
      if (before[cell].value_or(1) > 0.5) continue;
      raster.for_neighbours(cell, [&](std::size_t next) {
        if (!before[next]) heights[next] = 0.15;
      });
    }
  }
}

}  // namespace

std::optional<Ceiling> find_ceiling(const SurfelCloud& cloud, const Room& room,
                                    double floor_above) {
  constexpr double above_furniture = 1.3;  // m
  const Raster raster(geometry::bounds_of(room.outline), 2.5 * cloud.spacing);
  std::vector<std::optional<double>> heights(raster.cell_count());
  double sloping_area = 0;
  for (const Surfel& surfel : cloud.surfels) {
    const double height = surfel.position.z - room.floor_z;
    const auto cell = raster.cell_at(plan(surfel.position));
    const bool slopes = std::abs(surfel.normal.z) < 0.97;  // A roof may come down to the knees.
    if (surfel.is_upright() || height < (slopes ? 0.3 : above_furniture) || !cell) continue;
    if (surfel.position.z > floor_above - 0.1) continue;
    sloping_area += slopes ? surfel.area : 0;
    std::optional<double>& best = heights[*cell];
    if (!best || std::abs(height - room.height) < std::abs(*best - room.height)) best = height;
  }
  if (sloping_area > 0.8 * room.floor_area()) {
    add_haunches(cloud, room.floor_z, floor_above, raster, heights);
    extend_to_foot(raster, heights);
  }
  const auto walls = room.walls();
  double cells = 0;
  std::vector<double> seen;
  for (std::size_t cell = 0; cell < heights.size(); ++cell) {
    if (!geometry::encloses(walls, raster.centre(cell))) continue;
    ++cells;
    if (heights[cell]) seen.push_back(*heights[cell]);
  }
  const auto count = static_cast<double>(seen.size());
  if (count <= 0.85 * cells) return std::nullopt;
  std::ranges::sort(seen);
  double above = 0;
  for (const double height : seen) above += std::max(height - room.height, 0.0);
  // A twentieth is higher than this, and a slope goes on rising through that as it did below.
  const double most = seen[seen.size() * 19 / 20];
  const double rise = std::min(most - seen[seen.size() * 18 / 20],
                               seen[seen.size() * 18 / 20] - seen[seen.size() * 17 / 20]);
  const double sum = std::reduce(seen.begin(), seen.end());
  const auto excess = [&](double level) {
    return std::transform_reduce(seen.begin(), seen.end(), 0.0, std::plus{},
                                 [&](double height) { return std::max(height - level, 0.0); });
  };
  double high = most + rise;
  if (excess(high) > 0.015 * sum) {  // A lantern or a shaft is small, but holds much air.
    while (excess(high) > 0.002 * sum) high += 0.01 * high;
  }
  return Ceiling{raster, std::move(heights), sum / count, above / count, high};
}

}  // namespace airlens::room
