// The air that passes an opening, a crack or a fan at a given pressure. Flows are by mass, in m3/s
// at the `reference` density. See the ASHRAE Handbook of Fundamentals, and CONTAM's user guide.
#pragma once

#include "fields/building.hpp"

namespace airlens::network {

/// In kg/m3.
struct Densities {
  double from = 0;
  double to = 0;
  double reference = 0;
};

struct Passing {
  fields::LinkFlow flow;
  double slope = 0;  ///< of the net flow with the drop in pressure, m3/(s Pa)
};

/// Cd A sqrt(2 dp / rho) at 4 Pa, and as dp^exponent elsewhere. `area` is times Cd.
Passing through_crack(double drop, double area, double exponent, const Densities& densities);

/// An upright rectangle, integrated over its height, so that it may flow both ways. `drop` is that
/// at its middle.
Passing through_opening(double drop, double area, double height, const Densities& densities);

/// A level one, whose `area` is times `discharge`. Heavier air above it trades places with that
/// below (Epstein 1988) until the net flow floods it. `rises` says whether forwards is up.
Passing through_hatch(double drop, double area, double discharge, bool rises,
                      const Densities& densities);

/// Straight between the points of its curve, and beyond them. It works against `-drop` if it blows
/// forwards, and else against `drop`.
Passing through_fan(double drop, std::span<const model::FanPoint> curve, bool blows_forwards);

/// The wind's pressure on a low building over its dynamic pressure, by Swami and Chandra (1988).
double pressure_coefficient(Vec3 outward, Vec2 wind_direction);

}  // namespace airlens::network
