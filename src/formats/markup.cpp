#include "formats/markup.hpp"

#include <algorithm>
#include <cstdint>

#include <fmt/format.h>

#include "base/text.hpp"

namespace airlens::formats {

std::string escaped(std::string_view text, std::size_t longest) {
  std::u32string points = base::code_points(text);
  if (points.size() > longest) points = points.substr(0, longest - 1) + U'\u2026';
  std::string xml;
  for (const char32_t point : points) {
    const bool legal = (point >= 0x20 && point < 0xD800) || (point >= 0xE000 && point < 0xFFFE) ||
                       (point >= 0x10000 && point <= 0x10FFFF);
    if (legal && point < 0x7F && std::u32string_view(U"<>&\"'").find(point) == std::string::npos) {
      xml += static_cast<char>(point);
    } else {
      xml += fmt::format("&#{};", legal ? static_cast<unsigned>(point) : 0xFFFDU);
    }
  }
  return xml;
}

std::string base64(std::span<const std::byte> bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  text.reserve(bytes.size() / 3 * 4 + 4);
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - at);
    std::uint32_t bits = 0;
    for (std::size_t k = 0; k < count; ++k)
      bits |= std::to_integer<std::uint32_t>(bytes[at + k]) << (16 - 8 * k);
    for (std::size_t k = 0; k < 4; ++k)
      text += k <= count ? digits[(bits >> (18 - 6 * k)) & 63U] : '=';
  }
  return text;
}

}  // namespace airlens::formats
