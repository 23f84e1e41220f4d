// What the single readings show that their means hide.
#pragma once

#include "analysis/inverse/finding.hpp"
#include "fields/soundness.hpp"

namespace airlens::inverse {

/// A sensor that is saturated or dead, gas that the fit lacks, or less gas than is taken as known.
std::optional<fields::Caveat> screen(const Finding& finding, std::span<const Excess> sensors);

}  // namespace airlens::inverse
