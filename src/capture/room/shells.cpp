#include "capture/room/shells.hpp"

#include <map>
#include <set>

#include "capture/room/room.hpp"
#include "capture/room/unions.hpp"

namespace airlens::room {
namespace {

using Corners = std::array<Vec3, 3>;

/// Thinner than a nanometre, or not finite.
bool is_degenerate(const Corners& corners) {
  const auto [a, b, c] = corners;
  const double twice_area = norm(cross(b - a, c - a));
  return !std::isfinite(twice_area) || twice_area <= 1e-9 * (norm(b - a) + norm(c - a));
}

Shells welded(const scan::Scan& soup, std::optional<double> ground_z) {
  Shells shells{.ground_z = ground_z.value_or(geometry::Bounds::unbounded),
                .top_z = -geometry::Bounds::unbounded};
  for (const scan::Triangle& triangle : soup.triangles) {
    if (is_degenerate(soup.corners(triangle))) continue;
    for (const Vec3 corner : soup.corners(triangle)) {
      shells.ground_z = std::min(shells.ground_z, corner.z);
      shells.top_z = std::max(shells.top_z, corner.z);
    }
  }
  scan::Scan& surface = shells.surface;
  std::map<std::array<double, 3>, Index> numbers;
  const auto number_of = [&](Vec3 point) {
    const auto [entry, is_new] =
        numbers.try_emplace({point.x, point.y, point.z}, static_cast<Index>(numbers.size()));
    if (is_new) surface.vertices.push_back(point);
    return entry->second;
  };
  std::set<scan::Triangle> seen;
  for (const scan::Triangle& given : soup.triangles) {
    Corners corners = soup.corners(given);
    if (is_degenerate(corners)) continue;
    for (Vec3& corner : corners) {
      if (corner.z < shells.ground_z + min_gap) corner.z = shells.ground_z;
    }
    if (is_degenerate(corners) || std::ranges::count(corners, shells.ground_z, &Vec3::z) == 3)
      continue;
    const scan::Triangle triangle{number_of(corners[0]), number_of(corners[1]),
                                  number_of(corners[2])};
    scan::Triangle key = triangle;
    std::ranges::sort(key);
    if (seen.insert(key).second) surface.triangles.push_back(triangle);
  }
  return shells;
}

struct TriangleSide {
  std::pair<Index, Index> edge;
  Index triangle = 0;
};

/// Those above the ground, sorted by their edges.
std::vector<TriangleSide> sides_of(const Shells& shells) {
  const std::vector<Vec3>& vertices = shells.surface.vertices;
  const std::vector<scan::Triangle>& triangles = shells.surface.triangles;
  std::vector<TriangleSide> sides;
  for (Index t = 0; t < triangles.size(); ++t) {
    for (std::size_t k = 0; k < 3; ++k) {
      const Index from = triangles[t][k];
      const Index to = triangles[t][(k + 1) % 3];
      if (std::max(vertices[from].z, vertices[to].z) > shells.ground_z)
        sides.push_back({std::minmax(from, to), t});
    }
  }
  std::ranges::sort(sides, {}, &TriangleSide::edge);
  return sides;
}

}  // namespace

Shells find_shells(const scan::Scan& soup, std::optional<double> ground_z) {
  Shells shells = welded(soup, ground_z);
  const std::size_t count = shells.surface.triangles.size();
  const std::vector<TriangleSide> sides = sides_of(shells);
  Unions sets(count);
  std::vector<Index> on_a_border;
  for (std::size_t first = 0, end = 0; first < sides.size(); first = end) {
    while (end < sides.size() && sides[end].edge == sides[first].edge) ++end;
    if (end - first == 2) {
      sets.join(sides[first].triangle, sides[first + 1].triangle);
    } else {
      for (std::size_t k = first; k < end; ++k) on_a_border.push_back(sides[k].triangle);
    }
  }
  for (Index t = 0; t < count; ++t) shells.shell_of.push_back(sets.least_with(t));
  shells.is_closed.assign(count, true);
  for (const Index triangle : on_a_border) shells.is_closed[shells.shell_of[triangle]] = false;
  return shells;
}

}  // namespace airlens::room
