#include "run/run.hpp"

#include <engine_table.hpp>

#include "fields/comfort.hpp"
#include "fields/soundness.hpp"
#include "kernels/team.hpp"
#include "model/building_checks.hpp"
#include "model/checks.hpp"
#include "model/decoupling.hpp"
#include "model/wind_climate.hpp"
#include "run/building_run.hpp"
#include "run/delegate.hpp"
#include "run/rooms_in_wind.hpp"
#include "solvers/fem/engine.hpp"
#include "solvers/fem/point_sources.hpp"
#include "solvers/fv/engine.hpp"
#include "solvers/meshing.hpp"
#include "solvers/wind/engine.hpp"

namespace airlens::run {

namespace {

class BuiltInEngine final : public solvers::Engine {
 public:
  std::string_view name() const override { return "the built-in solver"; }
  bool can(solvers::Ability ability) const override {
    return wind::wind_engine().can(ability) || fv::finite_volume_engine().can(ability) ||
           fem::finite_element_engine().can(ability);
  }
  fields::Result solve(fields::Result known, const solvers::Job& job) const override {
    const solvers::Engine& own = engine_for(known.solved);
    return own.solve(std::move(known), job);
  }
  std::unique_ptr<solvers::Transport> frozen_transport(
      const fields::Result& solved, solvers::Direction direction,
      const base::Progress& progress) const override {
    return engine_for(solved.solved).frozen_transport(solved, direction, progress);
  }

 private:
  static const solvers::Engine& engine_for(const model::Case& study) {
    if (study.outdoors() != nullptr) return wind::wind_engine();
    return study.uses_grid() ? fv::finite_volume_engine() : fem::finite_element_engine();
  }
};

const EngineEntry& entry_of(std::string_view name) {
  base::Names<std::size_t, engine_table.size()> names{};
  std::ranges::transform(engine_table, names.words.begin(), &EngineEntry::name);
  return engine_table[names.parse(name)];
}

}  // namespace

std::unique_ptr<solvers::Engine> make_built_in(const solvers::EngineOptions& options) {
  if (options.ranks || options.iterations || !options.hostfile.empty())
    throw base::InputError(
        "--ranks, --hostfile and --iterations are OpenFOAM's; add --engine openfoam");
  return std::make_unique<BuiltInEngine>();
}

const solvers::Engine& built_in_engine() {
  static const BuiltInEngine engine;
  return engine;
}

std::unique_ptr<solvers::Engine> make_engine(std::string_view name,
                                             const solvers::EngineOptions& options) {
  return entry_of(name).make(options);
}

void check_engine_name(std::string_view name) { entry_of(name); }

solvers::Job job_for(const base::Progress& progress, solvers::Watcher on_flow) {
  return {progress, std::move(on_flow), [progress](const fields::Result& on) {
            return fem::with_flows(on.solved.vents,
                                   fem::solve_air(on.solved, on.site->room, *on.mesh, progress));
          }};
}

fields::Result solve(const model::Case& study, const base::Progress& progress, unsigned threads,
                     const solvers::Engine& engine) {
  const kernels::Team team(threads);
  return complete({.solved = study}, progress, {}, engine);
}

fields::Result complete(fields::Result known, const base::Progress& progress,
                        const solvers::Watcher& on_flow, const solvers::Engine& engine) {
  model::take_prevailing_wind(known.solved);
  if (dynamic_cast<const Delegate*>(&engine) != nullptr)
    return engine.solve(std::move(known), job_for(progress, on_flow));
  if (known.solved.surroundings) {  // The engine has only the wind to solve.
    model::check_case(known.solved);
    if (!known.outdoors)
      known.outdoors =
          std::make_shared<const fields::Result>(solve_sealed(known, progress, engine));
    return solve_building(known, progress);
  }
  solvers::admit(known.solved, engine);
  if (model::is_building(known.solved)) return solve_building(known, progress);
  const bool needs_decoupling = model::has_rooms_in_wind(known.solved) && !known.air;
  if (!known.age) known.seconds.age.reset();
  known.seconds.transport.reset();
  known.seconds.poisson.reset();
  fields::Result result = engine.solve(std::move(known), job_for(progress, on_flow));
  if (const auto& problem = result.solved.poisson; problem && !problem->is_trivial()) {
    solvers::stage(result.poisson, "poisson", progress, result.seconds.poisson, [&] {
      return fem::solve_poisson(*problem, result.site->room, *result.mesh, progress);
    });
  }
  fields::check_result(result);
  if (needs_decoupling) result = with_decoupled_flows(std::move(result), progress, engine);
  return fields::with_comfort(std::move(result));
}

fields::Result reopen(fields::StoredResult stored, fields::Result bare,
                      const base::Progress& progress) {
  const model::Case solved = bare.solved;
  solvers::find_room(bare, progress);
  bare = fields::with_mesh(stored.mesh, stored.points, std::move(bare));
  fields::Result meshed = stored.domain == fields::DomainKind::octree
                              ? solvers::prepare_octree(std::move(bare), progress)
                              : solvers::prepare(std::move(bare), progress,
                                                 solvers::even_grid);  // Format 1 knew no other.
  meshed.solved = solved;  // It takes no default that the run did not.
  return fields::restore(std::move(stored), std::move(meshed));
}

}  // namespace airlens::run
