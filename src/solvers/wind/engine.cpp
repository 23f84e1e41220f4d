#include "solvers/wind/engine.hpp"

#include "fields/soundness.hpp"
#include "model/gases.hpp"
#include "solvers/air_figures.hpp"
#include "solvers/gas_run.hpp"
#include "solvers/meshing.hpp"
#include "solvers/outdoor/cell_transport.hpp"
#include "solvers/outdoor/wind_figures.hpp"
#include "solvers/wind/steady_wind.hpp"

namespace airlens::wind {
namespace {

struct SolvedWind final : fields::SolverState {
  explicit SolvedWind(outdoor::CellFlow solved) : flow(std::move(solved)) {}
  outdoor::CellFlow flow;
};

void refuse_what_it_lacks(const model::Case& study) {
  const auto refuse = [](bool applies, std::string_view key, std::string_view what) {
    if (applies)
      throw base::InputError("{}: the built-in wind {}; remove it, or use --engine openfoam", key,
                             what);
  };
  refuse(std::ranges::any_of(study.heaters, [](const model::Heater& h) { return h.power != 0; }),
         "obstacle.heat", "carries no heat");
  refuse(study.transport && study.transport->scheme != model::Scheme::bounded, "transport.scheme",
         "has only the bounded scheme");
  refuse(study.flow.start == model::FlowStart::rest, "flow.start", "is steady");
  refuse(study.flow.turbulence == model::Turbulence::none, "flow.turbulence",
         "is always turbulent");
}

Forces forces_on(const fields::Result& meshed) {
  Forces forces;
  for (const std::vector<outdoor::Resistance>& body : outdoor::resistances_of(meshed))
    forces.resistances.insert(forces.resistances.end(), body.begin(), body.end());
  for (const model::Stack& stack : meshed.solved.stacks) {
    for (const auto [cell, share] : outdoor::mouth_of(stack, meshed))
      forces.thrusts.emplace_back(cell, share * outdoor::thrust_of(stack));
  }
  return forces;
}

fields::Air air_of(const fields::Result& meshed, outdoor::CellFlow flow) {
  const octree::Mesh& mesh = *meshed.octree;
  const octree::PolyMesh& poly = mesh.poly();
  fields::Air air{.model = model::FlowModel::navier_stokes, .velocities = flow.velocities};
  air.flow.inflow = air.flow.outflow = mesh::Field(mesh.node_count());
  for (std::size_t face = poly.neighbours.size(); face < poly.owners.size(); ++face) {
    const double out = flow.fluxes[face];
    (out > 0 ? air.flow.outflow : air.flow.inflow)[poly.owners[face]] += std::abs(out);
  }
  air.mixing = mesh.integral(outdoor::diffusivities_of(meshed.solved.gas, flow)) / mesh.volume();
  air.named.push_back(solvers::turbulent_viscosity(flow.eddy_viscosity));
  solvers::describe_flow(mesh, air);
  air.solver_state = std::make_shared<const SolvedWind>(std::move(flow));
  return air;
}

const outdoor::CellFlow& flow_of(const fields::Air& air) {
  const auto* solved = dynamic_cast<const SolvedWind*>(air.solver_state.get());
  if (solved == nullptr)
    throw base::InputError("this wind was not solved here; run its case again");
  return solved->flow;
}

fields::Air solve_wind(const fields::Result& meshed, const solvers::Job& job) {
  constexpr double between_views = 0.5;  // s
  const model::Case& study = meshed.solved;
  const model::Site& site = *meshed.site;
  const Stencil stencil(meshed.octree->poly(), site);
  const outdoor::SurfaceLayer layer(*site.wind);
  Rans rans(stencil, layer,
            study.flow.viscosity.value_or(model::viscosity_at(model::room_temperature(study))),
            forces_on(meshed));
  base::Stopwatch watch;
  double waited = 0;
  const std::function<void()> on_window = [&] {
    waited += watch.lap();
    if (waited < between_views) return;
    fields::Result early = meshed;
    early.air = std::make_shared<const fields::Air>(air_of(meshed, rans.flow()));
    early.unfinished = true;
    solvers::show_flow(early, job);
    waited = -4 * watch.lap();
  };
  const fields::Convergence convergence =
      solve_steady(rans, stencil.size(), layer.speed(site.tallest), job.progress,
                   job.on_flow ? on_window : nullptr);
  rans.remove_divergence();
  fields::Air air = air_of(meshed, rans.flow());
  air.convergence = convergence;
  if (!convergence.converged) {
    air.warnings.push_back(
        fmt::format("The wind has not converged: after {} iterations it is {}% from its mean over "
                    "the last of them, which "
                    "is given. Wakes that shed eddies do so.",
                    convergence.iterations, base::rounded(100 * convergence.change, 2)));
  }
  outdoor::describe_wind(meshed, {&meshed.octree->poly()}, flow_of(air), job.progress, air);
  return air;
}

void note_weight(const model::Case& study, fields::GasHistory& gas) {
  constexpr double notable = 0.003;  // Of the air's density, which is about a kelvin.
  const double lift = model::lift_of(study) / model::gravity * (gas.highest - study.gas.background);
  if (std::abs(lift) < notable) return;
  gas.warnings.push_back(
      fmt::format("The built-in wind carries the gas as a tracer, but at its peak it is {}% {} "
                  "than air. With stationary = "
                  "true, --engine openfoam lets it {}.",
                  base::rounded(100 * std::abs(lift), 2), lift > 0 ? "lighter" : "heavier",
                  lift > 0 ? "rise" : "sink"));
}

class WindEngine final : public solvers::Engine {
 public:
  std::string_view name() const override { return "the built-in wind"; }
  bool can(solvers::Ability ability) const override {
    return ability == solvers::Ability::outdoors;
  }

  fields::Result solve(fields::Result known, const solvers::Job& job) const override {
    solvers::admit(known.solved, *this);
    refuse_what_it_lacks(known.solved);
    fields::Result result = solvers::prepare_octree(std::move(known), job.progress);
    solvers::stage(result.air, "flow", job.progress, result.seconds.flow,
                   [&] { return solve_wind(result, job); });
    fields::check_air(result);
    solvers::show_flow(result, job);
    if (!result.solved.transport) return result;
    solvers::stage(result.gas, "gas", job.progress, result.seconds.transport, [&] {
      fields::GasHistory gas = solvers::solve_gas(
          result, *result.air,
          *frozen_transport(result, solvers::Direction::forwards, job.progress), job.progress);
      note_weight(result.solved, gas);
      return gas;
    });
    return result;
  }

  std::unique_ptr<solvers::Transport> frozen_transport(
      const fields::Result& solved, solvers::Direction direction,
      const base::Progress& progress) const override {
    return outdoor::make_cell_transport(solved.octree->poly(), flow_of(*solved.air),
                                        solved.solved.gas, progress, direction);
  }
};

}  // namespace

const solvers::Engine& wind_engine() {
  static const WindEngine engine;
  return engine;
}

}  // namespace airlens::wind
