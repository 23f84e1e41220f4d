// Where a saved room is in a new, partial scan whose origin is anywhere. docs/matching.md gives the
// method and its limits.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "base/progress.hpp"
#include "capture/room/room.hpp"
#include "capture/scan/scan.hpp"
#include "geometry/motion.hpp"

namespace airlens::registration {

struct Fit {
  geometry::Motion to_saved;  ///< takes the new scan's points into the saved room's frame
  double overlap = 0;   ///< the share of the new scan's surface that then lies on the saved one
  double residual = 0;  ///< RMS distance of that share, m
  /// Between the two scans' z axes, rad. `to_saved` leaves it out, and is exact at the room's
  /// centre.
  double tilt = 0;
};

enum class Outcome : std::uint8_t {
  found,       ///< one fit
  ambiguous,   ///< 2 to 8 fits that the evidence cannot separate, best first
  too_little,  ///< what was scanned does not pin the pose down
  other_room,  ///< it does not fit
};

struct Match {
  Outcome outcome = Outcome::too_little;
  std::vector<Fit> fits;
  std::string_view reason{};  ///< for the user, where there is no fit; a literal
};

/// Both in metres with z up, to within the degree or so to which headsets know gravity. Either may
/// be a point cloud. It throws only base::Cancelled.
Match match(const scan::Scan& saved, const scan::Scan& fresh, const base::Progress& progress = {});

/// Floor, ceiling, walls and pillars, for a room that was typed or marked and has no scan. Call it
/// by its full name, since room::surfaces_of takes the same argument.
scan::Scan surfaces_of(const room::Room& room);

}  // namespace airlens::registration
