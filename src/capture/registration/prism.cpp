// A room's prism as triangles that face the air.
#include <algorithm>

#include "capture/registration/match.hpp"

namespace airlens::registration {
namespace {

void add_quad(scan::Scan& scan, const std::array<Vec3, 4>& corners) {
  const auto first = static_cast<Index>(scan.vertices.size());
  scan.vertices.insert(scan.vertices.end(), corners.begin(), corners.end());
  for (const scan::Triangle triangle :
       {scan::Triangle{first, first + 1, first + 2}, scan::Triangle{first, first + 2, first + 3}}) {
    if (norm(scan.vector_area(triangle)) > 0) scan.triangles.push_back(triangle);
  }
}

/// The parts of `walls` between two values of x that have no corner between them, by rising y.
std::vector<geometry::Segment> walls_across(std::span<const geometry::Segment> walls, double left,
                                            double right) {
  std::vector<geometry::Segment> parts;
  for (const auto& [from, to] : walls) {
    if (std::min(from.x, to.x) > left || std::max(from.x, to.x) < right) continue;
    const Vec2 slope = (to - from) / (to.x - from.x);
    parts.push_back({from + (left - from.x) * slope, from + (right - from.x) * slope});
  }
  std::ranges::sort(parts, {}, [](const geometry::Segment& part) { return part.middle().y; });
  return parts;
}

}  // namespace

scan::Scan surfaces_of(const room::Room& room) {
  scan::Scan scan{.stated = scan::metres_z_up};
  const auto low = [&](Vec2 point) { return at_height(point, room.floor_z); };
  const auto high = [&](Vec2 point) { return at_height(point, room.ceiling_z()); };
  const std::vector<geometry::Segment> walls = room.walls();
  std::vector<double> cuts;
  for (const auto& [from, to] : walls) {
    add_quad(scan, {low(from), high(from), high(to), low(to)});
    cuts.push_back(from.x);
  }
  // Trapezoids between the corners, which leave the pillars out.
  std::ranges::sort(cuts);
  for (std::size_t k = 1; k < cuts.size(); ++k) {
    if (cuts[k] - cuts[k - 1] < 1e-6) continue;
    const auto parts = walls_across(walls, cuts[k - 1], cuts[k]);
    for (std::size_t i = 1; i < parts.size(); i += 2) {
      const auto [a, b] = parts[i - 1];
      const auto [d, c] = parts[i];
      add_quad(scan, {low(a), low(b), low(c), low(d)});
      add_quad(scan, {high(d), high(c), high(b), high(a)});
    }
  }
  return scan;
}

}  // namespace airlens::registration
