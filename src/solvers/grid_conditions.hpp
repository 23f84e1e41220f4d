// From the vents, walls and heaters of a case to the conditions of the flow on a grid.
#pragma once

#include "solvers/conditions.hpp"
#include "solvers/vents.hpp"

namespace airlens::solvers {

/// Its vents are the layout's conditions, in their order. `gains` has a factor on the thrust of
/// each vent that is a terminal, or is empty.
Conditions grid_conditions(const model::Case& study, const room::Room& room, const mesh::Grid& grid,
                           const VentLayout& layout, model::Warnings& warnings,
                           std::span<const double> gains = {});

/// The same on any cells, but without the heat of obstacles.
Conditions conditions_on(const model::Case& study, const room::Room& room,
                         const mesh::Domain& cells, const VentLayout& layout);

/// Whether heat is given off with no way out.
bool traps_heat(const Conditions& conditions);

/// 0 within the box.
double distance_to(const room::Box& box, Vec3 point);

}  // namespace airlens::solvers
