// Numbers and points in control lines and variables. Each function removes what it reads from
// `rest`, and throws base::InputError if it is not there. Text has z up; results have y up.
#pragma once

#include <string_view>

#include "pose.hpp"

namespace airlens::simulator {

double take_number(std::string_view& rest);
int take_frames(std::string_view& rest);
Vec3 take_point(std::string_view& rest);

/// Reads degrees, and gives radians.
double take_angle(std::string_view& rest);

void take_keyword(std::string_view& rest, std::string_view keyword);

/// Removes `option` if it is the next word, and tells whether it was.
bool take_option(std::string_view& rest, std::string_view option);

void require_no_more(std::string_view rest);

}  // namespace airlens::simulator
