// Every way in which much of one scan lies on another.
#pragma once

#include "capture/registration/pose.hpp"
#include "capture/registration/shape.hpp"

namespace airlens::registration {

/// A pose with less than this share of the best one's contact is no rival to it.
inline constexpr double rival_contact = 0.5;

/// Distinct, refined poses of `fresh` in `saved`, those with the most contact first.
std::vector<Pose> search_poses(const Shape& saved, const Shape& fresh,
                               const base::Progress& progress);

/// The same pose, fitted to all of `fresh`.
Pose polish(const Shape& saved, const Shape& fresh, const Pose& pose);

}  // namespace airlens::registration
