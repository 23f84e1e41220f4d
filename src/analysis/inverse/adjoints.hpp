// The adjoint of each sensor of a finding, which has its readings and its flow.
#pragma once

#include "analysis/inverse/finding.hpp"

namespace airlens::inverse {

/// Also sets the places. With no `duration` (s) they are steady, and those of `earlier` may serve.
void solve_adjoints(Finding& finding, std::optional<double> duration, const Finding* earlier,
                    const base::Progress& progress);

/// The eddy diffusivity is only an estimate. Where a log does not bear it out, it is sought within
/// a factor of 16, downhill by factors of 2 and then of their root.
Posterior fit_mixing(Finding& finding, Posterior best, double duration,
                     const base::Progress& progress);

}  // namespace airlens::inverse
