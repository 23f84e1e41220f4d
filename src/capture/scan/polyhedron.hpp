// Solids as loose convex facets, in metres, and their Boolean operations. Facets need not share
// corners: what is inside follows from counting crossings along a ray, so the T-junctions and
// flipped faces of exported models do no harm.
#pragma once

#include <limits>

#include "capture/scan/effort.hpp"
#include "capture/scan/placement.hpp"

namespace airlens::scan {

/// The corners of a flat polygon; the first is not repeated.
using Loop = std::vector<Vec3>;

/// A convex loop. It faces the side from which its corners run anticlockwise.
using Facet = Loop;
using Facets = std::vector<Facet>;

/// The least and greatest coordinates.
struct Extent {
  static constexpr double unbounded = std::numeric_limits<double>::infinity();
  Vec3 low{unbounded, unbounded, unbounded};
  Vec3 high{-unbounded, -unbounded, -unbounded};

  void include(Vec3 point);
  Vec3 size() const { return high - low; }
  Vec3 centre() const { return 0.5 * (low + high); }

  bool holds(Vec3 point) const {
    return point.x >= low.x && point.x <= high.x && point.y >= low.y && point.y <= high.y &&
           point.z >= low.z && point.z <= high.z;
  }

  /// With a negative `gap` they must overlap by that much along every axis.
  bool is_within(double gap, const Extent& other) const;
};

Extent extent_of(const Loop& loop);
Extent extent_of(const Facets& facets);

/// The normal, as long as the area.
Vec3 area_vector(const Loop& loop);

/// The mean of the corners.
Vec3 mean_corner(const Loop& loop);

Facets moved(Facets facets, const Placement& place);

/// The part on the side of the plane through `point` that `normal` points to. May be empty.
Facet part_before(const Facet& facet, Vec3 point, Vec3 normal);

/// Adds the region that loops in one plane enclose; a loop within a loop is a hole.
void add_region(Facets& facets, std::span<const Loop> loops, Effort& effort);

/// The solid that such a region sweeps out.
Facets extrusion(std::span<const Loop> loops, Vec3 sweep, Effort& effort);

/// Turns each facet away from the inside.
void face_outwards(Facets& solid, Effort& effort);

/// Of a solid that faces outwards, m3.
double volume_within(const Facets& solid);

/// Whether facets that face outwards leave no gap of more than about a thousandth of their area.
bool is_watertight(const Facets& solid);

enum class Boolean : std::uint8_t { either, both, first_only };

/// The union, intersection or difference. It faces outwards.
Facets combined(Facets first, Boolean operation, Facets second, Effort& effort);

/// What is left of `region` once `cover` is taken away, as seen along z.
Facets uncovered(Facets region, const Facets& cover, Effort& effort);

/// As seen along z.
double plan_area(const Facets& region);

}  // namespace airlens::scan
