// A scan of the same room on another day: partial, meshed anew, noisy, bent, with other furniture,
// and about another origin. Lengths are in metres, with z up.
#pragma once

#include <functional>

#include "base/units.hpp"
#include "capture/scan/scan.hpp"
#include "geometry/motion.hpp"

namespace airlens::testing {

enum class Coverage : std::uint8_t {
  cut_away,    ///< `share` of the surface within 6 m, on one side of an upright plane
  standpoints  ///< what is in sight within 5 m of one or two places, over `share` of a full turn
};

struct RescanOptions {
  Coverage coverage = Coverage::cut_away;
  /// In the air, 1.6 m above the floor. If absent, over the middle of the scan.
  std::optional<Vec3> eye{};
  std::optional<Vec3> centre{};  ///< of the room, about which it is tilted; the eye if absent
  double most_tilt = 0.5 * base::degree;
  bool changes_furniture = true;  ///< one piece is taken away, and a box is put down
};

struct Rescan {
  scan::Scan scan;                       ///< with triangles, even if the original had none
  geometry::Motion to_saved;             ///< the truth, but for the tilt
  std::function<Vec3(Vec3)> from_saved;  ///< its inverse, with the tilt
};

/// Vertices are 7 to 12 cm apart, with 1 to 2 cm of noise in each coordinate, and a smooth warp of
/// 1 cm RMS. The origin moves by up to 100 m in plan and 2 m in height.
Rescan rescan(const scan::Scan& saved, std::uint64_t seed, double share,
              const RescanOptions& options = {});

struct Misplacement {
  double distance = 0;  ///< m
  double angle = 0;     ///< rad
};

/// The worst over `points`, which are in the saved frame.
Misplacement misplacement(const geometry::Motion& found, const geometry::Motion& truth,
                          std::span<const Vec3> points);

}  // namespace airlens::testing
