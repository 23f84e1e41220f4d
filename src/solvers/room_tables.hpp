// The tables of rooms that the wind blows through.
#pragma once

#include "fields/building.hpp"
#include "fields/result.hpp"

namespace airlens::solvers {

/// `flows` are those of the building's links, here and below.
fields::NamedTable door_table(const model::Building& building,
                              std::span<const fields::LinkFlow> flows);

/// `pressures` are the spaces', in Pa.
fields::NamedTable space_table(const model::Building& building,
                               std::span<const fields::LinkFlow> flows,
                               std::span<const double> pressures);

/// Of a field outdoors, over the cells within a room; nothing if it has none.
std::optional<double> mean_in(const room::Room& room, const fields::Result& outdoors,
                              std::span<const double> field);

}  // namespace airlens::solvers
