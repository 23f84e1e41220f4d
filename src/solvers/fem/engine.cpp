#include "solvers/fem/engine.hpp"

#include "solvers/air_figures.hpp"
#include "solvers/displacement.hpp"
#include "solvers/fem/bounded.hpp"
#include "solvers/fem/galerkin.hpp"
#include "solvers/fem/mesh_transport.hpp"
#include "solvers/meshing.hpp"

namespace airlens::fem {

namespace {

class FiniteElementEngine final : public solvers::Engine {
 public:
  std::string_view name() const override { return "the finite-element solver"; }
  bool can(solvers::Ability ability) const override {
    return ability == solvers::Ability::uniform_flow;
  }

  fields::Result solve(fields::Result known, const solvers::Job& job) const override {
    const base::Progress& progress = job.progress;
    fields::Result result = solvers::prepare(std::move(known), progress);
    const mesh::TetMesh& mesh = *result.mesh;
    solvers::stage(result.air, "flow", progress, result.seconds.flow,
                   [&] { return solve_air(result.solved, result.site->room, mesh, progress); });
    solvers::show_flow(result, job);
    const auto make_transport = [&](model::Scheme scheme, bool steady) {
      const fields::Air& air = *result.air;
      const double diffusivity =
          std::max(result.diffusivity, steady ? model::min_steady_diffusivity : 0);
      if (scheme == model::Scheme::galerkin)
        return make_galerkin(mesh, air.flow, diffusivity, progress);
      return make_mesh_transport(mesh, air.flow, diffusivity,
                                 solvers::blown_share(result.solved, air.supply), progress);
    };
    solvers::solve_tracers(result, make_transport, progress);
    return result;
  }

  std::unique_ptr<solvers::Transport> frozen_transport(
      const fields::Result& solved, solvers::Direction direction,
      const base::Progress& progress) const override {
    const fields::Flow& flow = solved.air->flow;
    return make_bounded(*solved.mesh,
                        direction == solvers::Direction::forwards ? flow : reversed(flow),
                        std::max(solved.diffusivity, model::min_steady_diffusivity), progress);
  }
};

}  // namespace

const solvers::Engine& finite_element_engine() {
  static const FiniteElementEngine engine;
  return engine;
}

fields::Air solve_air(const model::Case& study, const room::Room& room, const mesh::TetMesh& mesh,
                      const base::Progress& progress) {
  fields::Air air{.model = study.flow.model};
  if (air.model == model::FlowModel::uniform) {
    if (!mesh.cuts().empty()) solvers::check_is_still(study.flow);
    air.flow = uniform_flow(mesh, study.flow.velocity);
  } else {
    solvers::VentLayout layout = solvers::lay_out_vents(study.vents, room, mesh, air.warnings);
    air.flow = potential_flow(mesh, layout.conditions, progress);
    air.vents = std::move(layout.vents);
    for (std::size_t k = 0; k < layout.owners.size(); ++k)
      air.vents[layout.owners[k]].flow += air.flow.vent_flows[k];
  }
  air.velocities = node_velocities(mesh, air.flow);
  solvers::describe_flow(mesh, air);
  return air;
}

std::vector<model::Vent> with_flows(std::vector<model::Vent> vents, const fields::Air& air) {
  for (std::size_t v = 0; v < vents.size(); ++v) {
    vents[v].kind = air.vents[v].flow > 0 ? model::VentKind::inflow : model::VentKind::outflow;
    vents[v].flow = std::abs(air.vents[v].flow);
    vents[v].potential.reset();
  }
  return vents;
}

}  // namespace airlens::fem
