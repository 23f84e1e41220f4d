#include "formats/cell_habits.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace airlens::formats {

std::string as_utf8(std::string_view text) {
  if (base::code_points(text).find(U'\uFFFD') == base::npos) return std::string(text);
  std::string converted;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte >= 0x80) converted += static_cast<char>(0xC0U | byte >> 6U);
    converted += static_cast<char>(byte >= 0x80 ? byte & 0xBFU : byte);
  }
  return converted;
}

bool may_part_thousands(std::string_view cell) {
  if (cell.starts_with('-') || cell.starts_with('+')) cell.remove_prefix(1);
  const std::size_t mark = cell.find_first_not_of("0123456789");
  return mark >= 1 && mark <= 3 && cell[0] != '0' && cell.size() == mark + 4 &&
         (cell[mark] == '.' || cell[mark] == ',') &&
         cell.find_first_not_of("0123456789", mark + 1) == base::npos;
}

bool is_among(std::string_view cell, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(words,
                             [&](auto word) { return base::equal_ignoring_case(cell, word); });
}

bool is_gap(std::string_view cell) {
  return cell.starts_with('#') ||  // A spreadsheet's error, such as #DIV/0!.
         is_among(cell, {"", "-", "\u2013", "\u2014", "na", "n/a", "null", "none"});
}

}  // namespace airlens::formats
