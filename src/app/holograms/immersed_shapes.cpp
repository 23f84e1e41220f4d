#include "app/holograms/immersed_shapes.hpp"

#include "app/holograms/room_shapes.hpp"
#include "app/holograms/short_text.hpp"
#include "app/holograms/site_shapes.hpp"

namespace airlens::holograms {
namespace {

constexpr TextStyle label_style{.size = 16, .align = Align::centre, .max_width = 380};

constexpr double setback = 0.03;  // m behind the prism, so that what lies on it stays in front.

std::array<Vec3, 4> wall_corners(const room::Room& room, const geometry::Segment& wall,
                                 double behind) {
  const Vec2 shift = -behind * left_of(wall.direction());
  const Vec2 more = behind * wall.direction();
  return {at_height(wall.from + shift - more, room.floor_z - behind),
          at_height(wall.to + shift + more, room.floor_z - behind),
          at_height(wall.to + shift + more, room.ceiling_z() + behind),
          at_height(wall.from + shift - more, room.ceiling_z() + behind)};
}

/// The scan with its own floor, ceiling and walls moved behind the prism's.
scan::Scan set_back(scan::Scan scan, const room::Room& room) {
  constexpr double reach = 0.07;
  const auto walls = room.walls();
  for (Vec3& vertex : scan.vertices) {
    if (std::abs(vertex.z - room.floor_z) < reach) vertex.z = room.floor_z - setback;
    if (std::abs(vertex.z - room.ceiling_z()) < reach) vertex.z = room.ceiling_z() + setback;
    for (const geometry::Segment& wall : walls) {
      if (wall.distance(plan(vertex)) > reach) continue;
      const Vec2 inward = left_of(wall.direction());
      vertex += at_height(-(dot(plan(vertex) - wall.from, inward) + setback) * inward, 0);
    }
  }
  return scan;
}

void add_face(scan::Scan& scan, std::span<const Vec3> corners) {
  std::vector<Index> polygon;
  for (const Vec3 corner : corners) {
    polygon.push_back(static_cast<Index>(scan.vertices.size()));
    scan.vertices.push_back(corner);
  }
  scan.add_polygon(polygon);
}

/// It has no walls and no ceiling, from wherever it is seen.
void draw_open_site(Canvas& canvas, const model::Case& study, const room::Room& room) {
  draw_buildings(canvas, room);
  draw_site_features(canvas, study, room);
  if (room.terrain) return;
  std::vector<Vec3> ground;
  ground.reserve(room.outline.size());
  for (const Vec2 corner : room.outline)
    ground.push_back(at_height(corner, room.floor_z - setback));
  canvas.polygon(ground, palette::floor);
}

}  // namespace

void draw_surroundings(Canvas& canvas, const session::Document& document, bool from_inside) {
  const room::Room& room = document.site->room;
  for (const scan::Scan& faces : document.site->obstacles)
    draw_scan(canvas, faces, geometry::Bounds::unbounded, palette::furniture);
  if (!document.site->is_enclosed()) return draw_open_site(canvas, document.study, room);
  if (from_inside && document.scan && !document.scan->surface.triangles.empty()) {
    return draw_scan(canvas, set_back(document.scan->surface, room), geometry::Bounds::unbounded,
                     palette::surroundings);
  }
  scan::Scan shell = room.furniture;
  const auto add_lid = [&](double z) {
    std::vector<Vec3> lid;
    for (const Vec2 corner : room.outline) lid.push_back(at_height(corner, z));
    add_face(shell, lid);
  };
  add_lid(room.floor_z - 0.002);
  for (const geometry::Segment& wall : room.walls()) {
    if (!from_inside) canvas.polygon(wall_corners(room, wall, 0), palette::wall.with_alpha(10));
  }
  if (from_inside) {
    add_lid(room.ceiling_z() + 0.002);
    for (const geometry::Segment& wall : room.walls())
      add_face(shell, wall_corners(room, wall, 0.002));
  }
  draw_scan(canvas, shell, from_inside ? geometry::Bounds::unbounded : room.floor_z + 2.1,
            palette::surroundings);
}

void draw_occluders(Canvas& canvas, const model::Site& site) {
  const room::Room& room = site.room;
  const auto add = [&](const scan::Scan& faces) {
    for (const scan::Triangle& triangle : faces.triangles) canvas.occluder(faces.corners(triangle));
  };
  add(room.furniture);
  std::ranges::for_each(site.obstacles, add);
  for (const geometry::Segment& wall : room.walls()) {
    const auto [a, b, c, d] = wall_corners(room, wall, setback);
    canvas.occluder({a, b, c});
    canvas.occluder({a, c, d});
  }
}

void draw_floor_grid(Canvas& canvas) {
  constexpr int reach = 10;  // m
  for (int k = -reach; k <= reach; ++k) {
    const auto at = static_cast<double>(k);
    canvas.line({at, -reach, 0}, {at, reach, 0}, 1, palette::mesh_edge);
    canvas.line({-reach, at, 0}, {reach, at, 0}, 1, palette::mesh_edge);
  }
}

void draw_wireframe(Canvas& canvas, const scan::Scan& scan, scene::Colour colour) {
  // Each inner edge of an oriented surface rises in number in just one of its two triangles.
  for (const scan::Triangle& triangle : scan.triangles) {
    for (std::size_t k = 0; k < 3; ++k) {
      const Index from = triangle[k];
      const Index to = triangle[(k + 1) % 3];
      if (from < to) canvas.line(scan.vertices[from], scan.vertices[to], 0.9F, colour);
    }
  }
}

void draw_prism_edges(Canvas& canvas, const room::Room& room) {
  for (const geometry::Segment& wall : room.walls())
    canvas.loop(wall_corners(room, wall, 0), 2.5, palette::live_room);
  draw_inferred_walls(canvas, room);
}

void draw_mesh_near(Canvas& canvas, const mesh::TetMesh& mesh, Vec3 eye) {
  const auto in_shell = [&](Vec3 point) { return std::abs(norm(point - eye) - 1.4) < 0.12; };
  const std::size_t column_cells = 3 * mesh.layers();
  for (std::size_t t = 0; t < mesh.plan().triangles.size(); ++t) {
    if (norm(mesh.plan().points[mesh.plan().triangles[t][0]] - plan(eye)) > 2) continue;
    for (const mesh::Tet& tet : mesh.cells(t * column_cells, column_cells)) {
      const auto corners = mesh.positions(tet);
      if (!std::ranges::all_of(std::span(corners).first<3>(), in_shell)) continue;
      canvas.loop(std::span(corners).first<3>(), 1, palette::live_mesh.with_alpha(60));
    }
  }
}

glm::mat4 facing(Vec3 at, Vec3 eye, double metres_per_point) {
  const Vec3 ahead = norm(plan(at - eye)) > 1e-6
                         ? normalized(at - eye)
                         : normalized(Vec3{0, 0.01, at.z > eye.z ? 1.0 : -1.0});
  const Vec3 right = normalized(cross(ahead, {0, 0, 1}));
  const auto column = [&](Vec3 axis) { return glm::vec4(to_glm(metres_per_point * axis), 0); };
  return {column(right), column(cross(ahead, right)), column(ahead), glm::vec4(to_glm(at), 1)};
}

float label_width(const Lettering& lettering, std::string_view text) {
  return lettering.width(text, label_style) + 18;
}

void draw_label(Canvas& canvas, Lettering& lettering, Vec3 at, const Viewer& viewer,
                std::string_view text, scene::Colour colour, float rise) {
  const Vec3 eye = viewer.eye_for(at);
  if (norm(at - eye) < 0.4) return;
  const float width = label_width(lettering, text);
  const float top = -26 - rise - label_height;
  lettering.clear();
  lettering.plate({-0.75F, top}, {1.5F, -top - 6}, 0, colour);
  lettering.plate({-width / 2 - 1.5F, top - 1.5F}, {width + 3, label_height + 3}, 9, colour);
  lettering.plate({-width / 2, top}, {width, label_height}, 8, palette::plate.with_alpha(255));
  lettering.text({0, top + label_height / 2}, text, label_style);
  canvas.sheet(lettering.quads(), facing(at, eye, label_point_angle * norm(at - eye)));
}

void draw_tape(Canvas& canvas, Lettering& lettering, Vec3 from, Vec3 to, const Viewer& viewer) {
  canvas.sphere(from, 0.04, palette::accent);
  if (norm(to - from) < 0.05) return;
  canvas.sphere(to, 0.04, palette::accent);
  canvas.line(from, to, 3, palette::accent);
  draw_label(canvas, lettering, 0.5 * (from + to), viewer, ShortText("{:.2f} m", norm(to - from)),
             palette::accent);
}

void draw_corners(Canvas& canvas, Lettering& lettering, const geometry::Ring& corners, double z,
                  std::optional<std::pair<std::size_t, Vec2>> held, std::optional<Vec2> end,
                  const Viewer& viewer) {
  const auto corner = [&](std::size_t k) {
    return at_height(held && held->first == k ? held->second : corners[k], z);
  };
  for (std::size_t k = 0; k < corners.size(); ++k) {
    const Vec3 next = k + 1 < corners.size() ? corner(k + 1)
                      : !end                 ? corner(k)
                      : *end == corners[0]   ? corner(0)
                                             : at_height(*end, z);
    draw_tape(canvas, lettering, corner(k), next, viewer);
  }
}

void draw_cursor(Canvas& canvas, Vec3 at, Vec3 normal, double radius, scene::Colour colour) {
  const Vec3 u =
      normalized(cross(normal, std::abs(normal.z) < 0.9 ? Vec3{0, 0, 1} : Vec3{1, 0, 0}));
  std::array<Vec3, 24> ring;
  static const geometry::Ring unit_disc = room::disc_shape(1, ring.size());
  std::ranges::transform(unit_disc, ring.begin(), [&](Vec2 p) {
    return at + 0.015 * normal + radius * (p.x * u + p.y * cross(normal, u));
  });
  canvas.loop(ring, 3, colour);
}

}  // namespace airlens::holograms
