// What a user must know of a building's result: its warnings, and its reasons for doubt.
#pragma once

#include "solvers/network/room_case.hpp"

namespace airlens::run {

/// Of the space's result `own`, in a building that has its spells.
std::vector<fields::Caveat> doubts_of_space(const fields::BuildingResult& result,
                                            const fields::Result& own, std::size_t space,
                                            bool is_plain);

/// The building's, and then those of its spaces, whose `last` cases name their vents.
model::Warnings warnings_of(const fields::BuildingResult& result,
                            std::span<const network::RoomCase> last);

}  // namespace airlens::run
