#include "solvers/engine.hpp"

#include "model/building_checks.hpp"
#include "solvers/air_figures.hpp"
#include "solvers/gas_run.hpp"
#include "solvers/meshing.hpp"
#include "solvers/terminals.hpp"

namespace airlens::solvers {

namespace {

struct Demand {
  Ability ability;
  std::string_view key;
  std::string_view what;
  bool (*is_made_by)(const model::Case&);
  std::string_view remedy = "use the built-in engine";
};

constexpr auto demands = std::to_array<Demand>({
    {
        Ability::outdoors,
        "room.buildings",
        "the wind round buildings, and takes rooms only",
        [](const model::Case& study) { return study.outdoors() != nullptr; },
    },
    {Ability::uniform_flow, "flow.model", "a uniform flow",
     [](const model::Case& study) { return study.flow.model == model::FlowModel::uniform; }},
    {Ability::axis_diffusivities, "gas.diffusivity", "one diffusivity for each axis",
     [](const model::Case& study) { return study.gas.diffusivities.has_value(); }},
    {Ability::wall_boundary, "transport.boundary", "this boundary",
     [](const model::Case& study) {
       return study.transport && study.transport->boundary != model::Boundary::flow;
     }},
    {Ability::held_concentration, "source.concentration", "a held concentration",
     [](const model::Case& study) {
       return std::ranges::any_of(
           study.sources, [](const model::Source& s) { return s.concentration.has_value(); });
     }},
    {Ability::surface_heat, "flow.radiation, wall.u_value or sun", "these",
     [](const model::Case& study) {
       return study.flow.radiation || !study.suns.empty() ||
              std::ranges::any_of(study.walls,
                                  [](const model::Wall& w) { return w.u_value.has_value(); });
     }},
    {Ability::terminals, "vent.terminal, free_area, throw or facing", "these",
     [](const model::Case& study) {
       return std::ranges::any_of(study.vents,
                                  [](const model::Vent& v) { return is_terminal(v) || v.facing; });
     }},
});

}  // namespace

std::unique_ptr<Transport> Engine::frozen_transport(const fields::Result& /*solved*/,
                                                    Direction /*direction*/,
                                                    const base::Progress& /*progress*/) const {
  throw base::InputError("{} cannot carry gas in a frozen flow; use the built-in engine", name());
}

void admit(const model::Case& study, const Engine& engine) {
  if (const std::string_view key = model::building_key(study);
      !key.empty() && !engine.can(Ability::building)) {
    throw base::InputError("{}: {} takes one room with fixed flows; use the built-in engine", key,
                           engine.name());
  }
  for (const Demand& demand : demands) {
    if (!demand.is_made_by(study) || engine.can(demand.ability)) continue;
    throw base::InputError("{}: {} is not set up for {}; {}", demand.key, engine.name(),
                           demand.what, demand.remedy);
  }
}

void show_flow(fields::Result& result, const Job& job) {
  result.diffusivity = diffusivity_of(result.solved, *result.air, result.domain());
  if (job.on_flow) job.on_flow(result);
}

void solve_tracers(fields::Result& result, const TransportMaker& make_transport,
                   const base::Progress& progress) {
  const fields::Air& air = *result.air;
  if (air.supply > 0) {
    stage(result.age, "age of air", progress, result.seconds.age, [&] {
      return solve_age(result.domain(), air, *make_transport(model::Scheme::bounded, true));
    });
  }
  const auto& settings = result.solved.transport;
  if (!settings || result.solved.has_central_scheme()) return;
  stage(result.gas, "gas", progress, result.seconds.transport, [&] {
    return solve_gas(result, air, *make_transport(settings->scheme, !settings->duration), progress);
  });
}

}  // namespace airlens::solvers
