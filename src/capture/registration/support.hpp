// How firmly the surfaces that agree hold a pose, and how much they say about which room this is.
#pragma once

#include "capture/registration/shape.hpp"

namespace airlens::registration {

/// Whether `probes` fix the yaw and all three shifts, even without any one piece of furniture.
/// `floor` is its height among them.
bool pins_pose(std::span<const Probe> probes, double floor);

/// The standard deviation (m) with which `probes` place the worst of `points`, if each stretch of
/// surface has drifted by itself.
double placing_error(std::span<const Probe> probes, std::span<const Vec3> points);

/// The area (m2) of `probes` that is not on the floor, the ceiling or the `walls` largest walls.
double detail_area(std::span<const Probe> probes, int walls);

/// The room round a point of a scan.
struct Surroundings {
  std::vector<Vec3> rim;     ///< on the nearest wall in each direction that has one
  std::vector<Probe> walls;  ///< the whole of those walls
  Vec3 centre;
};

Surroundings surroundings_of(const Shape& shape, Vec3 point, double floor);

}  // namespace airlens::registration
