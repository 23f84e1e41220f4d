#include "mesh/octree/targets.hpp"

#include <map>

#include "mesh/octree/planes.hpp"

namespace airlens::octree {
namespace {

/// Adds the stretch of the vent's rim that passes between two contacts, if one does.
void add_rim(const room::Patch& vent, const Contact& inside, const Contact& outside,
             Planes& planes) {
  const room::Surface& surface = vent.surface;
  if (inside.surface != surface.number || outside.surface != surface.number) return;
  const Vec2 from = surface.project(inside.point);
  const Vec2 to = from + 1.001 * (surface.project(outside.point) - from);
  for (const geometry::Segment& edge : geometry::edges_of(vent.shape)) {
    if (!geometry::crosses(edge, {from, to})) continue;
    const Vec2 across = left_of(edge.direction());
    return planes.add(surface.lift(edge.from), across.x * surface.u + across.y * surface.v);
  }
}

/// Adds the nearest side of an aperture, and at a corner the other too. A way between cells meets
/// neither if the wall is thin.
void add_rim(const room::Aperture& aperture, Vec3 point, double cell, Planes& planes) {
  const Vec2 at = aperture.project(point);
  const Vec2 gaps{std::abs(aperture.size.x / 2 - std::abs(at.x)),
                  std::abs(aperture.size.y / 2 - std::abs(at.y))};
  const double reach = std::max(std::min(gaps.x, gaps.y), 0.499 * cell);
  if (gaps.x <= reach)
    planes.add(aperture.centre + std::copysign(aperture.size.x / 2, at.x) * aperture.u, aperture.u);
  if (gaps.y <= reach)
    planes.add(aperture.centre + std::copysign(aperture.size.y / 2, at.y) * aperture.v, aperture.v);
}

/// For each point of a face in an aperture, that aperture.
std::map<Index, const room::Aperture*> rims_of(const PolyMesh& mesh,
                                               std::span<const room::Aperture> apertures) {
  std::map<Index, const room::Aperture*> rims;
  for (const room::Aperture& aperture : apertures) {
    for (const Index face : faces_through(mesh, aperture)) {
      for (const Index point : mesh.faces[face]) rims[point] = &aperture;
    }
  }
  return rims;
}

Vec3 target_of(Vec3 point, std::span<const BoundarySide* const> sides,
               std::span<const room::Patch> vents, const room::Aperture* rim,
               const mesh::GridFrame& frame) {
  Vec3 sum;
  bool oblique = false;
  std::array<double, 3> scales{};
  for (const BoundarySide* side : sides) {
    sum += side->contact.point;
    oblique = oblique || std::abs(frame.to_grid(side->contact.normal)[side->axis]) < 1 - 1e-9;
    for (std::size_t axis = 0; axis < 3; ++axis)
      scales[axis] = std::max(scales[axis], side->cube.scale(axis));
  }
  // From the contacts' mean, the two ends of a stair's step stay apart on the slope.
  const bool on_steps = oblique && std::ranges::any_of(sides, [&](const BoundarySide* side) {
                          return side->axis != sides[0]->axis;
                        });
  Planes planes(on_steps ? sum / static_cast<double>(sides.size()) : point);
  for (const BoundarySide* side : sides) {
    planes.add(side->contact.point, side->contact.normal);
    for (const BoundarySide* other : sides) {
      if (side->vent != no_vent && other->vent != side->vent)
        add_rim(vents[side->vent], side->contact, other->contact, planes);
    }
  }
  if (rim != nullptr) add_rim(*rim, point, scales[0] * frame.spacing[0], planes);
  const Vec3 shift = planes.meeting_point() - point;
  const auto along = frame.to_grid(shift);
  double cells = 1;  // A sharp corner may lie far off, but no point moves more than a cell.
  for (std::size_t axis = 0; axis < 3; ++axis)
    cells = std::max(cells, std::abs(along[axis]) / (scales[axis] * frame.spacing[axis]));
  return point + shift / cells;
}

}  // namespace

std::vector<Move> find_targets(const PolyMesh& mesh, const Lists& faces_at,
                               std::span<const BoundarySide> sides,
                               std::span<const room::Patch> vents,
                               std::span<const room::Aperture> apertures,
                               const mesh::GridFrame& frame) {
  const auto rims = rims_of(mesh, apertures);
  const double least_move = 1e-6 * std::ranges::min(frame.spacing);
  std::vector<Move> moves;
  std::vector<const BoundarySide*> own;
  for (Index point = 0; point < mesh.points.size(); ++point) {
    own.clear();
    for (const Index face : faces_at[point]) {
      if (!mesh.is_inner(face)) own.push_back(&sides[face - mesh.neighbours.size()]);
    }
    if (own.empty()) continue;
    const Vec3 from = mesh.points[point];
    const auto rim = rims.find(point);
    const Vec3 to = target_of(from, own, vents, rim == rims.end() ? nullptr : rim->second, frame);
    if (norm(to - from) > least_move) moves.push_back({point, from, to});
  }
  return moves;
}

}  // namespace airlens::octree
