// The server's protocol, in both directions: from the bytes of HTTP to a case, and to a result.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace airlens::fuzz {

bool read_request(std::string_view bytes);
bool read_answer(std::string_view bytes);

std::vector<std::string> request_seeds();
std::vector<std::string> answer_seeds();

}  // namespace airlens::fuzz
