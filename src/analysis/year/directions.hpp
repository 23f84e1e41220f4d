// Solving all directions, side by side.
#pragma once

#include "analysis/year/direction.hpp"
#include "analysis/year/settings.hpp"

namespace airlens::year {

/// Clockwise from north, and `at_once` at a time. Only the caller's thread uses `progress`.
std::vector<Direction> solve_directions(const Survey& survey, const model::Wind& wind,
                                        const Settings& settings, std::size_t at_once,
                                        const base::Progress& progress);

}  // namespace airlens::year
