// Advection and diffusion by finite volumes on polyhedra. The upwind part is implicit, and van
// Leer's limited correction is deferred. It is conservative, and no concentration falls below zero.
#pragma once

#include <memory>

#include "model/case.hpp"
#include "solvers/outdoor/cell_flow.hpp"
#include "solvers/transport.hpp"

namespace airlens::outdoor {

/// In each cell: the gas' own as given, or else the molecular and the eddy diffusivity, m2/s.
mesh::Field diffusivities_of(const model::Gas& gas, const CellFlow& flow);

/// Keeps a reference to `poly`.
std::unique_ptr<solvers::Transport> make_cell_transport(
    const octree::PolyMesh& poly, const CellFlow& flow, const model::Gas& gas,
    const base::Progress& progress, solvers::Direction direction = solvers::Direction::forwards);

}  // namespace airlens::outdoor
