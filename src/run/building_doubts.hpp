// What keeps the spaces of a building from passing, whatever their figures are.
#pragma once

#include "fields/building.hpp"

namespace airlens::run {

/// Those that hold for all spaces. `switches` has those after the run too.
std::vector<fields::Caveat> doubts_of_building(const fields::BuildingResult& result,
                                               std::span<const fields::Switch> switches);

/// `own` is the space's result with any gas. It `is_plain` if it gets outdoor air alone.
std::vector<fields::Caveat> doubts_of_space(const fields::BuildingResult& result,
                                            const fields::Result& own, std::size_t space,
                                            bool is_plain);

}  // namespace airlens::run
