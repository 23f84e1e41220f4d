// An outcome for the terminal, and for programs. docs/detectors.md lists the keys.
#pragma once

#include "analysis/siting/outcome.hpp"

namespace airlens::siting {

/// Lines without its warnings.
std::string describe_outcome(const Outcome& outcome);

std::string format_outcome_json(const Outcome& outcome);

}  // namespace airlens::siting
