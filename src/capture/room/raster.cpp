#include "capture/room/raster.hpp"

#include "base/error.hpp"
#include "base/text.hpp"

namespace airlens::room {

Raster::Raster(const geometry::Bounds& bounds, double cell_size)
    : origin_(bounds.low), cell_size_(cell_size) {
  constexpr double max_cells = 2e7;
  const Vec2 steps = bounds.size() / cell_size;
  if (!((steps.x + 1) * (steps.y + 1) <= max_cells)) {
    throw base::InputError(
        "the scanned room spreads over {} by {} m, which is too wide to search; check the unit, or "
        "crop the scan",
        base::rounded(bounds.size().x), base::rounded(bounds.size().y));
  }
  columns_ = static_cast<std::size_t>(steps.x) + 1;
  rows_ = static_cast<std::size_t>(steps.y) + 1;
}

void Raster::fill(Mask& mask, std::span<const geometry::Segment> edges) const {
  std::vector<double> crossings;  // In columns.
  for (std::size_t row = 0; row < rows_; ++row) {
    const double y = centre(row * columns_).y;
    crossings.clear();
    for (const auto& [from, to] : edges) {
      if ((from.y > y) == (to.y > y)) continue;
      const double x = std::lerp(from.x, to.x, (y - from.y) / (to.y - from.y));
      crossings.push_back(
          std::clamp(std::round((x - origin_.x) / cell_size_), 0.0, static_cast<double>(columns_)));
    }
    std::ranges::sort(crossings);
    for (std::size_t k = 1; k < crossings.size(); k += 2) {
      const auto end = static_cast<std::size_t>(crossings[k]);
      for (auto column = static_cast<std::size_t>(crossings[k - 1]); column < end; ++column)
        mask[row * columns_ + column] = true;
    }
  }
}

Raster::Mask Raster::grown(Mask mask, int steps, const Mask* barred) const {
  std::vector<std::size_t> front;
  for (std::size_t cell = 0; cell < mask.size(); ++cell) {
    if (mask[cell]) front.push_back(cell);
  }
  for (int step = 0; step < steps; ++step) {
    std::vector<std::size_t> next;
    for (const std::size_t cell : front) {
      for_neighbours(cell, [&](std::size_t neighbour) {
        if (mask[neighbour] || (barred != nullptr && (*barred)[neighbour])) return;
        mask[neighbour] = true;
        next.push_back(neighbour);
      });
    }
    front = std::move(next);
  }
  return mask;
}

Raster::Mask Raster::closed(Mask mask, int steps) const {
  for (int pass = 0; pass < 2; ++pass) {
    mask = grown(std::move(mask), steps);
    mask.flip();
  }
  return mask;
}

std::vector<std::vector<std::size_t>> Raster::components(Mask mask) const {
  std::vector<std::vector<std::size_t>> sets;
  for (std::size_t seed = 0; seed < mask.size(); ++seed) {
    if (!mask[seed]) continue;
    mask[seed] = false;
    std::vector<std::size_t> cells{seed};
    for (std::size_t next = 0; next < cells.size(); ++next) {
      for_neighbours(cells[next], [&](std::size_t neighbour) {
        if (mask[neighbour]) cells.push_back(neighbour);
        mask[neighbour] = false;
      });
    }
    sets.push_back(std::move(cells));
  }
  std::ranges::stable_sort(sets, std::greater{}, [](const auto& cells) { return cells.size(); });
  return sets;
}

}  // namespace airlens::room
