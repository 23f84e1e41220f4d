// A logger's file, from its bytes to its decays.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace airlens::fuzz {

bool read_log(std::string_view bytes);
std::vector<std::string> log_seeds();

}  // namespace airlens::fuzz
