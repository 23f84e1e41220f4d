#include "mesh/grid_frame.hpp"

#include "base/error.hpp"
#include "base/text.hpp"

namespace airlens::mesh {
namespace {

/// The direction that most of the walls run along or across, within 45 degrees of x.
Vec2 main_direction(const room::Room& room) {
  const auto walls = room.walls();
  Vec2 best{1, 0};
  double most = 0;
  for (const geometry::Segment& wall : walls) {
    double length = 1e-3 * wall.length();
    for (const geometry::Segment& other : walls) {
      const double slant =
          dot(wall.direction(), other.direction()) * cross(wall.direction(), other.direction());
      if (std::abs(slant) < 0.02) length += other.length();
    }
    if (length > most) {
      most = length;
      best = wall.direction();
    }
  }
  while (best.x < std::abs(best.y) - 1e-12) best = left_of(best);
  return best;
}

/// A frame with a single cell.
GridFrame cover(const room::Room& room) {
  GridFrame frame{.origin = at_height(room.outline[0], room.floor_z),
                  .along = main_direction(room)};
  geometry::Bounds bounds;
  for (const Vec2 corner : room.outline) {
    const auto local = frame.to_grid(at_height(corner, 0) - frame.origin);
    bounds.include({local[0], local[1]});
  }
  frame.origin += frame.to_room(bounds.low.x, bounds.low.y, 0);
  frame.spacing = {bounds.size().x, bounds.size().y, room.height};
  return frame;
}

GridFrame divided(GridFrame frame, std::array<double, 3> counts) {
  if (const double cells = counts[0] * counts[1] * counts[2]; !(cells <= max_grid_cells)) {
    throw base::InputError(
        "the grid would have {} cells, and the limit is {}; use a size of {} m or more",
        base::rounded(cells), max_grid_cells,
        base::rounded(1.1 * std::cbrt(frame.cell_volume() / max_grid_cells), 2));
  }
  CellCounts whole{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    whole[axis] = static_cast<std::size_t>(counts[axis]);
    frame.spacing[axis] /= counts[axis];
  }
  frame.lattice = kernels::Lattice(whole);
  return frame;
}

}  // namespace

double GridFrame::offset(std::size_t axis, double cells) const {
  const std::vector<double>& at = planes[axis];
  if (at.empty()) return cells * spacing[axis];
  const double whole = std::clamp(std::floor(cells), 0.0, static_cast<double>(at.size() - 2));
  const auto n = static_cast<std::size_t>(whole);
  return at[n] + (cells - whole) * (at[n + 1] - at[n]);
}

double GridFrame::place(std::size_t axis, double metres) const {
  const std::vector<double>& at = planes[axis];
  if (at.empty()) return metres / spacing[axis];
  const auto high = std::upper_bound(at.begin() + 1, at.end() - 1, metres);
  return static_cast<double>(high - at.begin() - 1) + (metres - high[-1]) / (*high - high[-1]);
}

double GridFrame::side(std::size_t axis, std::size_t n) const {
  const std::vector<double>& at = planes[axis];
  if (at.empty()) return spacing[axis];
  n = std::min(n, at.size() - 2);
  return at[n + 1] - at[n];
}

std::vector<double> GridFrame::sides_along(std::size_t axis) const {
  std::vector<double> all(lattice.counts[axis]);
  for (std::size_t n = 0; n < all.size(); ++n) all[n] = side(axis, n);
  return all;
}

std::array<double, 3> GridFrame::sides(std::size_t cell) const {
  if (!is_stretched()) return spacing;
  const auto [i, j, k] = lattice.position(cell);
  return {side(0, i), side(1, j), side(2, k)};
}

std::array<double, 3> GridFrame::finest() const {
  return {std::ranges::min(sides_along(0)), std::ranges::min(sides_along(1)),
          std::ranges::min(sides_along(2))};
}

GridFrame fit_grid(const room::Room& room, double size) {
  if (!(size > 0 && std::isfinite(size))) {
    throw base::InputError("the size is {} m, and must be positive", size);
  }
  const GridFrame frame = cover(room);
  std::array<double, 3> counts{};
  for (std::size_t axis = 0; axis < 3; ++axis)
    counts[axis] = std::max(1.0, std::round(frame.spacing[axis] / size));
  return divided(frame, counts);
}

GridFrame fit_grid(const room::Room& room, CellCounts counts) {
  return divided(cover(room), {static_cast<double>(counts[0]), static_cast<double>(counts[1]),
                               static_cast<double>(counts[2])});
}

}  // namespace airlens::mesh
