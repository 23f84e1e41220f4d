// Concentrations in the units that depend on the gas.
#pragma once

#include "base/units.hpp"
#include "model/case.hpp"

namespace airlens::formats {

inline constexpr std::array concentration_units{base::Dimension::concentration,
                                                base::Dimension::mass_concentration,
                                                base::Dimension::share_of_flammable_limit};

/// Of the case's first gas, for an `amount` in any of those.
double volume_fraction(base::Quantity amount, const model::Case& study);

/// The same from a text such as "20 %LFL".
double parse_concentration(std::string_view text, const model::Case& study);

}  // namespace airlens::formats
