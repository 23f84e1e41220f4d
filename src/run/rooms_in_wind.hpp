// Wind through rooms (Wang 2021, section 3.4). Coupled, the rooms are in the wind's own mesh.
// Decoupled, the pressures on the sealed buildings drive them.
#pragma once

#include "fields/soundness.hpp"
#include "model/building.hpp"
#include "solvers/engine.hpp"

namespace airlens::run {

/// The wind round the case's buildings with all openings shut.
fields::Result solve_sealed(const fields::Result& known, const base::Progress& progress,
                            const solvers::Engine& engine);

/// Of a solved case outdoors that has spaces: with the decoupled flows in its tables, beside any
/// coupled ones, and a warning where decoupling fails.
fields::Result with_decoupled_flows(fields::Result result, const base::Progress& progress,
                                    const solvers::Engine& engine);

/// Why the pressures on a sealed building may not give the flows through these openings.
std::vector<fields::Caveat> decoupling_doubts(const model::Building& building,
                                              std::span<const std::optional<double>> coefficients);

}  // namespace airlens::run
