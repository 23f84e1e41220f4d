#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace airlens::fuzz {

bool read_epw(std::string_view bytes);
std::vector<std::string> epw_seeds();

}  // namespace airlens::fuzz
