// The pressure correction that follows the steps of momentum.hpp, and the flow through orifices.
#pragma once

#include "solvers/fv/multigrid.hpp"
#include "solvers/fv/step.hpp"

namespace airlens::fv {

class Pressure {
 public:
  explicit Pressure(const Geometry& geometry) : multigrid_(geometry.grid->frame(), true) {}

  /// Moves the orifices' flows on by one step, and corrects them, the velocities and the pressure.
  void advance(Step& step, const Faces& mobility);

  /// Removes the divergence to `tolerance`, as an impulse would, and leaves the pressure.
  void project(Step& step, double tolerance);

 private:
  void predict_orifices(Step& step);
  void correct(Step& step, const Faces& mobility, Field& correction, double tolerance, int most);

  std::vector<float> port_mobility_;  ///< m3/s for each m2/s2 in the cell
  Multigrid multigrid_;
};

}  // namespace airlens::fv
