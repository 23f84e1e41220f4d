// From the folder of a finished run to the stages of a result.
#pragma once

#include "foam/problem.hpp"

namespace airlens::foam {

/// Unless the flow has `converged`, its mean is read.
study::Air read_air(const Problem& problem, const std::filesystem::path& folder, bool converged);

/// The problem must solve the age.
study::Age read_age(const Problem& problem, const study::Air& air,
                    const std::filesystem::path& folder);

/// The case must have transport settings.
study::GasHistory read_gas(const Problem& problem, const study::Air& air,
                           const std::filesystem::path& folder);

}  // namespace airlens::foam
