// A case's year of wind, beside its one result. docs/weather.md gives the method.
#pragma once

#include "analysis/year/demand.hpp"
#include "analysis/year/settings.hpp"

namespace airlens::year {

/// As run::solve(), and then the year if the case has weather. A fault in that, and a site that has
/// outgrown the machine, are InputErrors before anything is solved.
fields::Result solve(const model::Case& study, const base::Progress& progress,
                     const solvers::Engine& engine, const Settings& settings);

/// Nothing if the case has no weather.
std::optional<Demand> demand_of(const model::Case& study, const base::Progress& progress);

}  // namespace airlens::year
