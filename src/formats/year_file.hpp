// year.airlens, which keeps the year of a stored result.
#pragma once

#include "fields/wind_year.hpp"

namespace airlens::formats {

inline constexpr std::string_view year_file_name = "year.airlens";

/// `solved_case` is the text in the result file that it goes with.
std::string format_year_file(const fields::WindYear& year, std::string_view solved_case);

/// Null if it goes with another result, or is of a later format. Damage is an InputError.
std::shared_ptr<const fields::WindYear> parse_year_file(std::string_view bytes,
                                                        std::string_view solved_case);

}  // namespace airlens::formats
