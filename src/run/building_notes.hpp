// What a user must be warned of in a building's result.
#pragma once

#include "solvers/network/room_case.hpp"

namespace airlens::run {

/// With those of its spaces. `last` has the case of each.
model::Warnings warnings_of(const fields::BuildingResult& result,
                            std::span<const network::RoomCase> last);

}  // namespace airlens::run
