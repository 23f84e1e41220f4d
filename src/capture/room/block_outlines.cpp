#include "capture/room/block_outlines.hpp"

#include <set>

#include "capture/room/room.hpp"

namespace airlens::room {
namespace {

/// A cell, and the side of it that is on the outline: east, north, west or south.
using CellSide = std::pair<std::size_t, std::size_t>;

/// A point for each side, with the cells on the left.
std::vector<geometry::Ring> traced_sides(const Raster& raster, const Raster::Mask& mask,
                                         std::span<const std::size_t> cells,
                                         std::span<const geometry::Bounds> reach) {
  const std::array<std::size_t, 4> steps{1, raster.columns(), 0 - std::size_t{1},
                                         0 - raster.columns()};
  const auto point_on = [&](CellSide at) {
    const Vec2 centre = raster.centre(at.first);
    geometry::Bounds own = reach[at.first];
    if (own.low.x > own.high.x) own = {centre, centre};
    return std::array<Vec2, 4>{{{own.high.x, centre.y},
                                {centre.x, own.high.y},
                                {own.low.x, centre.y},
                                {centre.x, own.low.y}}}[at.second];
  };
  std::set<CellSide> left;
  for (const std::size_t cell : cells) {
    for (std::size_t side = 0; side < 4; ++side) {
      if (!mask[cell + steps[side]]) left.insert({cell, side});
    }
  }
  std::vector<geometry::Ring> rings;
  while (!left.empty()) {
    geometry::Ring& ring = rings.emplace_back();
    for (CellSide at = *left.begin(); left.erase(at) > 0;) {
      ring.push_back(point_on(at));
      const auto [cell, side] = at;
      const std::size_t ahead = cell + steps[(side + 1) % 4];
      at = mask[ahead + steps[side]] ? CellSide{ahead + steps[side], (side + 3) % 4}
           : mask[ahead]             ? CellSide{ahead, side}
                                     : CellSide{cell, (side + 1) % 4};
    }
  }
  return rings;
}

/// Douglas and Peucker's, on a path that ends where it starts. The places that stay, in order.
std::vector<std::size_t> kept_corners(std::span<const Vec2> path, double tolerance) {
  std::vector<std::size_t> kept{0};
  std::vector<std::size_t> ends{path.size() - 1};
  while (!ends.empty()) {
    const geometry::Segment chord{path[kept.back()], path[ends.back()]};
    std::size_t farthest = 0;
    double most = tolerance;
    for (std::size_t k = kept.back() + 1; k < ends.back(); ++k) {
      const double off =
          chord.from == chord.to ? norm(path[k] - chord.from) : chord.distance(path[k]);
      if (off <= most) continue;
      most = off;
      farthest = k;
    }
    if (farthest > 0) {
      ends.push_back(farthest);
    } else {
      kept.push_back(ends.back());
      ends.pop_back();
    }
  }
  return kept;
}

/// By least squares, without the points at the corners.
geometry::Segment fitted_wall(std::span<const Vec2> points) {
  const auto inner = points.size() > 5 ? points.subspan(1, points.size() - 2) : points;
  Vec2 mean;
  for (const Vec2 point : inner) mean += (point - inner[0]) / static_cast<double>(inner.size());
  mean += inner[0];
  Vec2 twice;  // The sum of the offsets squared as complex numbers.
  for (const Vec2 point : inner) {
    const Vec2 offset = point - mean;
    twice += Vec2{offset.x * offset.x - offset.y * offset.y, 2 * offset.x * offset.y};
  }
  const double angle = std::atan2(twice.y, twice.x) / 2;
  const Vec2 way{std::cos(angle), std::sin(angle)};
  return {mean + dot(points.front() - mean, way) * way,
          mean + dot(points.back() - mean, way) * way};
}

geometry::Ring with_straight_walls(geometry::Ring path, double cell) {
  const Vec2 middle = geometry::bounds_of(path).centre();
  std::ranges::rotate(path,
                      std::ranges::max_element(path, {}, [&](Vec2 p) { return norm(p - middle); }));
  path.push_back(path.front());
  const std::vector<std::size_t> kept = kept_corners(path, 1.2 * cell);
  geometry::Ring plain;
  std::vector<geometry::Segment> walls;
  for (std::size_t k = 1; k < kept.size(); ++k) {
    plain.push_back(path[kept[k]]);
    const auto wall = fitted_wall(std::span(path).subspan(kept[k - 1], kept[k] - kept[k - 1] + 1));
    if (wall.length() > 2.5 * cell) walls.push_back(wall);  // A shorter one is a worn corner.
  }
  geometry::Ring ring;
  for (std::size_t k = 0; k < walls.size(); ++k) {
    const geometry::Segment& a = walls[k];
    const geometry::Segment& b = walls[(k + 1) % walls.size()];
    const double beyond = cross(b.from - a.to, b.direction()) / cross(a.direction(), b.direction());
    if (std::abs(beyond) < 4 * cell) {
      ring.push_back(a.to + beyond * a.direction());
    } else if (norm(b.from - a.to) < cell) {
      ring.push_back(0.5 * (a.to + b.from));
    } else {
      ring.insert(ring.end(), {a.to, b.from});
    }
  }
  if (is_simple(ring)) return geometry::without_slight_corners(std::move(ring), 0.4 * cell);
  path.pop_back();
  return plain.size() >= 3 ? plain : path;
}

}  // namespace

std::vector<geometry::Ring> block_outlines(const Raster& raster, const Raster::Mask& mask,
                                           std::span<const std::size_t> cells,
                                           std::span<const geometry::Bounds> reach) {
  std::vector<geometry::Ring> rings = traced_sides(raster, mask, cells, reach);
  const auto area = [](const geometry::Ring& ring) { return geometry::signed_area(ring); };
  std::ranges::stable_sort(rings, std::greater{}, area);
  const auto is_speck = [&](const geometry::Ring& ring) {
    return area(ring) > -9 * raster.cell_area();
  };
  rings.erase(std::remove_if(rings.begin() + 1, rings.end(), is_speck), rings.end());
  for (geometry::Ring& ring : rings)
    ring = with_straight_walls(std::move(ring), raster.cell_size());
  return rings;
}

}  // namespace airlens::room
