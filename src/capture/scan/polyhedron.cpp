#include "capture/scan/polyhedron.hpp"

#include <algorithm>
#include <map>

namespace airlens::scan {
namespace {

constexpr double on_plane = 1e-6;            // m
constexpr double coincident_faces = 2e-5;    // m; above the rounding of single precision
constexpr double least_area = 1e-10;         // m2
constexpr std::uint64_t facet_effort = 200;  // mostly its memory

void add_facet(Facets& facets, Facet facet, Effort& effort) {
  effort.spend(facet_effort);
  if (norm(area_vector(facet)) > least_area) facets.push_back(std::move(facet));
}

bool is_convex(const Loop& loop, Vec3 normal) {
  for (std::size_t i = 0; i < loop.size(); ++i) {
    const Vec3 inward = cross(normal, loop[(i + 1) % loop.size()] - loop[i]);
    const double slack = on_plane * norm(inward);
    if (std::ranges::any_of(loop, [&](Vec3 p) { return dot(p - loop[i], inward) < -slack; }))
      return false;
  }
  return true;
}

/// An edge of a region, from its lower end to its upper.
struct RisingEdge {
  Vec3 from;
  Vec3 to;
  double low = 0;
  double high = 0;

  Vec3 at(double level) const {
    return from + std::clamp((level - low) / (high - low), 0.0, 1.0) * (to - from);
  }
};

/// Trapezoidal decomposition: between the levels of successive corners, edges pair off in order.
void add_trapezoids(Facets& facets, std::span<const Loop> loops, Vec3 along, Vec3 up,
                    Effort& effort) {
  std::vector<RisingEdge> edges;
  std::vector<double> levels;
  for (const Loop& loop : loops) {
    for (std::size_t i = 0; i < loop.size(); ++i) {
      const Vec3 a = loop[i];
      const Vec3 b = loop[(i + 1) % loop.size()];
      levels.push_back(dot(a, up));
      if (dot(a, up) < dot(b, up)) edges.push_back({a, b, dot(a, up), dot(b, up)});
      if (dot(b, up) < dot(a, up)) edges.push_back({b, a, dot(b, up), dot(a, up)});
    }
  }
  effort.spend(4 * levels.size() * edges.size());
  std::ranges::sort(levels);
  levels.push_back(levels.back() + 1);  // Nothing crosses the last strip, which closes all.
  std::map<std::pair<std::size_t, std::size_t>, double> open;  // where a pair of edges began
  for (std::size_t k = 0; k + 1 < levels.size(); ++k) {
    if (levels[k + 1] - levels[k] < on_plane) continue;
    const double middle = (levels[k] + levels[k + 1]) / 2;
    std::vector<std::pair<double, std::size_t>> crossings;
    for (std::size_t e = 0; e < edges.size(); ++e) {
      if (edges[e].low < middle && middle < edges[e].high)
        crossings.emplace_back(dot(edges[e].at(middle), along), e);
    }
    effort.spend(30 * crossings.size());
    std::ranges::sort(crossings);
    decltype(open) next;
    for (std::size_t c = 1; c < crossings.size(); c += 2) {
      const std::pair sides{crossings[c - 1].second, crossings[c].second};
      const auto earlier = open.extract(sides);
      next[sides] = earlier ? earlier.mapped() : levels[k];
    }
    for (const auto& [sides, bottom] : open) {
      const RisingEdge& left = edges[sides.first];
      const RisingEdge& right = edges[sides.second];
      Facet facet{left.at(bottom), right.at(bottom), right.at(levels[k]), left.at(levels[k])};
      if (norm(facet[3] - facet[2]) < on_plane) facet.pop_back();
      if (norm(facet[1] - facet[0]) < on_plane) facet.erase(facet.begin());
      add_facet(facets, std::move(facet), effort);
    }
    open = std::move(next);
  }
}

bool is_pierced(const Facet& facet, Vec3 start, Vec3 way) {
  bool left = false;
  bool right = false;
  Vec3 before = facet.back() - start;
  for (const Vec3 corner : facet) {
    const double turn = dot(cross(before, corner - start), way);
    left = left || turn > 0;
    right = right || turn < 0;
    if (left && right) return false;
    before = corner - start;
  }
  const double ahead = dot(area_vector(facet), facet[0] - start);
  return left ? ahead > 0 : right && ahead < 0;
}

/// Whether a ray crosses the surface an odd number of times.
bool is_entered(const Facets& solid, Vec3 start, Vec3 way, Effort& effort,
                const Facet* ignored = nullptr) {
  effort.spend(4 * solid.size());
  const auto crossed = [&](const Facet& f) { return &f != ignored && is_pierced(f, start, way); };
  return std::ranges::count_if(solid, crossed) % 2 == 1;
}

/// Rays lean by this, so that none in a regular model meets an edge.
constexpr Vec3 ray_lean{0.137035999, 0.072973526, 0.183615267};

/// Cuts the facets of `solid` so that no piece crosses the surface of `other`, and keeps those for
/// which `keeps(before, behind)` holds, where each says whether `other` is on that side.
template <class Rule>
Facets kept_pieces(const Facets& solid, const Facets& other, Effort& effort, Rule keeps) {
  std::vector<Extent> extents;
  extents.reserve(other.size());
  for (const Facet& knife : other) extents.push_back(extent_of(knife));
  Facets kept;
  for (const Facet& facet : solid) {
    effort.spend(facet_effort + other.size());
    const Extent extent = extent_of(facet);
    Facets pieces{facet};
    for (std::size_t k = 0; k < other.size(); ++k) {
      if (!extent.is_within(coincident_faces, extents[k])) continue;
      const Vec3 normal = normalized(area_vector(other[k]));
      effort.spend(30 * pieces.size());
      for (std::size_t p = pieces.size(); p-- > 0;) {
        if (!extent_of(pieces[p]).is_within(coincident_faces, extents[k])) continue;
        Facet before = part_before(pieces[p], other[k][0], normal);
        Facet behind = part_before(pieces[p], other[k][0], -normal);
        if (before.empty() || behind.empty()) continue;
        pieces[p] = std::move(before);
        pieces.push_back(std::move(behind));
      }
    }
    const Vec3 step = coincident_faces * normalized(area_vector(facet));
    const std::size_t count = pieces.size();
    std::erase_if(pieces, [&](const Facet& piece) {
      return !keeps(is_entered(other, mean_corner(piece) + step, ray_lean, effort),
                    is_entered(other, mean_corner(piece) - step, ray_lean, effort));
    });
    if (pieces.size() == count) pieces = {facet};
    for (Facet& piece : pieces) add_facet(kept, std::move(piece), effort);
  }
  return kept;
}

/// Adds what is outside the anticlockwise `cover` to `left`.
void add_uncovered(Facets& left, Facet facet, const Facet& cover, Effort& effort) {
  Facets outside;
  Facet inside = facet;
  for (std::size_t i = 0; i < cover.size() && !inside.empty(); ++i) {
    const Vec2 edge = plan(cover[(i + 1) % cover.size()] - cover[i]);
    if (norm(edge) < on_plane) continue;
    const Vec3 inward = at_height(left_of(normalized(edge)), 0);
    add_facet(outside, part_before(inside, cover[i], -inward), effort);
    inside = part_before(inside, cover[i], inward);
  }
  if (inside.empty()) outside = {std::move(facet)};
  std::ranges::move(outside, std::back_inserter(left));
}

}  // namespace

void Extent::include(Vec3 point) {
  low = {std::min(low.x, point.x), std::min(low.y, point.y), std::min(low.z, point.z)};
  high = {std::max(high.x, point.x), std::max(high.y, point.y), std::max(high.z, point.z)};
}

bool Extent::is_within(double gap, const Extent& other) const {
  const Vec3 above = other.low - high;
  const Vec3 below = low - other.high;
  return std::max({above.x, above.y, above.z, below.x, below.y, below.z}) <= gap;
}

Extent extent_of(const Loop& loop) {
  Extent extent;
  for (const Vec3 corner : loop) extent.include(corner);
  return extent;
}

Extent extent_of(const Facets& facets) {
  Extent extent;
  for (const Facet& facet : facets) {
    for (const Vec3 corner : facet) extent.include(corner);
  }
  return extent;
}

Vec3 area_vector(const Loop& loop) {
  Vec3 twice;
  for (std::size_t i = 2; i < loop.size(); ++i)
    twice += cross(loop[i - 1] - loop[0], loop[i] - loop[0]);
  return twice / 2;
}

Vec3 mean_corner(const Loop& loop) {
  Vec3 sum;
  for (const Vec3 corner : loop) sum += corner - loop[0];
  return loop[0] + sum / static_cast<double>(loop.size());
}

Facets moved(Facets facets, const Placement& place) {
  for (Facet& facet : facets) std::ranges::transform(facet, facet.begin(), place);
  return facets;
}

Facet part_before(const Facet& facet, Vec3 point, Vec3 normal) {
  const auto height = [&](Vec3 corner) {
    const double exact = dot(corner - point, normal);
    return std::abs(exact) < on_plane ? 0 : exact;
  };
  Facet part;
  if (std::ranges::none_of(facet, [&](Vec3 corner) { return height(corner) > 0; })) return part;
  for (std::size_t i = 0; i < facet.size(); ++i) {
    const Vec3 to = facet[(i + 1) % facet.size()];
    const double before = height(facet[i]);
    const double after = height(to);
    if (before >= 0) part.push_back(facet[i]);
    if (before * after < 0) part.push_back(facet[i] + before / (before - after) * (to - facet[i]));
  }
  return part;
}

void add_region(Facets& facets, std::span<const Loop> loops, Effort& effort) {
  if (loops.empty()) return;
  const Loop& outer = *std::ranges::max_element(
      loops, {}, [](const Loop& loop) { return norm(area_vector(loop)); });
  if (!(norm(area_vector(outer)) > least_area)) return;
  const Vec3 normal = normalized(area_vector(outer));
  effort.spend(outer.size() * outer.size());
  if (loops.size() == 1 && is_convex(outer, normal)) {
    add_facet(facets, outer, effort);
    return;
  }
  // Strips along the longest edge are fewest in a room with square corners.
  Vec3 along;
  for (std::size_t i = 1; i < outer.size(); ++i) {
    if (norm(outer[i] - outer[i - 1]) > norm(along)) along = outer[i] - outer[i - 1];
  }
  const Vec3 up = normalized(cross(normal, along));
  if (is_finite(up)) add_trapezoids(facets, loops, along, up, effort);
}

Facets extrusion(std::span<const Loop> loops, Vec3 sweep, Effort& effort) {
  Facets solid;
  add_region(solid, loops, effort);
  std::ranges::move(moved(solid, {.origin = sweep}), std::back_inserter(solid));
  for (const Loop& loop : loops) {
    for (std::size_t i = 0; i < loop.size(); ++i) {
      const Vec3 to = loop[(i + 1) % loop.size()];
      add_facet(solid, {loop[i], to, to + sweep, loop[i] + sweep}, effort);
    }
  }
  return solid;
}

void face_outwards(Facets& solid, Effort& effort) {
  std::erase_if(solid, [](const Facet& facet) { return !(norm(area_vector(facet)) > least_area); });
  effort.spend(solid.size() * solid.size());  // at once, so that a hopeless case ends early
  for (Facet& facet : solid) {
    const Vec3 way = normalized(area_vector(facet)) + ray_lean;
    if (is_entered(solid, mean_corner(facet), way, effort, &facet)) std::ranges::reverse(facet);
  }
}

double volume_within(const Facets& solid) {
  double volume = 0;
  for (const Facet& facet : solid) volume += dot(area_vector(facet), facet[0] - solid[0][0]) / 3;
  return volume;
}

bool is_watertight(const Facets& solid) {
  // By the divergence theorem the areas sum to zero, and each axis gives the same volume.
  Vec3 sum;
  Vec3 volumes;
  double area = 0;
  const Extent extent = extent_of(solid);
  for (const Facet& facet : solid) {
    for (std::size_t i = 2; i < facet.size(); ++i) {
      const Vec3 part = 0.5 * cross(facet[i - 1] - facet[0], facet[i] - facet[0]);
      const Vec3 at = (facet[0] + facet[i - 1] + facet[i]) / 3 - extent.centre();
      sum += part;
      area += norm(part);
      volumes += {part.x * at.x, part.y * at.y, part.z * at.z};
    }
  }
  const auto [least, most] = std::minmax({volumes.x, volumes.y, volumes.z});
  return norm(sum) < 1e-3 * area && most - least < 5e-3 * most;
}

Facets combined(Facets first, Boolean operation, Facets second, Effort& effort) {
  face_outwards(first, effort);
  face_outwards(second, effort);
  // Where faces coincide, the first solid's stands for both.
  Facets result = kept_pieces(first, second, effort, [&](bool before, bool behind) {
    return operation == Boolean::either ? !before : behind == (operation == Boolean::both);
  });
  for (Facet& piece : kept_pieces(second, first, effort, [&](bool before, bool behind) {
         return before == behind && before != (operation == Boolean::either);
       })) {
    if (operation == Boolean::first_only) std::ranges::reverse(piece);
    result.push_back(std::move(piece));
  }
  return result;
}

Facets uncovered(Facets region, const Facets& cover, Effort& effort) {
  for (Facet patch : cover) {
    if (region.empty()) break;
    effort.spend(20 + 5 * region.size());
    const double area = area_vector(patch).z;
    Extent extent = extent_of(patch);
    if (!(std::abs(area) > on_plane * norm(plan(extent.size())))) continue;  // It is seen edge on.
    if (area < 0) std::ranges::reverse(patch);
    extent.low.z = -Extent::unbounded;
    extent.high.z = Extent::unbounded;
    Facets left;
    for (Facet& facet : region) {
      if (extent.is_within(-on_plane, extent_of(facet))) {
        add_uncovered(left, std::move(facet), patch, effort);
      } else {
        left.push_back(std::move(facet));
      }
    }
    region = std::move(left);
  }
  return region;
}

double plan_area(const Facets& region) {
  double area = 0;
  for (const Facet& facet : region) area += std::abs(area_vector(facet).z);
  return area;
}

}  // namespace airlens::scan
