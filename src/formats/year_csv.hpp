// The tables of a year of wind, for other programs. docs/weather.md describes the columns.
#pragma once

#include "fields/wind_year.hpp"

namespace airlens::formats {

/// A row for each square of open ground.
std::string format_ground_csv(const fields::WindYear& year);
std::string format_rose_csv(const fields::WindYear& year);

/// These are empty if they would have no figures.
std::string format_coefficients_csv(const fields::WindYear& year);
std::string format_airing_csv(const fields::WindYear& year);

}  // namespace airlens::formats
