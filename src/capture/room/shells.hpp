// A model of buildings, tidied and sorted into its connected surfaces.
#pragma once

#include <vector>

#include "capture/scan/scan.hpp"

namespace airlens::room {

struct Shells {
  scan::Scan surface;           ///< with shared vertices
  double ground_z = 0;          ///< of the lowest point, unless the ground is lower
  double top_z = 0;             ///< of the highest
  std::vector<Index> shell_of;  ///< for each triangle
  std::vector<bool> is_closed;  ///< for each shell; the ground may close it
};

/// Drops the triangles that have no area, repeat another or lie in the ground. A shell is joined
/// along the edges that just two triangles share, whichever way they face.
Shells find_shells(const scan::Scan& soup, std::optional<double> ground_z = {});

}  // namespace airlens::room
