// Numbers as people say them.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace airlens::voice {

/// Each at the index of its value.
inline constexpr auto small_numbers = std::to_array<std::string_view>(
    {"zero",     "one",     "two",     "three",     "four",     "five",    "six",
     "seven",    "eight",   "nine",    "ten",       "eleven",   "twelve",  "thirteen",
     "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen"});

inline constexpr auto tens_from_twenty = std::to_array<std::string_view>(
    {"twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"});

/// The plain decimal, such as "-2.5", if `words` are one number below a million and nothing else:
/// "six hundred and fifty", "twelve hundred", "a thousand", "minus five", "nought point two",
/// "point oh five", "one and a half", or the "half an" of "half an hour".
std::optional<std::string> read_number(std::span<const std::string> words);

}  // namespace airlens::voice
