// From the vents, walls and heaters of a case to the conditions of the flow on a grid.
#pragma once

#include "air/conditions.hpp"
#include "study/vents.hpp"

namespace airlens::study {

/// Its vents are the layout's conditions, in their order.
air::Conditions grid_conditions(const Case& study, const room::Room& room, const mesh::Grid& grid,
                                const VentLayout& layout, Warnings& warnings);

/// The same on any cells, but without the heat of obstacles.
air::Conditions conditions_on(const Case& study, const room::Room& room, const mesh::Domain& cells,
                              const VentLayout& layout);

/// Whether heat is given off with no way out.
bool traps_heat(const air::Conditions& conditions);

/// 0 within the box.
double distance_to(const room::Box& box, Vec3 point);

}  // namespace airlens::study
