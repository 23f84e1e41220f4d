// Flow at a low Mach number on a staggered grid. With the density r over that at the reference, and
// the buoyancy b = g (1 - r),
//   du/dt + u . grad(u) = (b z - grad(p)) / r + div(nu (grad(u) + grad(u)')),   div(u) = sources,
// since ideal gases mix with no change of volume. Expansion by heat is left out. It is solved
// by a momentum step, here, and a pressure correction (SIMPLEC; Van Doormaal and Raithby 1984).
#pragma once

#include "solvers/fv/convection_diffusion.hpp"
#include "solvers/fv/step.hpp"

namespace airlens::fv {

/// Of the velocity along one axis. A control volume is two half cells.
template <std::size_t Axis>
class Momentum {
 public:
  explicit Momentum(const Geometry& geometry);

  /// Moves the velocity on by one step in the pressure as it is. `mobility` gets the m/s that each
  /// m2/s2 more across a face would have added.
  void predict(Step& step, Field& mobility) const;

 private:
  /// A control volume at a wall that lies along the grid, and the next one away from it.
  struct BesideWall {
    Index face = 0;
    Index cell = 0;
    Index next = 0;
    float share = 0;  ///< of the cell's side that the wall covers; negative if `next` is lower
    std::uint8_t across = 0;
  };

  void add_wall_profile(const Step& step, Plane plane, Field& right) const;

  std::vector<std::vector<BesideWall>> beside_walls_;  ///< for each plane that has either volume
};

extern template class Momentum<0>;
extern template class Momentum<1>;
extern template class Momentum<2>;

}  // namespace airlens::fv
