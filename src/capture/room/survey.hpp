// A scan made ready for the search for rooms: upright, in metres, and as surfels and planes.
#pragma once

#include <functional>

#include "capture/room/planes.hpp"
#include "capture/room/readings.hpp"
#include "capture/room/reconstruct.hpp"

namespace airlens::room {

/// All is in the room frame.
struct Survey {
  ScanFrame frame;
  std::vector<ScanFrame> rivals;  ///< if the frame was guessed
  scan::Scan surface;
  double area = 0;           ///< of the surface, m2
  std::vector<Vec3> points;  ///< from which the surface was made, if the scan is a cloud
  SurfelCloud cloud;
  std::vector<PlanarRegion> planes;
  std::vector<std::string> warnings;
  std::optional<std::string> rounding;  ///< how the file's numbers are too coarse for the scan

  /// The warning about `rounding`.
  std::optional<std::string> doubt() const;
};

SurfelCloud surfels_of(const scan::Scan& surface, Scope scope = Scope::room);

/// Hands the scan's survey to `search`. If either refuses the scan, and its numbers are too coarse,
/// the InputError blames those.
void examine(scan::Scan scan, const ScanOptions& options, Scope scope,
             const base::Progress& progress, const std::function<void(const Survey&)>& search);

}  // namespace airlens::room
