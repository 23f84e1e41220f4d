// EnergyPlus weather files, by the data dictionary in that program's Auxiliary Programs.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>

#include "model/weather/weather.hpp"

namespace airlens::weather {

inline constexpr std::uintmax_t max_epw_bytes = 100'000'000;
inline constexpr std::size_t max_epw_hours = 440'000;  ///< 50 years

inline constexpr std::array<std::string_view, 12> month_names{
    "January", "February", "March",     "April",   "May",      "June",
    "July",    "August",   "September", "October", "November", "December"};
inline constexpr std::array<int, 12> month_days{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

/// Records within one hour are averaged. A fault is an InputError that names its line, and so is a
/// file with no wind at all.
Weather parse_epw(std::string bytes);

/// Its errors name the file too.
Weather read_epw(const std::filesystem::path& file);

}  // namespace airlens::weather
