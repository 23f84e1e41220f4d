// Whether what a case puts on a site fits its ground. Each check throws an InputError that names
// the key, and says where the ground is.
#pragma once

#include "model/case.hpp"

namespace airlens::model {

void check_over_ground(Vec3 point, const room::Room& room);

/// Trees and screens stand in the box, and within 2 m of the ground or of a building.
void check_shelter_placement(const Case& study, const room::Room& room);

}  // namespace airlens::model
