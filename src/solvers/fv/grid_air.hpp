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

/// The fields of a Navier-Stokes flow, from which another may start.
struct FlowGuess {
  mesh::GridFrame frame;
  State state;
};

/// Marks the air of a result that came from another machine. No solver can go on from that air, or
/// use its mesh.
struct Received final : fields::SolverState {
  explicit Received(std::optional<FlowGuess> fields) : guess(std::move(fields)) {}

  std::optional<FlowGuess> guess;
};

inline const Received* received(const fields::Air& air) {
  return dynamic_cast<const Received*>(air.solver_state.get());
}

/// Nothing unless it is Navier-Stokes flow on a grid.
inline std::optional<FlowGuess> guess_from(const fields::Air& air) {
  if (const Received* sent = received(air)) return sent->guess;
  const GridState* own = grid_state(air);
  if (own == nullptr || !own->state) return std::nullopt;
  return FlowGuess{own->frame, *own->state};
}

inline const FaceFluxes& fluxes_of(const fields::Air& air) { return grid_state(air)->fluxes; }

/// The result refers to `grid`. The `vents` stand for the case's, and give no potential.
fields::Air solve_grid_air(const model::Case& study, std::vector<model::Vent> vents,
                           const room::Room& room, const mesh::Grid& grid);

}  // namespace airlens::fv
