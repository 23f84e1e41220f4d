// The room as it would be with no leak.
#pragma once

#include "analysis/inverse/locate.hpp"

namespace airlens::inverse {

/// Its probes are the sensors. Its gas is solved only if something else gives off some.
fields::Result solve_baseline(const model::Case& study, const Readings& readings,
                              const Settings& settings, const Groundwork& groundwork,
                              const base::Progress& progress);

std::vector<Excess> excess_over(const fields::Result& quiet, const Readings& readings,
                                const Settings& settings);

}  // namespace airlens::inverse
