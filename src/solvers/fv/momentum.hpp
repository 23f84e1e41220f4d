// Flow at a low Mach number on a staggered grid. With the density r over that at the reference, and
// the buoyancy b = g (1 - r),
//   du/dt + u . grad(u) = (b z - grad(p)) / r + div(nu (grad(u) + grad(u)')),   div(u) = sources,
// since ideal gases mix with no change of volume. Expansion by heat is left out. It is solved
// by a momentum step and a pressure correction (SIMPLEC; Van Doormaal and Raithby 1984).
#pragma once

#include "solvers/fv/multigrid.hpp"
#include "solvers/fv/step.hpp"

namespace airlens::fv {

class Momentum {
 public:
  explicit Momentum(const Geometry& geometry);

  /// Moves the velocities, the pressure and the orifices' flows on by one step.
  void advance(Step& step);

  /// Removes the divergence to `tolerance`, as an impulse would, and leaves the pressure.
  void project(Step& step, double tolerance);

 private:
  /// A control volume at a wall that lies along the grid, and the next one away from it.
  struct BesideWall {
    Index face = 0;
    Index cell = 0;
    Index next = 0;
    float share = 0;  ///< of the cell's side that the wall covers; negative if `next` is lower
    std::uint8_t across = 0;
  };

  void find_wall_neighbours(const Geometry& geometry, std::size_t axis);
  void link_faces(Step& step, std::size_t axis);
  void add_forces(Step& step, std::size_t axis);
  void add_wall_profile(Step& step, std::size_t axis);
  void add_boundaries(Step& step, std::size_t axis);
  void predict(Step& step, std::size_t axis);
  void predict_orifices(Step& step);
  void correct(Step& step, double tolerance, int most);

  Faces volumes_;     ///< of the faces' control volumes, m3
  Faces mobility_;    ///< m/s for each m2/s2 of pressure across the face
  Faces face_flows_;  ///< through the low faces of one component's control volumes
  Field drag_;
  Field correction_;
  Field imbalance_;
  std::vector<float> port_mobility_;  ///< m3/s for each m2/s2 in the cell
  std::array<std::vector<BesideWall>, 3> beside_walls_;
  Multigrid<float> pressure_;
};

}  // namespace airlens::fv
