#include "capture/room/frontal_area.hpp"

#include <algorithm>

#include "geometry/polygon.hpp"

namespace airlens::room {
namespace {

/// Stretches of z that are sorted and apart.
class HiddenHeights {
 public:
  void add(double low, double high) {
    if (!(low < high)) return;
    const auto first = std::ranges::lower_bound(stretches_, low, {}, &Vec2::y);
    const auto end = std::ranges::upper_bound(stretches_, high, {}, &Vec2::x);
    if (first == end) {
      stretches_.insert(first, {low, high});
      return;
    }
    *first = {std::min(low, first->x), std::max(high, std::prev(end)->y)};
    stretches_.erase(std::next(first), end);
  }

  double length() const {
    double sum = 0;
    for (const auto [low, high] : stretches_) sum += high - low;
    return sum;
  }

 private:
  std::vector<Vec2> stretches_;
};

}  // namespace

double frontal_area(const scan::Scan& surface, Vec2 along, const Terrain* terrain) {
  constexpr std::size_t strip_count = 1000;
  if (surface.triangles.empty()) return 0;
  const auto across = [&](Vec3 point) { return cross(along, plan(point - surface.vertices[0])); };
  const auto [rightmost, leftmost] = std::ranges::minmax(surface.vertices, {}, across);
  const double width = (across(leftmost) - across(rightmost)) / strip_count;
  if (!(width > 0)) return 0;
  const auto strip_at = [&](Vec3 point) {
    return (across(point) - across(rightmost)) / width - 0.5;
  };
  std::vector<HiddenHeights> strips(strip_count);
  for (const scan::Triangle& triangle : surface.triangles) {
    std::array<Vec3, 3> corners = surface.corners(triangle);
    std::ranges::sort(corners, {}, across);
    const std::array at{strip_at(corners[0]), strip_at(corners[1]), strip_at(corners[2])};
    for (auto strip = static_cast<std::size_t>(std::ceil(std::max(at[0], 0.0)));
         static_cast<double>(strip) < at[2]; ++strip) {
      const auto middle = static_cast<double>(strip);
      const auto on_side = [&](std::size_t from, std::size_t to) {
        return corners[from] +
               (middle - at[from]) / (at[to] - at[from]) * (corners[to] - corners[from]);
      };
      const auto [low, high] =
          std::minmax({on_side(0, 2), middle < at[1] ? on_side(0, 1) : on_side(1, 2)},
                      [](Vec3 a, Vec3 b) { return a.z < b.z; });
      strips[strip].add(terrain != nullptr ? std::max(low.z, terrain->height_at(plan(low))) : low.z,
                        high.z);
    }
  }
  double area = 0;
  for (const HiddenHeights& strip : strips) area += width * strip.length();
  return area;
}

}  // namespace airlens::room
