#include "app/holograms/slice.hpp"

namespace airlens::holograms {
namespace {

constexpr int bands = 24;  // So that each hazard level of a scale falls between two.
constexpr int furniture_splits = 3;

struct Corner {
  Vec3 point;
  double level = 0;  ///< in bands
  bool in_air = true;
};

/// The part of a convex polygon where `sign` * (level - bound) >= 0.
std::vector<Corner> cut(const std::vector<Corner>& polygon, double bound, double sign) {
  std::vector<Corner> kept;
  for (std::size_t k = 0; k < polygon.size(); ++k) {
    const Corner& a = polygon[k];
    const Corner& b = polygon[(k + 1) % polygon.size()];
    if (sign * (a.level - bound) >= 0) kept.push_back(a);
    if ((a.level - bound) * (b.level - bound) < 0) {
      kept.push_back(
          {a.point + (bound - a.level) / (b.level - a.level) * (b.point - a.point), bound});
    }
  }
  return kept;
}

void draw_bands(Canvas& canvas, const std::vector<Corner>& triangle, const Scale& scale) {
  const auto [low, high] = std::ranges::minmax(triangle, {}, &Corner::level);
  for (int band = static_cast<int>(low.level); band <= static_cast<int>(high.level); ++band) {
    std::vector<Vec3> polygon;
    std::vector<Vec3> contour;
    for (const Corner& corner : cut(cut(triangle, band, 1), band + 1, -1)) {
      polygon.push_back(corner.point);
      if (corner.level == band) contour.push_back(corner.point);
    }
    canvas.polygon(polygon, scale.colour((band + 0.5) / bands).with_alpha(150));
    if (band > 0 && contour.size() == 2)
      canvas.line(contour[0], contour[1], 1.2F, palette::text.with_alpha(170));
  }
}

struct Painter {
  Canvas& canvas;
  const mesh::Domain& mesh;
  const ShownField& field;
  const room::Room* within = nullptr;  ///< if points may lie outside it
  const room::Room* ground = nullptr;  ///< if points follow its terrain
  double over_ground = 0;              ///< m

  Corner corner_at(Vec3 point) const {
    if (ground != nullptr) point.z = ground->ground_z(plan(point)) + over_ground;
    const auto where =
        within == nullptr || within->contains(point) ? mesh.locate_in_air(point) : std::nullopt;
    if (!where) return {.point = point, .in_air = false};
    return {point, bands * std::min(field.scale.share(field.at(*where)), 0.9999)};
  }

  /// A triangle is quartered until `depth` is down to `furniture_splits`. One that meets furniture
  /// goes on to 0, and the rest is left out.
  void paint(const Corner& a, const Corner& b, const Corner& c, int depth) const {
    if (!a.in_air && !b.in_air && !c.in_air) return;
    if (depth <= furniture_splits && a.in_air && b.in_air && c.in_air &&
        !mesh.blocks(a.point, b.point) && !mesh.blocks(b.point, c.point) &&
        !mesh.blocks(c.point, a.point)) {
      return draw_bands(canvas, {a, b, c}, field.scale);
    }
    if (depth == 0) return;
    const Corner ab = corner_at(0.5 * (a.point + b.point));
    const Corner bc = corner_at(0.5 * (b.point + c.point));
    const Corner ca = corner_at(0.5 * (c.point + a.point));
    paint(a, ab, ca, depth - 1);
    paint(ab, b, bc, depth - 1);
    paint(ca, bc, c, depth - 1);
    paint(ab, bc, ca, depth - 1);
  }
};

}  // namespace

void draw_slice(Canvas& canvas, const mesh::TetMesh& mesh, double z, const ShownField& field,
                int splits, const room::Room* ground, const room::Room* within) {
  Painter painter{canvas, *field.domain, field, within};
  if (ground != nullptr && ground->terrain) {
    painter.ground = ground;
    painter.over_ground = z - ground->floor_z;
  }
  std::vector<Corner> corners;
  corners.reserve(mesh.plan().points.size());
  for (const Vec2 point : mesh.plan().points)
    corners.push_back(painter.corner_at(at_height(point, z)));
  for (const auto [a, b, c] : mesh.plan().triangles)
    painter.paint(corners[a], corners[b], corners[c], furniture_splits + splits);
}

void draw_free_slice(Canvas& canvas, const room::Room& room, const geometry::Ray& plane,
                     const ShownField& field) {
  constexpr double half = 0.6;  // m
  constexpr std::size_t squares = 14;
  const Vec3 up = std::abs(plane.direction.z) < 0.99 ? Vec3{0, 0, 1} : Vec3{0, 1, 0};
  const Vec3 u = half * normalized(cross(plane.direction, up));
  const Vec3 v = cross(u, plane.direction);
  const Painter painter{canvas, *field.domain, field, &room};
  const auto corner = [&](std::size_t i, std::size_t j) {
    const auto share = [](std::size_t k) { return 2 * static_cast<double>(k) / squares - 1; };
    return painter.corner_at(plane.origin + share(i) * u + share(j) * v);
  };
  for (std::size_t j = 0; j < squares; ++j) {
    for (std::size_t i = 0; i < squares; ++i) {
      const Corner low = corner(i, j);
      const Corner high = corner(i + 1, j + 1);
      painter.paint(low, corner(i + 1, j), high, 2);
      painter.paint(low, high, corner(i, j + 1), 2);
    }
  }
  const Vec3 at = plane.origin;
  canvas.loop(std::array{at - u - v, at + u - v, at + u + v, at - u + v}, 2.5, palette::accent);
}

}  // namespace airlens::holograms
