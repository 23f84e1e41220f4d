// The air flow of a result, and the age of its air.
#pragma once

#include "fields/named.hpp"
#include "model/site.hpp"

namespace airlens::fields {

/// The surface of a vent on a duct or a machine.
inline constexpr Index free_surface = std::numeric_limits<Index>::max() - 1;

struct PlacedVent {
  model::VentKind kind = model::VentKind::inflow;
  room::Patch patch;
  double area = 0;      ///< m2 that lie on the surface and let air through
  double flow = 0;      ///< m3/s into the room, once solved
  double exchange = 0;  ///< m3/s that pass an opening each way beside that

  bool is_free() const { return patch.surface.number == free_surface; }
  double inflow() const { return std::max(flow, 0.0) + exchange; }
  double outflow() const { return std::max(-flow, 0.0) + exchange; }
};

/// On tetrahedra, free of divergence in the P1 sense: at each node, the integral of velocity . grad
/// N equals outflow - inflow. In cut prisms, what the edges bring stands for that integral.
struct Flow {
  /// The velocity is minus its gradient, and the flow along an edge of a cut prism its drop times
  /// the conductance. In m2/s, over a datum that spares its digits.
  mesh::Field head;
  mesh::Field inflow;  ///< m3/s through the boundary at each node, never negative
  mesh::Field outflow;
  mesh::Field potential;           ///< m2/s; empty unless this is potential flow
  std::vector<double> vent_flows;  ///< m3/s into the room

  double supply() const;

  /// The mean of `field` in the air that leaves, weighted by flow; NaN if none does.
  double exhaust_mean(std::span<const double> field) const;
};

struct Convergence {
  int iterations = 0;      ///< and time steps
  bool converged = false;  ///< to a steady state or a steady mean; a mean is given either way
  double swing = 0;        ///< in a result of format 1 that was damped: that of its fields before
  double change = 0;  ///< the estimated distance from that state or mean, over the fields' size
};

/// Of a flow that swings. Spreads are standard deviations, over the size of the field.
struct Averaging {
  double seconds = 0;
  double spread = 0;  ///< of the velocity
  double gas_spread = 0;
};

/// In watts, against the reference temperature.
struct HeatFlows {
  double heaters = 0;
  double supply = 0;
  double exhaust = 0;
  std::vector<double> walls;  ///< into the air, by surface number

  /// What is not accounted for.
  double net() const {
    return std::accumulate(walls.begin(), walls.end(), heaters + supply - exhaust);
  }

  /// That, over all that comes in or goes out.
  double imbalance() const;
};

/// What only the solver that made a flow knows of it.
struct SolverState {
  virtual ~SolverState() = default;
};

struct Air {
  model::FlowModel model = model::FlowModel::potential;
  std::vector<PlacedVent> vents;
  Flow flow;                     ///< on a grid it has only `inflow` and `outflow`
  std::vector<Vec3> velocities;  ///< at the nodes, m/s
  std::vector<bool> ventilated;  ///< whether the supply reaches each node
  double supply = 0;             ///< m3/s
  double air_changes_per_hour = 0;
  double max_speed = 0;  ///< at a node, or across a vent too small for the nodes to show
  model::Warnings warnings;

  // Of Navier-Stokes flow:
  std::optional<Convergence> convergence;  ///< absent unless a steady state was sought
  std::optional<Averaging> averaging;
  bool has_changed = false;       ///< it has had other settings than its case's
  bool variable_density = false;  ///< or else by the Boussinesq approximation
  mesh::Field temperatures;       ///< K; empty if nothing warms or cools the air
  HeatFlows heat;
  double mixing = 0;  ///< the mean diffusivity, m2/s

  std::vector<NamedField> named;
  std::vector<NamedTable> tables;

  std::shared_ptr<const SolverState> solver_state;  ///< null unless a grid solver can go on from it

  bool moves() const { return supply > 0 || max_speed > 1e-4; }
  bool reaches(const mesh::Location& where) const { return ventilated[where.nodes[0]]; }
};

/// Of the air that the supply reaches. The other nodes show as the oldest.
struct Age {
  mesh::Field seconds;  ///< the mean time since the air at each node came in
  double mean = 0;
  double exhaust = 0;
  double youngest = 0;
  double oldest = 0;
};

/// What the model leaves out, for wherever its name stands; empty if that is nothing of note.
std::string_view note_on(model::FlowModel model);

}  // namespace airlens::fields
