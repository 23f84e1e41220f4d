// The risk of infection at each seat, by Wells and Riley: 1 - exp(-quanta breathed in). The quanta
// are carried as particles that neither settle nor die, which is on the safe side.
#pragma once

#include "fields/building.hpp"

namespace airlens::run {

/// With the breath of the infectious as its only sources, and a probe at each occupant's head.
model::Case aerosol_case(model::Case study);

/// From the results of that case.
void add_risks(fields::BuildingResult& result, const fields::Dispersal& aerosol);

}  // namespace airlens::run
