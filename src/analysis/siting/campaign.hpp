// Follows the leaks until the answer is known, and places the detectors.
#pragma once

#include "analysis/siting/outcome.hpp"

namespace airlens::siting {

/// `outcome` has its request and the places of the case's probes, and gains the detectors with all
/// their times. `duration` is the leak case's, and `leak_places` are those of a Scatter. The survey
/// ends closed.
void run_campaign(Survey& survey, const Region& region, double duration,
                  std::span<const Vec3> leak_places, Outcome& outcome,
                  const base::Progress& progress);

}  // namespace airlens::siting
