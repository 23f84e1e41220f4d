// Where detectors should go, so that the worst of the credible leaks is found soonest.
// docs/detectors.md gives the method.
#pragma once

#include "analysis/siting/outcome.hpp"

namespace airlens::siting {

/// `site` is that of the case, with its obstacles, or null. The progress has the stages "flow",
/// "leaks" and "placing". No figure depends on the number of threads.
Outcome place_detectors(const model::Case& study, std::shared_ptr<const model::Site> site,
                        const Request& request, const base::Progress& progress = {});

/// Adds a probe for each of the `places`, with a name that is not yet taken.
void add_probes(model::Case& study, const Placement& places);

}  // namespace airlens::siting
