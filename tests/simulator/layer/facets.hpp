// The flat parts of a mesh.
#pragma once

#include <vector>

#include "capture/scan/scan.hpp"

namespace airlens::simulator {

/// Triangles that are joined by edges and lie in one plane, to a millimetre.
struct Facet {
  Vec3 normal;
  std::vector<scan::Triangle> triangles;
  std::vector<Vec3> outline;  ///< the corners of its outer edge, anticlockwise about the normal
};

/// Joins vertices that coincide, and turns a room whose triangles face outwards inside out.
scan::Scan welded_facing_in(scan::Scan mesh);

std::vector<Facet> find_facets(const scan::Scan& mesh);

}  // namespace airlens::simulator
