// What the names and texts in a drawing say.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "capture/scan/scan.hpp"

namespace airlens::scan {

/// `other` is furniture, windows, dimensions, the sheet's frame and the like.
enum class DrawnRole : std::uint8_t { unknown, room, door, wall, label, other };

/// By the words in the name of a layer or a block, which is in UTF-8.
DrawnRole role_named(std::string_view name);

/// The first line of a TEXT or an MTEXT that is not blank, without its formatting codes.
std::string plain_words(std::string_view text);

/// 2 for a word, 1 for a room's number, and 0 for an area, a level or the like.
int worth_as_name(std::string_view words);

}  // namespace airlens::scan
