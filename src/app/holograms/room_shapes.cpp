#include "app/holograms/room_shapes.hpp"

#include <set>

#include "app/holograms/palette.hpp"

namespace airlens::holograms {
namespace {

constexpr double lift = 0.004;  // m off a surface, so that what lies on it is drawn in front.

std::vector<Vec3> lifted(const room::Surface& surface, const geometry::Ring& shape, double height) {
  std::vector<Vec3> corners;
  for (const Vec2 corner : shape) corners.push_back(surface.lift(corner) + height * surface.inward);
  return corners;
}

void draw_dashes(Canvas& canvas, Vec3 from, Vec3 to, float width) {
  const int pieces = 2 * static_cast<int>(norm(to - from) / 0.2) + 1;
  const Vec3 step = (to - from) / pieces;
  for (int k = 0; k < pieces; k += 2)
    canvas.line(from + k * step, from + (k + 1) * step, width, inferred_wall_colour);
}

}  // namespace

std::vector<bool> facing_surfaces(const room::Room& room, Vec3 eye) {
  std::vector<bool> facing;
  for (const room::Surface& surface : room::surfaces_of(room)) {
    facing.push_back(dot(eye - surface.origin, surface.inward) > 0);
  }
  return facing;
}

void draw_room(Canvas& canvas, const room::Room& room, const mesh::TetMesh& mesh,
               const std::vector<bool>& shown) {
  for (const mesh::BoundaryFace& face : mesh.boundary()) {
    if (face.surface == room::floor_surface && !room.terrain)
      canvas.polygon(mesh.positions(face.nodes), palette::floor);
  }
  const auto walls = room.walls();
  for (std::size_t k = 0; k < walls.size(); ++k) {
    const std::array corners{
        at_height(walls[k].from, room.floor_z), at_height(walls[k].to, room.floor_z),
        at_height(walls[k].to, room.ceiling_z()), at_height(walls[k].from, room.ceiling_z())};
    const bool on_pillar = k >= room.outline.size();
    if (shown[room::first_wall_surface + k] || on_pillar) {
      canvas.polygon(corners, on_pillar ? palette::pillar : palette::wall);
      canvas.loop(corners, on_pillar ? 1 : 1.5,
                  palette::room_edge.with_alpha(on_pillar ? 110 : 255));
    } else {
      canvas.line(corners[0], corners[1], 1.5, palette::room_edge);
      canvas.loop(corners, 1, palette::room_edge.with_alpha(28));
    }
  }
}

void draw_mesh_edges(Canvas& canvas, const mesh::TetMesh& mesh, const std::vector<bool>& shown,
                     scene::Colour colour) {
  std::set<std::pair<Index, Index>> drawn;
  for (const mesh::BoundaryFace& face : mesh.boundary()) {
    if (!shown[face.surface]) continue;
    const auto corners = mesh.positions(face.nodes);
    for (std::size_t k = 0; k < 3; ++k) {
      if (drawn.insert(std::minmax(face.nodes[k], face.nodes[(k + 1) % 3])).second) {
        canvas.line(corners[k], corners[(k + 1) % 3], 0.8F, colour);
      }
    }
  }
}

void draw_scan(Canvas& canvas, const scan::Scan& scan, double top, scene::Colour colour) {
  std::vector<Vec3> sums(scan.vertices.size());
  for (const scan::Triangle& triangle : scan.triangles) {
    const Vec3 area = scan.vector_area(triangle);
    for (const Index vertex : triangle) sums[vertex] += area;
  }
  for (const scan::Triangle& triangle : scan.triangles) {
    const Vec3 area = scan.vector_area(triangle);
    if (scan.centre(triangle).z > top || norm(area) == 0) continue;
    std::array<Vec3, 3> normals;
    for (std::size_t k = 0; k < 3; ++k) {  // Sharp edges and flipped neighbours stay faceted.
      const Vec3 sum = sums[triangle[k]];
      normals[k] = normalized(dot(sum, area) > 0.6 * norm(sum) * norm(area) ? sum : area);
    }
    canvas.triangle(scan.corners(triangle), normals, colour);
  }
}

void draw_creases(Canvas& canvas, const scan::Scan& faces, float width, scene::Colour colour) {
  std::set<std::pair<Index, Index>> edges;
  for (const scan::Triangle& triangle : faces.triangles) {
    for (std::size_t k = 0; k < 3; ++k) {
      const auto [edge, is_new] = edges.insert(std::minmax(triangle[k], triangle[(k + 1) % 3]));
      if (!is_new) edges.erase(edge);
    }
  }
  for (const auto& [from, to] : edges)
    canvas.line(faces.vertices[from], faces.vertices[to], width, colour);
}

void draw_obstacle(Canvas& canvas, const scan::Scan& faces, const room::Room& room) {
  const auto is_high = [&](Vec3 corner) { return corner.z > room.floor_z + room.height / 2; };
  if (std::ranges::any_of(faces.vertices, is_high)) {
    for (const scan::Triangle& triangle : faces.triangles)
      canvas.polygon(faces.corners(triangle), palette::furniture.with_alpha(60));
  } else {
    draw_scan(canvas, faces, geometry::Bounds::unbounded, palette::furniture);
  }
  draw_creases(canvas, faces, 1.2F, palette::room_edge);
}

scene::Colour vent_colour(model::VentKind kind) {
  constexpr std::array colours{palette::inflow, palette::outflow, palette::accent};
  return colours[static_cast<std::size_t>(kind)];
}

void draw_vent(Canvas& canvas, model::VentKind kind, const room::Patch& patch) {
  const scene::Colour colour = vent_colour(kind);
  const std::vector<Vec3> corners = lifted(patch.surface, patch.shape, 2 * lift);
  // One that fills a wall must not hide the room.
  canvas.polygon(corners, patch.area() > 1 ? colour.with_alpha(60) : colour);
  canvas.loop(corners, 2, patch.area() > 1 ? colour : palette::text);
}

void draw_marker(Canvas& canvas, Vec3 at, double floor_z, double bead, double ring,
                 scene::Colour colour) {
  canvas.sphere(at, bead, colour);
  canvas.line(at, {at.x, at.y, floor_z}, 1.2F, colour.with_alpha(150));
  const auto circle = [&](double z, double radius) {
    std::vector<Vec3> corners;
    for (const Vec2 offset : room::disc_shape(radius))
      corners.push_back(at_height(plan(at) + offset, z));
    canvas.loop(corners, 1.5, colour.with_alpha(220));
  };
  circle(floor_z + lift, bead);
  if (ring > bead) circle(at.z, ring);
}

void draw_surface(Canvas& canvas, const mesh::TetMesh& mesh, const room::Surface& surface,
                  scene::Colour colour) {
  for (const mesh::BoundaryFace& face : mesh.boundary()) {
    if (face.surface != surface.number) continue;
    auto corners = mesh.positions(face.nodes);
    for (Vec3& corner : corners) corner += lift * surface.inward;
    canvas.polygon(corners, colour);
  }
}

void draw_inferred_walls(Canvas& canvas, const room::Room& room) {
  constexpr double inset = 0.03;  // m, so that the wall itself does not hide it
  for (const geometry::Segment& wall : room.inferred_walls) {
    const Vec2 inwards = inset * left_of(wall.direction());
    const std::array corners{at_height(wall.from + inwards, room.floor_z + inset),
                             at_height(wall.to + inwards, room.floor_z + inset),
                             at_height(wall.to + inwards, room.ceiling_z() - inset),
                             at_height(wall.from + inwards, room.ceiling_z() - inset)};
    for (std::size_t k = 0; k < 4; ++k) draw_dashes(canvas, corners[k], corners[(k + 1) % 4], 2);
    for (std::size_t k = 0; k < 2; ++k) draw_dashes(canvas, corners[k], corners[k + 2], 1);
  }
}

}  // namespace airlens::holograms
