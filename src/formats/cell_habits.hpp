// Habits of spreadsheets that tables and logs share.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace airlens::formats {

/// A name that is not UTF-8 is taken as Latin-1, as Western spreadsheets save it.
std::string as_utf8(std::string_view text);

/// As in "1,500" and "12.345".
bool may_part_thousands(std::string_view cell);

/// In any letter case.
bool is_among(std::string_view cell, std::initializer_list<std::string_view> words);

/// Whether it is empty, or says that there is no value, as "N/A" does.
bool is_gap(std::string_view cell);

}  // namespace airlens::formats
