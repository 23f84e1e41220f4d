// One page on where the detectors go.
#pragma once

#include "analysis/siting/outcome.hpp"

namespace airlens::report {

std::string format_detector_report(const siting::Outcome& outcome);

}  // namespace airlens::report
