// The Reynolds-averaged Navier-Stokes equations on a grid, towards a steady state or through time.
// Each iteration solves momentum.hpp, pressure.hpp, heat.hpp and turbulence.hpp in turn.
#pragma once

#include "solvers/fv/heat.hpp"
#include "solvers/fv/momentum.hpp"
#include "solvers/fv/pressure.hpp"
#include "solvers/fv/scalar.hpp"
#include "solvers/fv/turbulence.hpp"

namespace airlens::fv {

class Solver {
 public:
  /// Starts from potential flow. Keeps a reference to `grid`.
  Solver(const mesh::Grid& grid, solvers::Conditions conditions);

  /// Takes over the fields of an earlier solver in the same room, whose grid had that `frame`.
  void resume(const State& earlier, const mesh::GridFrame& frame);

  /// The same on this grid and with these conditions, where warm air has outlasted its heater.
  void go_on_from(State state);

  /// For vents that are moved or changed while the air flows.
  void set_conditions(solvers::Conditions conditions);

  /// Until it is set again, what `gas` has over `outside` lifts the air by `per_fraction` m/s2.
  void set_lift(std::span<const double> gas, double outside, double per_fraction);

  /// Until it is set again, the m3/s that are `added` to each cell push air out. In a part with no
  /// orifice, the vents keep its share in `kept` of their flows, and the outflows take the rest.
  void set_expansion(std::span<const double> added, std::span<const double> kept);

  /// For the step between two times (s), in which a leak may start or stop.
  void set_jets(double from, double to);

  /// From now on it also carries a gas that has been released for ever, whose jets blow and which
  /// lifts the air by `lift` m/s2 for each unit of volume fraction. `guess` may be empty.
  void carry_gas(Scalar gas, double lift, std::span<const double> guess);
  void carry_age(Scalar age, std::span<const double> guess);

  /// One iteration towards the steady state.
  void relax();

  /// The longest step (s) that the CFL number and the buoyancy frequency allow now.
  double cfl_step() const;
  void advance(double seconds);

  /// Removes the divergence that iterations leave.
  void project();
  /// Its state becomes a `mean` of its own.
  void take_mean(State mean);
  /// Shifts all temperatures.
  void warm(double kelvin);
  /// Scales what it carries as scale_towards_balance() does.
  void balance_tracers(const State& mean, std::span<const double> outflows, double seconds);
  /// A Failure if the flow has diverged.
  void check_finite() const;

  /// Frees the memory that only iterations need, until the next one.
  void rest() const { step_.workspace.release(); }

  const Step& now() const { return step_; }
  bool carries_heat() const { return heat_.has_value(); }
  fields::HeatFlows heat_flows() const { return heat_ ? heat_->flows(step_) : fields::HeatFlows{}; }
  fields::HeatFlows heat_per_kelvin() const {
    return heat_ ? heat_->per_kelvin(step_) : fields::HeatFlows{};
  }
  const Radiation* radiation() const { return heat_ ? heat_->radiation() : nullptr; }

 private:
  void open_ports();
  void adopt_conditions();
  void make_room();
  void allow_buoyancy();
  void update_buoyancy();
  double find_cfl_step() const;
  void iterate();

  Step step_;
  std::tuple<Momentum<0>, Momentum<1>, Momentum<2>> momentum_;
  Pressure pressure_;
  Turbulence turbulence_;
  Field lift_;  ///< empty, as the temperature is, until anything is buoyant
  mutable std::optional<double> cfl_step_;  ///< of the fields as they are
  std::optional<Heat> heat_;
  std::optional<Scalar> gas_;
  std::optional<Scalar> age_;
  float gas_lift_ = 0;
  std::vector<double> kept_;  ///< see set_expansion()
  double since_change_ = 0;   ///< s; steps start short after the vents have changed
};

/// In the room frame, m/s. A cell at a vent has the speed that the vent gives its wall.
std::vector<Vec3> cell_velocities(const Step& step);

}  // namespace airlens::fv
