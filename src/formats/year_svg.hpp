// Drawings of a year of wind. Like a floor plan, each serves both as a file and inside HTML.
#pragma once

#include "fields/wind_year.hpp"

namespace airlens::formats {

/// The ground from above, coloured by the classes of one of the wind_scales().
std::string format_wind_map(const fields::WindYear& year, std::size_t scale);

std::string format_wind_rose(const fields::WindYear& year);

}  // namespace airlens::formats
