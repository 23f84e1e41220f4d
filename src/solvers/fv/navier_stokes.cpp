#include "solvers/fv/navier_stokes.hpp"

#include "base/units.hpp"
#include "fields/zones.hpp"
#include "model/gases.hpp"
#include "solvers/air_figures.hpp"
#include "solvers/displacement.hpp"
#include "solvers/fv/grid_air.hpp"
#include "solvers/grid_conditions.hpp"

namespace airlens::fv {
namespace {

/// The fields in the room frame, at every node.
void add_fields(const Step& now, const mesh::Grid& grid, fields::Air& air) {
  air.velocities = cell_velocities(now);
  if (now.conditions.turbulent) {
    const Field& values = now.state.eddy_viscosity;
    air.named.push_back(solvers::turbulent_viscosity({values.begin(), values.end()}));
    grid.fill_dead(air.named.back().values);
  }
  if (!now.conditions.has_heat()) return;
  air.temperatures.assign(now.state.excess_temperature.begin(), now.state.excess_temperature.end());
  for (double& temperature : air.temperatures) temperature += now.conditions.reference;
  grid.fill_dead(air.temperatures);
  air.heat = heat_flows(now);
}

}  // namespace

NavierStokesFlow::NavierStokesFlow(const model::Case& study, const room::Room& room,
                                   const mesh::Grid& grid, const fields::Air* earlier)
    : study_(study),
      room_(&room),
      grid_(&grid),
      layout_(solvers::lay_out_vents(study.vents, room, grid, warnings_)),
      solver_(grid, solvers::grid_conditions(study, room, grid, layout_, warnings_)),
      fluxes_(grid),
      tracer_(fluxes_) {
  const GridState* before = earlier != nullptr ? grid_state(*earlier) : nullptr;
  if (before != nullptr && before->state && &before->fluxes.grid() == &grid)
    solver_.resume(*before->state);
  follow_flow();
}

void NavierStokesFlow::change(const model::Case& study) {
  model::Warnings warnings;
  solvers::VentLayout layout = solvers::lay_out_vents(study.vents, *room_, *grid_, warnings);
  solver_.set_conditions(solvers::grid_conditions(study, *room_, *grid_, layout, warnings));
  study_ = study;
  warnings_ = std::move(warnings);
  layout_ = std::move(layout);
  convergence_.reset();
  follow_flow();
}

void NavierStokesFlow::follow_flow() {
  fluxes_.follow(solver_.now(), model::gas_diffusivity(study_.gas), !study_.gas.diffusivity);
  tracer_.refresh();
}

void NavierStokesFlow::solve_steady(const base::Progress& progress,
                                    const std::function<void()>& on_window) {
  const bool over_time = study_.transport && study_.transport->duration;
  if (solvers::traps_heat(solver_.now().conditions)) {
    if (over_time) return;
    throw base::InputError(
        "{}.heat: the room is sealed and insulated, so it warms for ever and has no steady "
        "state; add vents, give a [[wall]] a temperature, or give [transport] a `duration`",
        study_.heaters.empty() ? "occupant" : "obstacle");
  }
  std::optional<SteadyGas> gas;
  if (model::has_buoyant_gas(study_) && !over_time && !layout_.conditions.empty()) {
    solvers::Emissions emissions(model::emitters(study_), *room_, *grid_);
    emissions.all_on();
    gas = {{emissions.load().begin(), emissions.load().end()},
           model::lift_of(study_),
           model::gas_diffusivity(study_.gas),
           !study_.gas.diffusivity};
  }
  convergence_ = solver_.solve_steady(progress, gas, [&] {
    if (!on_window) return;
    follow_flow();
    on_window();
  });
  follow_flow();
}

bool NavierStokesFlow::is_changing() const {
  return !convergence_ || !convergence_->converged || model::has_buoyant_gas(study_) ||
         has_made_room_;
}

double NavierStokesFlow::cfl_step() const {
  return is_changing() ? solver_.cfl_step() : tracer_.longest_step();
}

void NavierStokesFlow::displace(std::span<const double> added) {
  std::vector<double> supplies(grid_->part_count());
  for (const solvers::VentCondition& vent : layout_.conditions)
    supplies[grid_->part_of(vent.nodes.front().node)] += std::max(vent.flow, 0.0);
  const double blown = solvers::blown_share(study_, std::reduce(supplies.begin(), supplies.end()));
  std::vector<double> kept = fields::part_sums(*grid_, added);
  for (std::size_t part = 0; part < kept.size(); ++part)
    kept[part] = solvers::kept_share(supplies[part], blown, kept[part]);
  solver_.set_expansion(added, kept);
  has_made_room_ = true;
}

double NavierStokesFlow::advance(std::span<double> excess, std::span<const double> load,
                                 double supplied, double seconds, const base::Progress& progress) {
  const auto supply = [&] { return std::reduce(fluxes_.inflow.begin(), fluxes_.inflow.end()); };
  if (!is_changing()) {
    recent_supply_ = supply();
    return tracer_.advance(excess, load, supplied, seconds, progress);
  }
  double left = 0;
  recent_supply_ = 0;
  for (double rest = seconds; rest > 0;) {
    solver_.set_lift(excess, supplied, model::lift_of(study_));
    const double step = rest / std::ceil(rest / solver_.cfl_step());
    solver_.advance(step);
    follow_flow();
    left += tracer_.advance(excess, load, supplied, step, progress);
    recent_supply_ += step / seconds * supply();
    rest -= step;
  }
  return left;
}

fields::Air NavierStokesFlow::air() const {
  const Step& now = solver_.now();
  fields::Air air{.model = model::FlowModel::navier_stokes,
                  .vents = layout_.vents,
                  .flow = {.inflow = fluxes_.inflow, .outflow = fluxes_.outflow},
                  .warnings = warnings_,
                  .convergence = convergence_,
                  .solver_state = std::make_shared<const GridState>(fluxes_, now.state)};
  for (const Port& port : now.state.ports) air.vents[layout_.owners[port.vent]].flow += port.flow;
  add_fields(now, *grid_, air);
  air.mixing = model::gas_diffusivity(study_.gas);
  if (!study_.gas.diffusivity) {
    air.mixing += kernels::inner_product(now.state.eddy_viscosity, now.geometry.volumes) /
                  (grid_->volume() * model::turbulent_schmidt);
  }
  if (convergence_ && !convergence_->converged) {
    air.warnings.push_back(fmt::format(
        "The flow does not converge: it still swings by {}% after {} iterations, so {}.",
        base::rounded(100 * convergence_->change, 2), convergence_->iterations,
        study_.is_transient()
            ? "the run starts from its mean. With start = \"rest\" under [flow] it needs no steady "
              "state"
            : "its mean is given. To follow it in time, give [transport] a `duration`, and start = "
              "\"rest\" under [flow]"));
  }
  if (convergence_ && convergence_->converged && convergence_->swing > 0.1) {
    air.warnings.emplace_back(
        "The flow swings widely, and was damped to a steady state. The real room may mix better. "
        "To follow the swings, give start = \"rest\" under [flow] and a `duration`.");
  }
  solvers::describe_flow(*grid_, air);
  return air;
}

}  // namespace airlens::fv
