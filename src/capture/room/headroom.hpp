// The ceiling over each spot of a floor, where it is not one level.
#pragma once

#include "capture/room/raster.hpp"
#include "capture/room/room.hpp"
#include "capture/room/storey.hpp"

namespace airlens::room {

/// A ceiling is the lowest surface overhead, apart from what is under 1.2 m wide: lamps, beams,
/// lintels and wardrobes.
class Headroom {
 public:
  /// The tops of the `blocks` are no ceilings.
  Headroom(const SurfelCloud& cloud, const Storey& storey, const geometry::Bounds& bounds,
           std::span<const Room> blocks = {});

  /// Whether most of the room's ceiling was seen, and slopes or steps.
  bool varies_over(const Room& room) const;

  /// Whether most of the room has more space over its ceiling, as a cabin in a hall has.
  bool is_covered(const Room& room) const;

  /// The storey of levelled().
  Storey level_storey() const;

  /// Stretched or squeezed upwards so that the ceiling is level, and all walls reach it.
  SurfelCloud levelled(SurfelCloud cloud) const;

 private:
  std::vector<std::size_t> cells_in(const Room& room) const;

  Storey storey_;
  Raster raster_;
  std::vector<double> heights_;  ///< above the floor; 0 where none was seen
  std::vector<double> tops_;     ///< likewise, of the highest surface
};

}  // namespace airlens::room
