#include "scenery.hpp"

#include <algorithm>
#include <numbers>
#include <span>

#include "capture/scan/formats.hpp"

namespace airlens::simulator {
namespace {

/// Its origin is off centre, so that an app must heed the rectangle's offset.
Slab make_slab(std::string label, const Pose& centre, double width, double height,
               double depth = 0) {
  const Vec3 shift{0.25, -0.125, 0};
  const XrVector3f corner = to_xr(Vec3{-width / 2, -height / 2, 0} - shift);
  const XrVector3f size = to_xr(Vec3{width, height, depth});
  return {std::move(label),
          centre * Pose{.position = shift},
          {{corner.x, corner.y}, {size.x, size.y}},
          size.z};
}

}  // namespace

Box bounding_box(std::span<const Vec3> points) {
  if (points.empty()) return {};
  Vec3 low = points.front();
  Vec3 high = low;
  for (const Vec3 point : points) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y), std::min(low.z, point.z)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y), std::max(high.z, point.z)};
  }
  return {low, high};
}

scan::Scan load_scan(const std::string& file, const Settings& settings) {
  scan::Scan scan = scan::read_scan(file);
  if (settings.scan_has_z_up) std::ranges::transform(scan.vertices, scan.vertices.begin(), y_up);
  return scan;
}

void remove_open_side(scan::Scan& scan) {
  const double limit = bounding_box(scan.vertices).low.x + 0.15;  // Leaves room for a scan's noise.
  std::erase_if(scan.triangles, [&](const scan::Triangle& triangle) {
    const Vec3 area = scan.vector_area(triangle);
    return scan.centre(triangle).x < limit && std::abs(area.x) > norm(area) / 2;
  });
}

Chunk make_chunk(const scan::Scan& scan, std::span<const scan::Triangle> triangles,
                 const Pose& pose) {
  std::vector<Index> used;
  for (const scan::Triangle& triangle : triangles) {
    used.insert(used.end(), triangle.begin(), triangle.end());
  }
  Chunk chunk{.pose = pose, .indices = used};
  std::ranges::sort(used);
  used.erase(std::unique(used.begin(), used.end()), used.end());
  const Pose to_local = inverse(pose);
  for (const Index vertex : used) chunk.vertices.push_back(to_xr(to_local * scan.vertices[vertex]));
  for (Index& index : chunk.indices) {
    index = static_cast<Index>(std::ranges::lower_bound(used, index) - used.begin());
  }
  return chunk;
}

std::vector<Chunk> split_into_chunks(const scan::Scan& scan) {
  const std::size_t run = (scan.triangles.size() + 2) / 3;
  std::vector<Chunk> chunks;
  for (std::span rest(scan.triangles); !rest.empty();) {
    const auto triangles = rest.first(std::min(run, rest.size()));
    const auto number = static_cast<double>(chunks.size() + 1);
    const Pose pose{about_y(0.7 * number) * about_x(-0.5 * number), scan.centre(triangles.front())};
    chunks.push_back(make_chunk(scan, triangles, pose));
    rest = rest.subspan(triangles.size());
  }
  return chunks;
}

std::vector<Slab> bounding_slabs(const scan::Scan& scan, bool open_side) {
  if (scan.vertices.empty()) return {};
  const auto [low, high] = bounding_box(scan.vertices);
  const Vec3 size = high - low;
  const Vec3 middle = (low + high) / 2;
  constexpr double quarter = std::numbers::pi / 2;
  const Turn facing_up = about_x(-quarter);
  return {
      make_slab("FLOOR", {facing_up, {middle.x, low.y, middle.z}}, size.x, size.z),
      make_slab("CEILING", {about_x(quarter), {middle.x, high.y, middle.z}}, size.x, size.z),
      make_slab("WALL_FACE", {{}, {middle.x, middle.y, low.z}}, size.x, size.y),
      make_slab("WALL_FACE", {about_y(-quarter), {high.x, middle.y, middle.z}}, size.z, size.y),
      make_slab("WALL_FACE", {about_y(2 * quarter), {middle.x, middle.y, high.z}}, size.x, size.y),
      make_slab(open_side ? "INVISIBLE_WALL_FACE" : "WALL_FACE",
                {about_y(quarter), {low.x, middle.y, middle.z}}, size.z, size.y),
      make_slab("TABLE", {facing_up, low + Vec3{0.3 * size.x, 0.75, 0.3 * size.z}}, 1.2, 0.6, 0.75),
      make_slab("WINDOW_FRAME", {about_y(-quarter), {high.x, low.y + 1.5, middle.z}}, 1.4, 1.1),
  };
}

}  // namespace airlens::simulator
