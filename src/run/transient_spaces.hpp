// The gas of a building over time, while schedules and controls change its air.
#pragma once

#include "run/spaces_job.hpp"

namespace airlens::run {

SpacesOutcome follow_spaces(const SpacesJob& job);

}  // namespace airlens::run
