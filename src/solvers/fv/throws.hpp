// How far the jets of terminals reach, beside what their catalogues say.
#pragma once

#include "fields/air.hpp"
#include "mesh/grid.hpp"

namespace airlens::fv {

/// A grid spreads a thin jet by its own cells, so the laws of jets give only a first guess. As a
/// maker does, this runs the terminal in a bare test room, on cells of that size, and returns the
/// factor on the guessed thrust that gives its `throw` there. The air has the room's temperature,
/// but that of a displacement unit is 3 K cooler.
double calibrate(const model::Vent& vent, const room::Room& room, double flow, double cell_size);

/// Adds a table for the vents that have a `throw`, and a warning for each that is far from it.
/// `air` has its vents and velocities.
void add_throws(const model::Case& study, const mesh::Grid& grid, fields::Air& air);

}  // namespace airlens::fv
