// What speaks for and against a pose. Both scans have gaps, so a surface that the other scan lacks
// proves nothing by itself: it counts against a pose only where the other shows something else.
#pragma once

#include "capture/registration/pose.hpp"
#include "capture/registration/shape.hpp"

namespace airlens::registration {

enum class Finding : std::uint8_t {
  agrees,    ///< it lies on the other scan
  unknown,   ///< the other scan may have missed it
  movable,   ///< it was not there, but may be furniture
  conflicts  ///< it was not there, and is part of the building
};

struct Evidence {
  Pose pose;
  std::vector<Finding> findings;  ///< for each of the fresh scan's probes
  double agreement = 0;           ///< m2 of the fresh scan
  double movable = 0;             ///< likewise
  double conflict = 0;            ///< m2 of whichever scan has more
  double residual = 0;            ///< RMS over what agrees, m
};

/// `floor` is its height in the fresh scan.
Evidence weigh(const Shape& saved, const Shape& fresh, const Pose& pose, double floor);

/// Whether `rival` is disproved beside `best`, even if any one piece of furniture has been moved.
bool rules_out(const Evidence& best, const Evidence& rival, const Shape& fresh);

}  // namespace airlens::registration
