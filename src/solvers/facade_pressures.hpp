// The wind's pressure on sealed buildings, where the openings of their rooms are.
#pragma once

#include "fields/result.hpp"
#include "model/building.hpp"

namespace airlens::solvers {

/// Over the wind's dynamic pressure at its own height.
inline fields::NamedField pressure_coefficient_field(mesh::Field values) {
  return {{"cp", "Pressure coefficient", ""}, std::move(values)};
}

/// For each link of the building, the mean cp over it in a `sealed` result outdoors; nothing for
/// one between two spaces, a fan, one that is shut tight or one with a `pressure`. A link that no
/// facade is near is an InputError.
std::vector<std::optional<double>> facade_coefficients(const fields::Result& sealed,
                                                       const model::Building& building,
                                                       const model::Placement& placement);

/// The building's case with the pressures of those coefficients in a wind of `speed` m/s, wherever
/// it gives none of its own.
model::Case with_wind_pressures(const model::Building& building,
                                std::span<const std::optional<double>> coefficients, double speed);

}  // namespace airlens::solvers
