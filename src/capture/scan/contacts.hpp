// Where the spaces of a building model are open to each other, although no door says so. In metres,
// with z up.
#pragma once

#include "capture/scan/labels.hpp"
#include "capture/scan/polyhedron.hpp"

namespace airlens::scan {

/// A wall or a slab.
struct Barrier {
  Facets surface;
  std::vector<Facets> holes{};  ///< solids that are cut out of it

  /// It parts two spaces if it has a face this near (m). Spaces may be drawn to a wall's middle.
  double reach = 0.3;
};

struct Fabric {
  std::vector<Barrier> walls;
  std::vector<Barrier> slabs;            ///< also ceilings and roofs
  std::vector<Barrier> open_boundaries;  ///< surfaces that the model calls virtual
  std::vector<Barrier> stairs;
};

struct Contacts {
  std::vector<LabelledOpening> passages;
  std::size_t unexplained = 0;  ///< patches where one space is over another, with nothing between
};

/// Two spaces are open to each other where they face each other with no barrier between, and either
/// touch, or have a virtual boundary, a stair or a hole in a slab there. Each such patch becomes a
/// passage of the same area. One in a floor has `across` along x and `up` along y. Spaces must face
/// outwards.
Contacts open_contacts(std::span<const Facets> spaces, const Fabric& fabric, Effort& effort);

/// Holes that are narrower (m) are taken as filled by pipes, or as flaws of the drawing.
inline constexpr double narrowest_passage = 0.2;

/// Maps the world into a frame with the unit `normal` as z, and x level.
Placement seen_along(Vec3 normal, Vec3 origin);

/// The inverse of a placement that only turns and shifts.
Placement undone(const Placement& rigid);

}  // namespace airlens::scan
