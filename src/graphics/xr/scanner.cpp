#include "graphics/xr/scanner.hpp"

#include <algorithm>
#include <numeric>

namespace airlens::xr {

double WaitClock::tick(XrTime time) {
  seconds_ += std::clamp(1e-9 * static_cast<double>(time - last_.value_or(time)), 0.0, 0.1);
  last_ = time;
  return seconds_;
}

scan::Scan to_scan(std::span<const XrVector3f> vertices, std::span<const std::uint32_t> indices) {
  constexpr Index unusable = ~Index{0};
  scan::Scan scan;
  scan.vertices.reserve(vertices.size());
  std::vector<Index> renumbered(vertices.size(), unusable);
  for (std::size_t k = 0; k < vertices.size(); ++k) {
    const Vec3 vertex{vertices[k].x, vertices[k].y, vertices[k].z};
    if (!is_finite(vertex)) continue;
    renumbered[k] = count_of(scan.vertices);
    scan.vertices.push_back(vertex);
  }
  const auto corner = [&](std::size_t k) {
    return indices[k] < renumbered.size() ? renumbered[indices[k]] : unusable;
  };
  scan.triangles.reserve(indices.size() / 3);
  for (std::size_t k = 0; k + 2 < indices.size(); k += 3) {
    const scan::Triangle triangle{corner(k), corner(k + 1), corner(k + 2)};
    if (std::ranges::count(triangle, unusable) == 0) scan.triangles.push_back(triangle);
  }
  return scan;
}

scan::Scan polygon_of(std::span<const XrVector2f> corners) {
  scan::Scan surface;
  for (const auto [x, y] : corners) surface.vertices.push_back({x, y, 0});
  if (corners.size() < 3 || !std::ranges::all_of(surface.vertices, is_finite)) return {};
  std::vector<Index> in_order(corners.size());
  std::iota(in_order.begin(), in_order.end(), 0);
  surface.add_polygon(in_order);
  return surface;
}

std::vector<XrVector2f> corners_of(const XrRect2Df& rectangle) {
  const auto [left, bottom] = rectangle.offset;
  const float right = left + rectangle.extent.width;
  const float top = bottom + rectangle.extent.height;
  return {{left, bottom}, {right, bottom}, {right, top}, {left, top}};
}

void append(scan::Scan& whole, const scan::Scan& part, const Pose& pose) {
  if (part.triangles.empty()) return;
  const Index first = count_of(whole.vertices);
  for (const Vec3 vertex : part.vertices) whole.vertices.push_back(pose(vertex));
  for (const auto& [a, b, c] : part.triangles) {
    whole.triangles.push_back({first + a, first + b, first + c});
  }
}

}  // namespace airlens::xr
