// Habits of spreadsheets that tables and logs share.
#pragma once

#include <string>
#include <string_view>

namespace airlens::formats {

/// A name that is not UTF-8 is taken as Latin-1, as Western spreadsheets save it.
std::string as_utf8(std::string_view text);

/// As in "1,500" and "12.345".
bool may_part_thousands(std::string_view cell);

}  // namespace airlens::formats
