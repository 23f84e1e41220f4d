// The air flows of a building. Each space has one temperature and a hydrostatic pressure, and
// Newton's method finds the pressures at which as much air leaves each as comes in.
#pragma once

#include "fields/building.hpp"

namespace airlens::network {

/// `now` is the building's case at one time, here and below. In K.
double temperature_in(const model::Case& now, std::size_t space);
double temperature_beyond(const model::Case& now, const model::Link& link);

/// On a link to the outside, Pa.
double wind_pressure(const model::Case& now, const model::Link& link);

/// `released` has the m3/s of gas that each space gets. Fans that have no way to balance are an
/// InputError.
fields::Spell solve_airflow(const model::Building& building, const model::Case& now,
                            std::span<const double> released);

}  // namespace airlens::network
