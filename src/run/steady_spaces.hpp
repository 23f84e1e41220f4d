// A building whose settings never change: its air alone, or the steady state of its gas.
#pragma once

#include "run/spaces_job.hpp"

namespace airlens::run {

SpacesOutcome solve_steady_spaces(const SpacesJob& job);

}  // namespace airlens::run
