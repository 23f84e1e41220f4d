#include "solvers/fv/navier_stokes.hpp"

#include "base/units.hpp"
#include "fields/zones.hpp"
#include "model/gases.hpp"
#include "solvers/air_figures.hpp"
#include "solvers/displacement.hpp"
#include "solvers/fv/flow_fields.hpp"
#include "solvers/fv/grid_air.hpp"
#include "solvers/fv/radiant.hpp"
#include "solvers/fv/throws.hpp"
#include "solvers/grid_conditions.hpp"

namespace airlens::fv {
namespace {

constexpr double least_spread = 0.02;  // Under it, a flow that was followed in time is steady.

}  // namespace

NavierStokesFlow::NavierStokesFlow(const model::Case& study, const model::Site& site,
                                   const mesh::Grid& grid, const fields::Air* earlier)
    : study_(study),
      site_(&site),
      grid_(&grid),
      layout_(solvers::lay_out_vents(study.vents, site.room, grid, warnings_)),
      solver_(grid, conditions_for(study, layout_, warnings_)) {
  if (earlier == nullptr) return;
  if (const GridState* own = grid_state(*earlier); own != nullptr && own->state)
    solver_.resume(*own->state, own->frame);
  if (const Received* sent = received(*earlier); sent != nullptr && sent->guess)
    solver_.resume(sent->guess->state, sent->guess->frame);
}

void NavierStokesFlow::go_on_from(State state, double time) {
  solver_.go_on_from(std::move(state));
  time_ = time;
  has_changed_ = true;
  follow_flow();
}

solvers::Conditions NavierStokesFlow::conditions_for(const model::Case& study,
                                                     const solvers::VentLayout& layout,
                                                     model::Warnings& warnings) {
  std::vector<double> flows(study.vents.size());
  for (std::size_t k = 0; k < layout.owners.size(); ++k)
    flows[layout.owners[k]] += layout.conditions[k].flow;
  std::vector<double> gains(flows.size(), 1);
  for (std::size_t v = 0; v < flows.size(); ++v) {
    const model::Vent& vent = study.vents[v];
    if (!vent.reach || flows[v] <= 0) continue;
    // Its gain hardly depends on where it is at that height.
    const model::Vent kind{.at = {0, 0, vent.at.z},
                           .radius = vent.radius,
                           .size = vent.size,
                           .flow = vent.flow,
                           .direction = vent.direction,
                           .terminal = vent.terminal,
                           .reach = vent.reach,
                           .end_speed = vent.end_speed,
                           .facing = vent.facing};
    auto known = std::ranges::find(gains_, kind, &std::pair<model::Vent, double>::first);
    if (known == gains_.end()) {
      known = gains_.emplace(known, kind, base::in_context(fmt::format("vent {}", v + 1), [&] {
                               return calibrate(vent, site_->room, flows[v],
                                                std::cbrt(grid_->frame().cell_volume()));
                             }));
    }
    gains[v] = known->second;
  }
  return solvers::grid_conditions(study, site_->room, *grid_, layout, warnings, gains);
}

void NavierStokesFlow::change(const model::Case& study) {
  model::Warnings warnings;
  solvers::VentLayout layout = solvers::lay_out_vents(study.vents, site_->room, *grid_, warnings);
  solver_.set_conditions(conditions_for(study, layout, warnings));
  study_ = study;
  has_changed_ = true;
  warnings_ = std::move(warnings);
  layout_ = std::move(layout);
  convergence_.reset();
  averaging_.reset();
  mean_.reset();
  follow_flow();
}

void NavierStokesFlow::bring_up_to_date(FluxFollower& follower) const {
  follower.follow(solver_.now(), model::gas_diffusivity(study_.gas), !study_.gas.diffusivity);
}

FluxFollower NavierStokesFlow::new_follower() const {
  FluxFollower follower(*grid_);
  bring_up_to_date(follower);
  return follower;
}

NavierStokesFlow::Carrier& NavierStokesFlow::carrier() const {
  if (!carrier_) carrier_ = std::make_unique<Carrier>(new_follower());
  return *carrier_;
}

void NavierStokesFlow::follow_flow() {
  if (!carrier_) return;
  bring_up_to_date(carrier_->follower);
  carrier_->tracer.refresh(is_changing());
}

void NavierStokesFlow::solve_steady(const base::Progress& progress, const Observer& observe) {
  const bool over_time = study_.transport && study_.transport->duration;
  if (solvers::traps_heat(solver_.now().conditions)) {
    if (over_time) return;
    throw base::InputError(
        "{}.heat: the room is sealed and insulated, so it warms for ever and has no steady "
        "state; add vents, give a [[wall]] a temperature, or give [transport] a `duration`",
        !study_.heaters.empty() ? "obstacle"
        : study_.suns.empty()   ? "occupant"
                                : "sun");
  }
  if (model::has_buoyant_gas(study_) || !solver_.now().conditions.jets.empty())
    carry_gas(false, progress);
  const Observer shown = !observe ? Observer() : [&] {
    follow_flow();
    observe();
  };
  fields::Convergence convergence = iterate_to_steady_state(solver_, progress, shown);
  if (!convergence.converged) average(convergence, progress, shown);
  if (!averaging_) {
    fields::HeatFlows heat = solver_.heat_flows();
    balance_heat(solver_, heat);
  }
  convergence_ = convergence;
  solver_.rest();
  follow_flow();
}

Scalar NavierStokesFlow::tracer() const {
  return {static_cast<float>(model::gas_diffusivity(study_.gas)),
          study_.gas.diffusivity ? 1e30F : static_cast<float>(model::turbulent_schmidt),
          std::vector<float>(layout_.conditions.size())};
}

std::vector<double> NavierStokesFlow::aired_parts() const {
  std::vector<double> aired(grid_->part_count());
  for (const solvers::VentCondition& vent : layout_.conditions)
    aired[grid_->part_of(vent.nodes.front().node)] = 1;
  return aired;
}

void NavierStokesFlow::carry_gas(bool is_guessed, const base::Progress& progress) {
  if (!study_.transport || study_.is_transient() || layout_.conditions.empty()) return;
  solvers::Emissions emissions(solvers::grid_emitters(study_, site_->room, grid_->frame()),
                               site_->room, *grid_);
  emissions.add_inflows(study_, site_->room, *grid_);
  if (emissions.all_on() == 0) return;
  Scalar gas = tracer();
  const std::vector<double> aired = aired_parts();
  Values load(emissions.load().begin(), emissions.load().end());
  for (Index cell = 0; cell < load.size(); ++cell) {
    if (load[cell] == 0) continue;
    load[cell] *= aired[grid_->part_of(cell)];  // The run refuses any other.
    gas.loads.push_back({cell, load[cell]});
  }
  solver_.carry_gas(std::move(gas), model::lift_of(study_),
                    is_guessed ? steady_tracer(new_follower().take(), load, progress) : Values{});
}

void NavierStokesFlow::carry_age(const base::Progress& progress) {
  Scalar age = tracer();
  solver_.rest();
  const FaceFluxes fluxes = new_follower().take();
  age.growth = fields::part_sums(*grid_, fluxes.outflow);
  for (double& growth : age.growth) growth = growth > 0 ? 1 : 0;
  Values load(grid_->node_count());
  for (Index cell = 0; cell < load.size(); ++cell) {
    if (grid_->is_live(cell))
      load[cell] = age.growth[grid_->part_of(cell)] * grid_->node_volumes()[cell];
  }
  if (std::ranges::max(age.growth) > 0)
    solver_.carry_age(std::move(age), steady_tracer(fluxes, load, progress));
}

// A run over time goes on from the flow as it is, and not from its mean.
void NavierStokesFlow::average(fields::Convergence& convergence, const base::Progress& progress,
                               const Observer& observe) {
  const bool goes_on = study_.steps_air();
  if (!model::has_buoyant_gas(study_) && solver_.now().conditions.jets.empty())
    carry_gas(true, progress);
  if (!goes_on) carry_age(progress);
  TimeMean mean = average_in_time(solver_, convergence, progress, observe);
  const double spread = spread_of(mean, solver_.now().geometry);
  if (spread >= least_spread || !convergence.converged) averaging_ = {mean.seconds, spread};
  if (goes_on) return solver_.project();
  solver_.take_mean(mean.mean);
  if (!averaging_) return;
  balance_heat(solver_, mean.heat);
  mean_ = std::move(mean);
}

bool NavierStokesFlow::is_changing() const {
  return !convergence_ || !convergence_->converged || averaging_ ||
         model::has_buoyant_gas(study_) || !solver_.now().conditions.jets.empty() || has_made_room_;
}

double NavierStokesFlow::cfl_step() const {
  return is_changing() ? solver_.cfl_step() : carrier().tracer.longest_step();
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
  Carrier& own = carrier();
  if (!is_changing()) {
    time_ += seconds;
    recent_supply_ = own.follower.supply();
    return own.tracer.advance(excess, load, supplied, seconds, progress);
  }
  double left = 0;
  recent_supply_ = 0;
  for (double rest = seconds; rest > 0;) {
    solver_.set_lift(excess, supplied, model::lift_of(study_));
    solver_.set_jets(time_, time_ + std::min(rest, solver_.cfl_step()));
    const double step = rest / std::ceil(rest / solver_.cfl_step());
    time_ += step;
    solver_.advance(step);
    follow_flow();
    left += own.tracer.advance(excess, load, supplied, step, progress);
    recent_supply_ += step / seconds * own.follower.supply();
    rest -= step;
  }
  return left;
}

fields::Air NavierStokesFlow::air() const {
  const Step& now = solver_.now();
  FaceFluxes fluxes = carrier_ ? carrier_->follower.fluxes() : new_follower().take();
  fields::Air air{.model = model::FlowModel::navier_stokes,
                  .vents = layout_.vents,
                  .flow = {.inflow = fluxes.inflow, .outflow = fluxes.outflow},
                  .warnings = warnings_,
                  .convergence = convergence_,
                  .averaging = averaging_,
                  .has_changed = has_changed_,
                  .variable_density = true};
  air.solver_state = std::make_shared<const GridState>(std::move(fluxes), now.state);
  for (std::size_t k = 0; k < now.state.ports.size(); ++k) {
    const Port& port = now.state.ports[k];
    fields::PlacedVent& vent = air.vents[layout_.owners[port.vent]];
    vent.flow += port.flow;
    if (vent.kind == model::VentKind::opening)
      vent.exchange += mean_ ? mean_->inflows[k] : std::max<double>(port.flow, 0);
  }
  for (fields::PlacedVent& vent : air.vents)
    vent.exchange = std::max(vent.exchange - std::max(vent.flow, 0.0), 0.0);
  add_fields(solver_, *site_, air);
  if (mean_) add_mean(*mean_, solver_, air);
  add_pressure_and_turbulence(now, air);
  if (solver_.carries_heat() && (convergence_ || study_.comfort)) {
    mesh::Field radiant = radiant_temperatures(solver_);
    for (double& value : radiant) value -= base::freezing;
    air.named.push_back({{"radiant_c", "Radiant temperature", "C"}, std::move(radiant)});
  }
  if (convergence_) add_throws(study_, *grid_, air);
  air.mixing = model::gas_diffusivity(study_.gas);
  if (!study_.gas.diffusivity) {
    air.mixing += kernels::inner_product(now.state.eddy_viscosity, now.geometry.volumes) /
                  (grid_->volume() * model::turbulent_schmidt);
  }
  if (convergence_ && !convergence_->converged) {
    air.warnings.push_back(fmt::format(
        "The flow does not converge: its mean over {} is still uncertain by {}%. To follow it in "
        "time, give [transport] a `duration`, and start = \"rest\" under [flow].",
        base::describe_duration(averaging_->seconds),
        base::rounded(100 * convergence_->change, 2)));
  }
  solvers::describe_flow(*grid_, air);
  return air;
}

}  // namespace airlens::fv
