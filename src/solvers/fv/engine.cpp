#include "solvers/fv/engine.hpp"

#include "fields/soundness.hpp"
#include "solvers/air_figures.hpp"
#include "solvers/fv/central_transport.hpp"
#include "solvers/fv/grid_air.hpp"
#include "solvers/fv/grid_transport.hpp"
#include "solvers/gas_run.hpp"
#include "solvers/meshing.hpp"

namespace airlens::fv {

namespace {

/// The flow, and a gas over time, which may change it.
void solve_navier_stokes(fields::Result& result, const solvers::Job& job) {
  const base::Progress& progress = job.progress;
  constexpr double between_views = 0.15;  // s
  const model::Case& study = result.solved;
  std::optional<NavierStokesFlow> flow;
  solvers::stage(result.air, "flow", progress, result.seconds.flow, [&] {
    flow.emplace(study, *result.site, *result.grid,
                 study.flow.start == model::FlowStart::steady ? result.first_guess.get() : nullptr);
    base::Stopwatch watch;
    double waited = 0;
    const std::function<void()> on_window = [&] {
      waited += watch.lap();
      if (waited < between_views) return;
      waited = 0;
      fields::Result early = result;
      early.air = std::make_shared<const fields::Air>(flow->air());
      early.unfinished = true;
      solvers::show_flow(early, job);
    };
    if (study.flow.start == model::FlowStart::steady)
      flow->solve_steady(progress, job.on_flow ? on_window : nullptr);
    return flow->air();
  });
  result.first_guess.reset();
  fields::check_air(result);
  if (!flow || !study.steps_air()) return;
  fields::Result early = result;
  early.unfinished = flow->is_changing();
  solvers::show_flow(early, job);
  solvers::stage(result.gas, "gas", progress, result.seconds.transport, [&] {
    fields::Air current = *result.air;
    return solvers::solve_gas(result, current, *make_coupled_transport(*flow, current, progress),
                              progress);
  });
  if (flow->is_changing()) result.air = std::make_shared<const fields::Air>(flow->air());
}

/// The age and the gas, of a flow that has carried them through its swings.
void take_mean_tracers(fields::Result& result, const base::Progress& progress) {
  const fields::Air& air = *result.air;
  const model::Case& study = result.solved;
  if (!air.averaging || study.steps_air()) return;
  const State& mean = *grid_state(air)->state;
  if (air.supply > 0) {
    solvers::stage(result.age, "age of air", progress, result.seconds.age, [&] {
      return solvers::solve_age(*result.grid, air,
                                *make_mean_transport(mean.age, air, *result.grid));
    });
  }
  if (!study.transport || study.is_transient()) return;
  solvers::stage(result.gas, "gas", progress, result.seconds.transport, [&] {
    return solvers::solve_gas(result, air, *make_mean_transport(mean.gas, air, *result.grid),
                              progress);
  });
}

class FiniteVolumeEngine final : public solvers::Engine {
 public:
  std::string_view name() const override { return "the finite-volume solver"; }
  bool can(solvers::Ability ability) const override {
    return ability != solvers::Ability::outdoors;
  }

  fields::Result solve(fields::Result known, const solvers::Job& job) const override {
    const base::Progress& progress = job.progress;
    fields::Result result = solvers::prepare(std::move(known), progress);
    const model::Case& study = result.solved;
    if (study.flow.model == model::FlowModel::navier_stokes) solve_navier_stokes(result, job);
    solvers::stage(result.air, "flow", progress, result.seconds.flow, [&] {
      return solve_grid_air(study, study.has_potentials() ? job.vents_by_flow(result) : study.vents,
                            result.site->room, *result.grid);
    });
    solvers::show_flow(result, job);
    take_mean_tracers(result, progress);
    solvers::solve_tracers(
        result,
        [&](model::Scheme, bool) { return make_grid_transport(fluxes_of(*result.air), progress); },
        progress);
    if (study.has_central_scheme())
      solvers::stage(result.gas, "gas", progress, result.seconds.transport,
                     [&] { return solve_central_gas(result, progress); });
    return result;
  }

  std::unique_ptr<solvers::Transport> frozen_transport(
      const fields::Result& solved, solvers::Direction direction,
      const base::Progress& progress) const override {
    return make_grid_transport(fluxes_of(*solved.air), progress, direction);
  }
};

}  // namespace

const solvers::Engine& finite_volume_engine() {
  static const FiniteVolumeEngine engine;
  return engine;
}

}  // namespace airlens::fv
