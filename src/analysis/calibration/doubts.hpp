// What a calibration cannot tell.
#pragma once

#include "analysis/calibration/calibration.hpp"
#include "analysis/calibration/regression.hpp"

namespace airlens::calibration {

/// Says which factors are determined, and adds a warning for each that is not.
void note_doubts(const logs::Log& log, const Solution& solution, Calibration& found);

}  // namespace airlens::calibration
