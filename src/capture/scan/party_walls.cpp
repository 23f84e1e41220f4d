#include "capture/scan/party_walls.hpp"

#include <map>

#include "capture/scan/placement.hpp"
#include "geometry/polygon.hpp"

namespace airlens::scan {

void close_party_walls(Scan& scan, std::size_t first, Effort& effort) {
  constexpr double slack = 0.02;  // m
  using Corner = std::array<double, 3>;
  struct Uses {
    int walls = 0;
    int others = 0;
  };
  std::map<std::pair<Corner, Corner>, Uses> edges;
  double floor_z = geometry::Bounds::unbounded;
  for (const Triangle& triangle : std::span(scan.triangles).subspan(first)) {
    const auto corners = scan.corners(triangle);
    const bool is_wall = !(std::abs(normalized(scan.vector_area(triangle)).z) > 0.1);
    for (std::size_t k = 0; k < 3; ++k) {
      const Vec3 a = corners[k];
      const Vec3 b = corners[(k + 1) % 3];
      Uses& uses = edges[std::minmax({Corner{a.x, a.y, a.z}, Corner{b.x, b.y, b.z}})];
      ++(is_wall ? uses.walls : uses.others);
      floor_z = std::min(floor_z, a.z);
    }
  }
  std::vector<geometry::Segment> bare;
  std::vector<std::pair<Vec3, Vec3>> eaves;
  for (const auto& [ends, uses] : edges) {
    if (uses.others != 1) continue;
    const Vec3 a{ends.first[0], ends.first[1], ends.first[2]};
    const Vec3 b{ends.second[0], ends.second[1], ends.second[2]};
    if (std::max(a.z, b.z) > floor_z + slack) {
      eaves.emplace_back(a, b);
    } else if (uses.walls == 0) {
      bare.push_back({plan(a), plan(b)});
    }
  }
  effort.spend(5 * bare.size() * eaves.size());
  for (const auto& eave : eaves) {
    const Vec3 a = eave.first;
    const Vec3 b = eave.second;
    const auto lies_under = [&](const geometry::Segment& edge) {
      const Vec2 way = edge.direction();
      const Vec2 from = plan(a) - edge.from;
      const Vec2 to = plan(b) - edge.from;
      return std::abs(cross(way, from)) < slack && std::abs(cross(way, to)) < slack &&
             std::max(dot(way, from), dot(way, to)) > slack &&
             std::min(dot(way, from), dot(way, to)) < edge.length() - slack;
    };
    if (std::ranges::any_of(bare, lies_under))
      add_face(scan, {},
               std::array{a, b, at_height(plan(b), floor_z), at_height(plan(a), floor_z)});
  }
}

}  // namespace airlens::scan
