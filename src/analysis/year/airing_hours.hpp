// The outdoor air that rooms get in each hour of a year, by the network of air flows.
#pragma once

#include "analysis/year/direction.hpp"
#include "model/weather/weather.hpp"

namespace airlens::year {

inline bool drives_air(const weather::Hour& hour) { return hour.has_wind() && hour.temperature; }

/// For each space, and then the whole building if that has a rule. Doors and fans stay as the case
/// has them at its start, and everyone is present. Some hour must drive air.
std::vector<fields::WindYear::AiredSpace> airing_hours(const model::Building& building,
                                                       std::span<const Direction> directions,
                                                       std::span<const weather::Hour> hours,
                                                       double site_factor,
                                                       const base::Progress& progress);

}  // namespace airlens::year
