// From any scan, however flawed, to a bounded number of surfels.
#pragma once

#include <optional>

#include "base/progress.hpp"
#include "capture/room/surfels.hpp"

namespace airlens::registration {

struct Sampling {
  Vec3 origin;              ///< amid the scan, in its own frame
  room::SurfelCloud cloud;  ///< about `origin`
};

/// Leaves out what is not finite or is far from the rest. Nothing if no usable surface remains, or
/// more than `room::max_surface`.
std::optional<Sampling> sample(const scan::Scan& scan, const base::Progress& progress);

struct Representative {
  std::size_t surfel = 0;
  double area = 0;  ///< of all that it stands for
};

/// The smoothest surfel of each cube of `edge` metres, for each axis that normals in it lie along.
std::vector<Representative> thinned(std::span<const room::Surfel> surfels, double edge);

/// About `count` of the surfels, with their areas scaled to match. Those that face a rare way are
/// likelier to be chosen, as they alone fix that direction (normal-space sampling).
std::vector<room::Surfel> balanced_sample(std::span<const room::Surfel> surfels, std::size_t count);

double area_of(std::span<const room::Surfel> surfels);

/// The direction of a normal seen from above, from 0 to `bins` for half a turn.
std::size_t bearing_bin(Vec3 normal, std::size_t bins);

}  // namespace airlens::registration
