// Rough poses from correlation: yaw from the walls' bearings, height from the level surfaces, and
// the shift in plan from a Hough transform of the upright ones.
#pragma once

#include "capture/registration/pose.hpp"
#include "capture/registration/shape.hpp"

namespace airlens::registration {

/// Some hundreds of poses of `fresh` in `saved`, each good to about 0.1 m and 2 degrees.
std::vector<Pose> vote_for_poses(const Shape& saved, const Shape& fresh,
                                 const base::Progress& progress);

}  // namespace airlens::registration
