// Each hole is joined to the outline by a slit, and the ears of that one ring are clipped (Eberly,
// "Triangulation by Ear Clipping").
#include "capture/scan/holed_polygon.hpp"

#include <algorithm>

#include "capture/scan/polyhedron.hpp"
#include "geometry/polygon.hpp"

namespace airlens::scan {
namespace {

/// As many as Scan::add_polygon clips.
constexpr std::size_t max_slit_corners = 500;

/// Coordinates in a polygon's plane, in which its outline runs anticlockwise.
class PolygonPlane {
 public:
  PolygonPlane(const Scan& scan, Vec3 origin, Vec3 normal)
      : scan_(&scan),
        origin_(origin),
        x_(normalized(cross(normal, std::abs(normal.z) < 0.7 ? Vec3{0, 0, 1} : Vec3{1, 0, 0}))),
        y_(cross(normal, x_)) {}

  Vec2 operator()(Index vertex) const {
    const Vec3 offset = scan_->vertices[vertex] - origin_;
    return {dot(offset, x_), dot(offset, y_)};
  }

 private:
  const Scan* scan_;
  Vec3 origin_;
  Vec3 x_;
  Vec3 y_;
};

/// The place of the nearest corner of `ring` that can be seen from `point`.
std::optional<std::size_t> corner_in_sight(const IndexRing& ring, Vec2 point,
                                           const PolygonPlane& flat) {
  const std::size_t count = ring.size();
  std::optional<std::size_t> best;
  for (std::size_t k = 0; k < count; ++k) {
    const Vec2 corner = flat(ring[k]);
    if (corner.x < point.x || (best && norm(corner - point) >= norm(flat(ring[*best]) - point)))
      continue;
    const Vec2 in = corner - flat(ring[(k + count - 1) % count]);
    const Vec2 out = flat(ring[(k + 1) % count]) - corner;
    const bool left_of_in = cross(in, point - corner) > 0;
    const bool left_of_out = cross(out, point - corner) > 0;
    bool is_seen = cross(in, out) > 0 ? left_of_in && left_of_out : left_of_in || left_of_out;
    for (std::size_t j = 0; is_seen && j < count; ++j)
      is_seen = !geometry::crosses({point, corner}, {flat(ring[j]), flat(ring[(j + 1) % count])});
    if (is_seen) best = k;
  }
  return best;
}

/// Empty if a hole lies outside. Holes go from right to left, so that none is in a slit's way.
IndexRing with_slits(std::vector<IndexRing> rings, const PolygonPlane& flat, Effort& effort) {
  const auto x_of = [&](Index vertex) { return flat(vertex).x; };
  const std::span holes = std::span(rings).subspan(1);
  for (IndexRing& hole : holes) std::ranges::rotate(hole, std::ranges::max_element(hole, {}, x_of));
  std::ranges::stable_sort(holes, {}, [&](const IndexRing& hole) { return -x_of(hole[0]); });
  IndexRing& ring = rings[0];
  for (IndexRing& hole : holes) {
    effort.spend(ring.size() * ring.size());
    const auto corner = corner_in_sight(ring, flat(hole[0]), flat);
    if (!corner) return {};
    hole.insert(hole.end(), {hole[0], ring[*corner]});
    ring.insert(ring.begin() + static_cast<std::ptrdiff_t>(*corner) + 1, hole.begin(), hole.end());
  }
  return ring;
}

}  // namespace

void add_holed_polygon(Scan& scan, std::vector<IndexRing> rings, Effort& effort) {
  if (rings.empty() || rings[0].size() < 3) return;
  std::erase_if(rings, [](const IndexRing& ring) { return ring.size() < 3; });
  std::vector<Loop> loops(rings.size());
  std::size_t corners = 0;
  for (std::size_t k = 0; k < rings.size(); ++k) {
    for (const Index vertex : rings[k]) loops[k].push_back(scan.vertices[vertex]);
    corners += rings[k].size() + 2;
  }
  effort.spend(corners * corners);
  const Vec3 normal = normalized(area_vector(loops[0]));
  if (!is_finite(normal) || normal == Vec3{}) return;
  double area = norm(area_vector(loops[0]));
  for (std::size_t k = 1; k < rings.size(); ++k) {
    const double own = dot(area_vector(loops[k]), normal);
    if (own > 0) std::ranges::reverse(rings[k]);
    area -= std::abs(own);
  }
  const std::size_t before = scan.triangles.size();
  if (corners <= max_slit_corners) {
    scan.add_polygon(with_slits(std::move(rings), {scan, loops[0][0], normal}, effort));
    double covered = 0;
    for (const Triangle& triangle : std::span(scan.triangles).subspan(before))
      covered += std::abs(dot(scan.vector_area(triangle), normal));
    if (std::abs(covered - area) <= 1e-3 * area) return;
  }
  scan.triangles.resize(before);
  Facets strips;
  add_region(strips, loops, effort);
  for (const Facet& strip : strips) add_face(scan, {}, strip);
}

}  // namespace airlens::scan
