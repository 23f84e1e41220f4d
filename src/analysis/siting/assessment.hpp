// What the chosen detectors do for each leak, and how much that can be relied on.
#pragma once

#include "analysis/siting/minimax.hpp"
#include "analysis/siting/outcome.hpp"

namespace airlens::siting {

/// For detectors at `places`, as far as the survey has come; without the harm.
std::vector<Finding> findings_of(const Survey& survey, const TimeTable& table,
                                 const Placement& places);

/// Those that take no further solve.
Margins margins_of(const Survey& survey, const Placement& places, double offset);

/// Solves a leak that is not the survey's, for up to `patience` (s).
double time_of_further_leak(const Survey& survey, const Placement& places, const Leak& leak,
                            double patience);

/// The worst time if that one leak is moved, which takes such a solve.
double worst_with_leak_moved(const Survey& survey, const Placement& places, std::size_t leak,
                             double offset, double patience);

/// In the first `seconds` of a leak whose release is closed.
Harm harm_of(const Leak& leak, const Release& release, double seconds);

}  // namespace airlens::siting
