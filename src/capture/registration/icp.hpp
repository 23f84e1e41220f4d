// Point-to-plane iterative closest points (Chen and Medioni 1992), with Tukey's weights.
#pragma once

#include "capture/registration/pose.hpp"
#include "capture/registration/shape.hpp"

namespace airlens::registration {

/// The pose near `start` that lays `moving` on `fixed`. Each of `reaches` makes one step, which
/// heeds surfaces up to that many metres apart. Directions that nothing fixes stay as they are.
Pose refine(const Shape& fixed, std::span<const room::Surfel> moving, Pose start,
            std::span<const double> reaches);

/// The area of `moving` that lies on `fixed`, counting less the nearer it is to `reach` metres off.
double contact_area(const Shape& fixed, std::span<const room::Surfel> moving, const Pose& pose,
                    double reach);

}  // namespace airlens::registration
