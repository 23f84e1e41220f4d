// Text within XML and HTML.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace airlens::formats {

/// Any text as the content of an element or of a quoted attribute, cut to `longest` characters.
/// ASCII alone, so that the encoding of the page around it does not matter.
std::string escaped(std::string_view text, std::size_t longest = std::string::npos);

std::string base64(std::span<const std::byte> bytes);

}  // namespace airlens::formats
