// From the case of a building to its result.
#pragma once

#include "fields/result.hpp"

namespace airlens::run {

/// Of `known` only the case is used, and the site of a lone room.
fields::Result solve_building(const fields::Result& known, const base::Progress& progress);

}  // namespace airlens::run
