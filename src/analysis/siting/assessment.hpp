// What the chosen detectors do for each leak, and how much that can be relied on.
#pragma once

#include "analysis/siting/minimax.hpp"
#include "analysis/siting/outcome.hpp"

namespace airlens::siting {

/// For detectors at `places`, as far as the survey has come; without the harm.
std::vector<Finding> findings_of(const Survey& survey, const TimeTable& table,
                                 const Placement& places);

/// The same, without `leak_moved`.
Margins margins_of(const Survey& survey, const Placement& places, double offset);

/// The worst time if that one leak is moved, which takes one more solve of up to `patience` (s).
double worst_with_leak_moved(const Survey& survey, const Placement& places, std::size_t leak,
                             double offset, double patience);

/// In the first `seconds` of a leak whose release is closed.
Harm harm_of(const Leak& leak, const Release& release, double seconds);

}  // namespace airlens::siting
