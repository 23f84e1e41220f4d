#include "capture/room/terrain.hpp"

#include <algorithm>
#include <cmath>

namespace airlens::room {

double Terrain::height_at(Vec2 point) const {
  const auto place = [&](double offset, std::size_t count) {
    const double at = std::clamp(offset / spacing, 0.0, static_cast<double>(count - 1));
    const std::size_t before = std::min(static_cast<std::size_t>(at), count - 2);
    return std::pair(before, at - static_cast<double>(before));
  };
  const auto [column, across] = place(point.x - origin.x, columns);
  const auto [row, along] = place(point.y - origin.y, rows());
  const double* low = &heights[row * columns + column];
  return std::lerp(std::lerp(low[0], low[1], across),
                   std::lerp(low[columns], low[columns + 1], across), along);
}

}  // namespace airlens::room
