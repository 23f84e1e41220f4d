// All the storeys of a building, also where a file gives floors no thickness, or rooms no ceiling.
#pragma once

#include "capture/room/storey.hpp"

namespace airlens::room {

struct StackedStorey {
  Storey storey;
  /// Surface beyond these heights (m) would be mistaken for its own floor or ceiling.
  double lowest = -std::numeric_limits<double>::infinity();
  double highest = std::numeric_limits<double>::infinity();

  /// Its floor is one sheet with the ceiling below, and so may be a mere roof.
  bool shares_floor() const { return std::isfinite(lowest); }
};

/// From the lowest upwards. Empty if there is neither a storey nor an attic.
std::vector<StackedStorey> stack_storeys(const SurfelCloud& cloud);

}  // namespace airlens::room
