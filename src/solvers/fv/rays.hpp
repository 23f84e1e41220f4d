// Follows straight rays through a grid's open faces to its wall faces (Amanatides and Woo 1987).
#pragma once

#include "solvers/fv/step.hpp"

namespace airlens::fv {

class Rays {
 public:
  /// Keeps a reference to `step`. Its planes of symmetry are mirrors.
  explicit Rays(const Step& step);

  /// The wall face that a ray meets, from a point in the box of a live `cell`; nothing if it is
  /// lost. The `direction` is along the grid's axes.
  std::optional<Index> hit(Index cell, Vec3 from, std::array<double, 3> direction) const;

 private:
  /// The face of the cell that stands most squarely in a way along an axis.
  std::optional<Index> facing(std::size_t cell, std::size_t axis, bool upwards) const;

  const Step* step_;
  std::array<std::vector<double>, 3> planes_;
};

}  // namespace airlens::fv
