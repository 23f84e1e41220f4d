// From the folder of a finished run to the stages of a result.
#pragma once

#include "solvers/openfoam/problem.hpp"

namespace airlens::openfoam {

/// Unless the flow has `converged`, its mean is read.
fields::Air read_air(const Problem& problem, const std::filesystem::path& folder, bool converged,
                     const base::Progress& progress = {});

/// The problem must solve the age.
fields::Age read_age(const Problem& problem, const fields::Air& air,
                     const std::filesystem::path& folder);

/// The case must have transport settings.
fields::GasHistory read_gas(const Problem& problem, const fields::Air& air,
                            const std::filesystem::path& folder);

}  // namespace airlens::openfoam
