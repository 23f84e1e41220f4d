// Potential and uniform flow on a grid, for the schemes that run there.
#pragma once

#include "fields/air.hpp"
#include "solvers/fv/face_fluxes.hpp"
#include "solvers/fv/state.hpp"

namespace airlens::fv {

/// What the grid's solvers leave in an Air.
struct GridState final : fields::SolverState {
  explicit GridState(FaceFluxes face_fluxes, std::optional<State> last = std::nullopt)
      : fluxes(std::move(face_fluxes)), frame(fluxes.grid().frame()), state(std::move(last)) {}

  FaceFluxes fluxes;
  mesh::GridFrame frame;       ///< since a first guess may outlive its grid
  std::optional<State> state;  ///< of Navier-Stokes flow
};

/// Null if the air was not solved on a grid.
inline const GridState* grid_state(const fields::Air& air) {
  return dynamic_cast<const GridState*>(air.solver_state.get());
}

inline const FaceFluxes& fluxes_of(const fields::Air& air) { return grid_state(air)->fluxes; }

/// The result refers to `grid`. The `vents` stand for the case's, and give no potential.
fields::Air solve_grid_air(const model::Case& study, std::vector<model::Vent> vents,
                           const room::Room& room, const mesh::Grid& grid);

}  // namespace airlens::fv
