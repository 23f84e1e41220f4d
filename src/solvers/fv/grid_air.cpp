#include "solvers/fv/grid_air.hpp"

#include "solvers/air_figures.hpp"
#include "solvers/fv/flux_follower.hpp"
#include "solvers/fv/solver.hpp"
#include "solvers/grid_conditions.hpp"

namespace airlens::fv {
namespace {

/// The room with nothing but its vents, each of which blows straight in.
model::Case plain_vents(std::vector<model::Vent> vents) {
  for (model::Vent& vent : vents) vent.direction.reset();
  return {.vents = std::move(vents), .flow = {.turbulence = model::Turbulence::none}};
}

void add_potential_flow(const model::Case& plain, const room::Room& room, FaceFluxes& fluxes,
                        fields::Air& air) {
  const mesh::Grid& grid = fluxes.grid();
  const solvers::VentLayout layout = solvers::lay_out_vents(plain.vents, room, grid, air.warnings);
  air.vents = layout.vents;
  if (layout.conditions.empty()) return;
  model::Warnings on_jets;
  solvers::Conditions conditions = solvers::grid_conditions(plain, room, grid, layout, on_jets);
  for (solvers::Vent& vent : conditions.vents) vent.orifice.reset();  // The layout's flows stand.
  const Solver solver(grid, std::move(conditions));
  FluxFollower follower(grid);
  follower.follow(solver.now(), 0, false);
  fluxes = std::move(follower).take();
  air.velocities = cell_velocities(solver.now());
  for (std::size_t k = 0; k < layout.owners.size(); ++k)
    air.vents[layout.owners[k]].flow += layout.conditions[k].flow;
}

/// Unless the walls are `closed`, they pass whatever keeps each cell in balance.
void add_uniform_flow(Vec3 velocity, bool closed, FaceFluxes& fluxes) {
  const mesh::Grid& grid = fluxes.grid();
  const auto along = grid.frame().to_grid(velocity);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (std::size_t i = 0; i < grid.node_count(); ++i)
      fluxes.flows[axis][i] = along[axis] * grid.frame().face_area(axis) * grid.apertures(axis)[i];
  }
  if (closed) return;
  for (const mesh::WallFace& face : grid.wall_faces()) {
    const double inwards =
        along[0] * face.normal[0] + along[1] * face.normal[1] + along[2] * face.normal[2];
    fluxes.inflow[face.cell] += face.area * std::max(inwards, 0.0);
  }
  for (std::size_t i = grid.lattice().first(); i < grid.lattice().end(); ++i) {
    double surplus = fluxes.inflow[i];
    for (std::size_t axis = 0; axis < 3; ++axis)
      surplus += fluxes.flows[axis][i] - fluxes.flows[axis][i + grid.lattice().strides[axis]];
    fluxes.outflow[i] = std::max(surplus, 0.0);
    fluxes.inflow[i] -= std::min(surplus, 0.0);
  }
}

}  // namespace

fields::Air solve_grid_air(const model::Case& study, std::vector<model::Vent> vents,
                           const room::Room& room, const mesh::Grid& grid) {
  fields::Air air{.model = study.flow.model,
                  .velocities = std::vector(grid.node_count(), study.flow.velocity)};
  FaceFluxes fluxes(grid);
  if (air.model == model::FlowModel::uniform) {
    if (grid.has_solids()) solvers::check_is_still(study.flow);
    add_uniform_flow(study.flow.velocity, study.transport->boundary == model::Boundary::closed,
                     fluxes);
  } else {
    add_potential_flow(plain_vents(std::move(vents)), room, fluxes, air);
  }
  air.flow = {.inflow = fluxes.inflow, .outflow = fluxes.outflow};
  solvers::describe_flow(grid, air);
  air.mixing = solvers::diffusivity_of(study, air, grid);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double whole = air.mixing * grid.frame().face_area(axis) / grid.frame().spacing[axis];
    for (std::size_t i = 0; i < grid.node_count(); ++i)
      fluxes.conductances[axis][i] = static_cast<float>(whole * grid.apertures(axis)[i]);
  }
  air.solver_state = std::make_shared<const GridState>(std::move(fluxes));
  return air;
}

}  // namespace airlens::fv
