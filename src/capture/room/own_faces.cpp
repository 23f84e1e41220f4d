#include "capture/room/own_faces.hpp"

#include <set>

#include "capture/room/raster.hpp"
#include "capture/room/wall_lines.hpp"

namespace airlens::room {
namespace {

constexpr double face_search = 0.22;  // m to each side of an edge
constexpr double face_depth = 0.02;   // m to each side of a face
constexpr double face_step = 0.005;   // m

/// The depth, towards the air, of the nearest face that has another behind it.
std::optional<double> nearer_of_two(std::vector<double> depths) {
  std::ranges::sort(depths);
  constexpr auto steps = static_cast<int>(face_search / face_step);
  const auto count_at = [&](int step, double reach = face_depth) {
    return static_cast<double>(std::ranges::lower_bound(depths, step * face_step + reach) -
                               std::ranges::lower_bound(depths, step * face_step - reach));
  };
  double most = 0;
  for (int step = -steps; step <= steps; ++step) most = std::max(most, count_at(step));
  if (most < 40) return std::nullopt;
  int step = steps;
  while (count_at(step) < 0.6 * most) --step;
  const int first = step;
  while (step > -steps && count_at(step - 1) >= count_at(step) && first - step < 5) --step;
  constexpr double narrow = face_depth / 2;
  double valley = most;
  for (int behind = step; behind >= -steps; --behind) {
    valley = std::min(valley, count_at(behind, narrow));
    if (step - behind >= 10 && count_at(behind) > 0.2 * most &&
        count_at(behind, narrow) > 2 * valley) {
      return step * face_step;
    }
  }
  return std::nullopt;
}

std::optional<Line> own_face(const geometry::Segment& edge, std::span<const Vec3> points,
                             double height) {
  const Line line = line_of(edge);
  const double length = edge.length();
  std::vector<Vec3> near;  // Along the edge, towards the air, and up.
  std::vector<double> depths;
  for (const Vec3 point : points) {
    const Vec3 at{line.along(plan(point)), line.offset(plan(point)), point.z};
    if (at.x < 0.12 || at.x > length - 0.12 || std::abs(at.y) > face_search + face_depth) continue;
    near.push_back(at);
    depths.push_back(at.y);
  }
  const auto depth = nearer_of_two(std::move(depths));
  if (!depth) return std::nullopt;
  Line face{{0, *depth}, {1, 0}};
  std::vector<Surfel> on_face;
  for (int pass = 0; pass < 4; ++pass) {
    on_face.clear();
    for (const Vec3 at : near) {
      if (std::abs(face.offset(plan(at))) < 1.25 * face_depth)
        on_face.push_back({at, {0, 1, 0}, 1});
    }
    if (on_face.empty()) return std::nullopt;
    face = fit_line(on_face);
  }
  // A cupboard or a radiator stands before only a part of the wall, and a roof only passes by.
  const auto extent = [&](double Vec3::* axis) {
    std::set<double> strips;
    for (const Surfel& surfel : on_face) strips.insert(std::floor(surfel.position.*axis / 0.1));
    return 0.1 * static_cast<double>(strips.size());
  };
  if (extent(&Vec3::x) < 0.7 * (length - 0.24) || extent(&Vec3::z) < 0.8 * height)
    return std::nullopt;
  const auto turned = [&](Vec2 v) { return v.x * line.direction + v.y * left_of(line.direction); };
  return Line{line.point + turned(face.point), turned(face.direction)};
}

}  // namespace

void move_to_own_faces(Room& room, std::span<const Vec3> points) {
  const geometry::Bounds bounds = geometry::bounds_of(room.outline).grown(2 * face_search);
  const double low = room.floor_z + 1;
  const double high = room.floor_z + std::min(room.height - 0.1, 3.0);
  std::vector<Vec3> upper;
  std::ranges::copy_if(points, std::back_inserter(upper), [&](Vec3 point) {
    return point.z > low && point.z < high && lies_over(bounds, plan(point));
  });
  const geometry::Ring& ring = room.outline;
  std::vector<Line> lines;
  for (const geometry::Segment& edge : geometry::edges_of(ring))
    lines.push_back(own_face(edge, upper, high - low).value_or(line_of(edge)));
  geometry::Ring moved = ring;
  for (std::size_t k = 0; k < ring.size(); ++k) {
    const Line& before = lines[(k + ring.size() - 1) % ring.size()];
    const auto corner = intersection(before, lines[k]);
    moved[k] =
        corner && norm(*corner - ring[k]) < 2 * face_search
            ? *corner
            : 0.5 * (before.at(before.along(ring[k])) + lines[k].at(lines[k].along(ring[k])));
  }
  std::vector<geometry::Ring> rings = room.holes;
  rings.push_back(moved);
  const auto is_inside = [&](const geometry::Ring& hole) {
    return geometry::encloses(geometry::edges_of(moved), hole[0]);
  };
  if (geometry::signed_area(moved) > 0 && are_simple(rings) &&
      std::ranges::all_of(room.holes, is_inside)) {
    room.outline = std::move(moved);
  }
}

}  // namespace airlens::room
