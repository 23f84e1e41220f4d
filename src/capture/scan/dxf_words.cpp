#include "capture/scan/dxf_words.hpp"

#include <algorithm>
#include <charconv>

#include "base/text.hpp"

namespace airlens::scan {
namespace {

struct RoleStems {
  DrawnRole role;
  std::string_view stems;  ///< how its words start
};

/// The first match counts, so that "room furniture" is no room.
constexpr auto role_stems = std::to_array<RoleStems>({
    {DrawnRole::door, "door opening tür tÜr tuer porte puerta deur"},
    {DrawnRole::other,
     "furn equip eqpm fixt casework desk table möbel mÖbel moebel mobil mueble window glaz fenster "
     "fenetre ventana frame border sheet title ttlb rahmen cartouche dim grid gros brutto bgf "
     "legend site defpoints outdoor outside garden balcon terra patio parking aussen außen"},
    {DrawnRole::wall, "wall wand wänd mur pared"},
    {DrawnRole::label, "iden tag text txt anno name label stempel"},
    {DrawnRole::room,
     "room space spce area zone raum räum rÄum raeum piece pièce piÈce local locaux espace ruimte "
     "habitaci recinto office lab classroom bedroom bathroom restroom corridor"},
});

bool is_word_byte(char c) { return (c >= 'a' && c <= 'z') || (c & 0x80) != 0; }

bool has_word_starting(std::string_view name, std::string_view stem) {
  for (std::size_t at = name.find(stem); at != base::npos; at = name.find(stem, at + 1)) {
    if (at == 0 || !is_word_byte(name[at - 1])) return true;
  }
  return false;
}

/// Removes what follows a backslash from `text`, and returns what it stands for.
std::string take_escape(std::string_view& text) {
  const char code = text[0];
  unsigned point = 0;
  if (text.size() >= 6 && text.starts_with("U+") &&
      std::from_chars(&text[2], &text[2] + 4, point, 16).ptr == &text[2] + 4) {
    text.remove_prefix(6);
    return base::decode_text(
        {'\xFE', '\xFF', static_cast<char>(point >> 8U), static_cast<char>(point & 0xFFU)});
  }
  text.remove_prefix(1);
  if (std::string_view("ACFHQTWcfp").find(code) != base::npos) {
    text.remove_prefix(std::min(text.find(';'), text.size() - 1) + 1);
    return "";
  }
  if (code == 'P') return "\n";
  if (code == '~') return " ";
  return code == '\\' || code == '{' || code == '}' ? std::string(1, code) : "";
}

}  // namespace

DrawnRole role_named(std::string_view name) {
  // The layers of a bound or attached drawing start with that drawing's name.
  if (const std::size_t at = name.find_last_of("$|"); at != base::npos) name.remove_prefix(at + 1);
  const std::string lower = base::lower_case(name);
  for (auto [role, stems] : role_stems) {
    while (!stems.empty()) {
      if (has_word_starting(lower, base::take_word(stems))) return role;
    }
  }
  return DrawnRole::unknown;
}

std::string plain_words(std::string_view text) {
  std::string words;
  while (!text.empty()) {
    const char c = text[0];
    text.remove_prefix(1);
    if (c == '\\' && !text.empty()) {
      words += take_escape(text);
    } else if (c == '%' && text.size() >= 2 && text[0] == '%') {
      text.remove_prefix(2);
    } else if (c != '{' && c != '}') {
      words += c;
    }
  }
  std::string_view lines = base::trimmed(words);
  std::string line(base::trimmed(base::take_line(lines)));
  std::ranges::replace_if(
      line, [](char c) { return static_cast<unsigned char>(c) < 0x20 || c == 0x7F; }, ' ');
  return line;
}

int worth_as_name(std::string_view words) {
  const std::string lower = base::lower_case(words);
  const std::size_t digit = lower.find_first_of("0123456789");
  if (lower.empty() || lower.find_first_of("+=") == 0) return 0;
  if (digit == base::npos) return std::ranges::any_of(lower, is_word_byte) ? 2 : 0;
  const std::string_view start = std::string_view(lower).substr(0, digit);
  if (std::ranges::count_if(start, is_word_byte) >= 2 && start.find_first_of(":=") == base::npos)
    return 2;
  for (const std::string_view unit : {"m2", "m²", "qm", "sq", "sf", "ft", "'", "\"", ":", "="}) {
    if (lower.find(unit) != base::npos) return 0;
  }
  return 1;
}

}  // namespace airlens::scan
