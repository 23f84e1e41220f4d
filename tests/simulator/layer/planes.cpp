#include "planes.hpp"

#include <limits>

#include "base/error.hpp"
#include "facets.hpp"

namespace airlens::simulator {
namespace {

XrSpatialPlaneAlignmentEXT alignment_of(Vec3 normal) {
  if (normal.y > std::cos(degree)) return XR_SPATIAL_PLANE_ALIGNMENT_HORIZONTAL_UPWARD_EXT;
  if (normal.y < -std::cos(degree)) return XR_SPATIAL_PLANE_ALIGNMENT_HORIZONTAL_DOWNWARD_EXT;
  if (std::abs(normal.y) < std::sin(degree)) return XR_SPATIAL_PLANE_ALIGNMENT_VERTICAL_EXT;
  return XR_SPATIAL_PLANE_ALIGNMENT_ARBITRARY_EXT;
}

/// `height` is that of its centre above the room's lowest point.
XrSpatialPlaneSemanticLabelEXT label_of(Vec3 normal, double height) {
  if (std::abs(normal.y) < std::sin(degree)) return XR_SPATIAL_PLANE_SEMANTIC_LABEL_WALL_EXT;
  if (normal.y > 0 && height < 0.3) return XR_SPATIAL_PLANE_SEMANTIC_LABEL_FLOOR_EXT;
  if (normal.y < 0 && height > 1.8) return XR_SPATIAL_PLANE_SEMANTIC_LABEL_CEILING_EXT;
  return XR_SPATIAL_PLANE_SEMANTIC_LABEL_UNCATEGORIZED_EXT;
}

void fit_rectangle(const Facet& facet, Plane& plane) {
  const Turn upright = facing(facet.normal);
  double least = std::numeric_limits<double>::infinity();
  Vec3 before = facet.outline.back();
  for (const Vec3 corner : facet.outline) {
    const Vec3 edge = inverse(Pose{upright}) * (corner - std::exchange(before, corner));
    const Pose along{upright * about_z(std::atan2(edge.y, edge.x)), corner};
    std::vector<Vec3> local;
    local.reserve(facet.outline.size());
    for (const Vec3 point : facet.outline) local.push_back(inverse(along) * point);
    const auto [low, high] = bounding_box(local);
    const Vec3 size = high - low;
    if (size.x * size.y >= least) continue;
    least = size.x * size.y;
    plane.centre = along * Pose{.position = (low + high) / 2};
    plane.size = {to_xr(size).x, to_xr(size).y};
  }
}

SpatialBuffer flattened(const std::vector<Vec3>& points, const Pose& origin) {
  std::vector<XrVector2f> flat;
  for (const Vec3 point : points) {
    const XrVector3f local = to_xr(inverse(origin) * point);
    flat.push_back({local.x, local.y});
  }
  return make_buffer(XR_SPATIAL_BUFFER_TYPE_VECTOR2F_EXT, std::move(flat));
}

void add_samples(const std::array<Vec3, 3>& corners, std::vector<Vec3>& samples) {
  constexpr double spacing = 0.25;
  const auto [a, b, c] = corners;
  const int steps = 1 + static_cast<int>(std::max(norm(b - a), norm(c - a)) / spacing);
  for (int i = 0; i <= steps; ++i) {
    for (int j = 0; i + j <= steps; ++j) samples.push_back(a + (i * (b - a) + j * (c - a)) / steps);
  }
}

Plane make_plane(const scan::Scan& mesh, const Facet& facet, double floor) {
  Plane plane{.alignment = alignment_of(facet.normal)};
  fit_rectangle(facet, plane);
  plane.label = label_of(facet.normal, plane.centre.position.y - floor);
  plane.polygon_origin = plane.centre * Pose{about_z(0.4), {0.25, -0.125, 0}};
  plane.polygon = flattened(facet.outline, plane.polygon_origin);

  const Chunk chunk = make_chunk(mesh, facet.triangles, {});
  if (chunk.vertices.size() > 0x10000) throw base::InputError("a plane has too many vertices");
  std::vector<Vec3> vertices;
  vertices.reserve(chunk.vertices.size());
  for (const XrVector3f vertex : chunk.vertices) vertices.push_back(from_xr(vertex));
  plane.mesh_origin = plane.centre * Pose{about_z(-0.9), {-0.5, 0.375, 0}};
  plane.mesh_vertices = flattened(vertices, plane.mesh_origin);
  plane.mesh_indices =
      make_buffer(XR_SPATIAL_BUFFER_TYPE_UINT16_EXT,
                  std::vector<std::uint16_t>(chunk.indices.begin(), chunk.indices.end()));
  for (const auto& triangle : facet.triangles) add_samples(mesh.corners(triangle), plane.samples);
  return plane;
}

Plane make_plane(const Slab& slab, double floor) {
  const auto [low, size] = slab.face;
  scan::Scan face{.triangles = {{0, 1, 2}, {0, 2, 3}}};
  for (const auto [x, y] : {Vec2{0, 0}, Vec2{1, 0}, Vec2{1, 1}, Vec2{0, 1}}) {
    face.vertices.push_back(slab.pose * Vec3{low.x + x * size.width, low.y + y * size.height, 0});
  }
  Plane plane =
      make_plane(face, {slab.pose.turn * Vec3{0, 0, 1}, face.triangles, face.vertices}, floor);
  if (slab.label == "TABLE") plane.label = XR_SPATIAL_PLANE_SEMANTIC_LABEL_TABLE_EXT;
  return plane;
}

}  // namespace

std::vector<Plane> load_planes(const Settings& settings, const scan::Scan& scan) {
  const bool has_file = !settings.planes_file.empty();
  scan::Scan room = has_file ? welded_facing_in(load_scan(settings.planes_file, settings)) : scan;
  const double floor = bounding_box(room.vertices).low.y;
  std::vector<Plane> planes;
  if (has_file) {
    if (settings.faults.open_side) remove_open_side(room);
    for (const Facet& facet : find_facets(room)) planes.push_back(make_plane(room, facet, floor));
  }
  for (const Slab& slab : bounding_slabs(room, settings.faults.open_side)) {
    const bool encloses = has(std::array{"FLOOR", "CEILING", "WALL_FACE"}, slab.label);
    if (slab.label == "TABLE" || (encloses && !has_file)) planes.push_back(make_plane(slab, floor));
  }
  return planes;
}

}  // namespace airlens::simulator
