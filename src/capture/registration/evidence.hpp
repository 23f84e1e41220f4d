// What speaks for and against a pose. Both scans have gaps, so a surface that the other scan lacks
// proves nothing by itself: it counts against a pose only where the other shows something else.
#pragma once

#include "capture/registration/pose.hpp"
#include "capture/registration/shape.hpp"

namespace airlens::registration {

enum class Finding : std::uint8_t {
  agrees,   ///< it lies on the other scan
  unknown,  ///< the other scan may have missed it
  movable,  ///< it is not there, but may be furniture
  fixture,  ///< it is not there, and is a beam, a recess or the like, which a typed room leaves out
  shell,    ///< it is not there, and is a wall, the floor or the ceiling
};

/// Areas are in m2. What conflicts is measured on whichever scan has more of it.
struct Evidence {
  Pose pose;
  std::vector<Finding> findings;  ///< for each of the fresh scan's probes
  double agreement = 0;
  double movable = 0;
  double conflict = 0;        ///< of fixtures and the shell
  double shell_conflict = 0;  ///< of the shell alone
  double residual = 0;        ///< RMS over what agrees, m
};

/// `floor` is its height in the fresh scan.
Evidence weigh(const Shape& saved, const Shape& fresh, const Pose& pose, double floor);

/// Whether `rival` is disproved beside `best`, even if any one piece of furniture has been moved.
bool rules_out(const Evidence& best, const Evidence& rival, const Shape& fresh);

}  // namespace airlens::registration
