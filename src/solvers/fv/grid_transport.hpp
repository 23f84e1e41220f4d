// The grid's schemes, behind the interface that the gas of a case is solved through.
#pragma once

#include <memory>

#include "solvers/fv/navier_stokes.hpp"
#include "solvers/transport.hpp"

namespace airlens::fv {

/// In fluxes that never change. Keeps a reference to them.
std::unique_ptr<solvers::Transport> make_grid_transport(
    const FaceFluxes& fluxes, const base::Progress& progress,
    solvers::Direction direction = solvers::Direction::forwards);

/// Moves `flow` on with the gas, and keeps the supply and the outflows of `air` up to date with it.
std::unique_ptr<solvers::Transport> make_coupled_transport(NavierStokesFlow& flow, fields::Air& air,
                                                           const base::Progress& progress);

/// For a flow that swings, in which a tracer with the mean `carried` had the load that will be
/// given. Keeps references to all three.
std::unique_ptr<solvers::Transport> make_mean_transport(const Field& carried,
                                                        const fields::Air& air,
                                                        const mesh::Grid& grid);

}  // namespace airlens::fv
