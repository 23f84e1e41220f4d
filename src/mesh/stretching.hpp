// Stretches a grid along one axis, so that its cells are small where they are wanted and grow
// smoothly in between.
#pragma once

#include <span>
#include <vector>

namespace airlens::mesh {

/// Distances are in m along the axis.
struct Stretching {
  struct Zone {
    double low = 0;
    double high = 0;
    double size = 0;  ///< of the cells in it
  };

  double length = 0;
  double size = 0;    ///< of the cells far from any zone
  double growth = 0;  ///< the share by which a cell may be longer than the one before
  std::vector<Zone> zones;
  /// Where faces should lie, the weightiest first. One too near to another is passed over.
  std::vector<double> edges;

  double size_at(double place) const;

  /// The faces from 0 to `length`; empty if the cells are all of `size`.
  std::vector<double> planes() const;
};

}  // namespace airlens::mesh
