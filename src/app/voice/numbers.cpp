#include "app/voice/numbers.hpp"

#include <algorithm>

namespace airlens::voice {
namespace {

using NumberWords = std::span<const std::string>;

bool are(NumberWords words, std::initializer_list<std::string_view> wanted) {
  return std::ranges::equal(words, wanted);
}

std::optional<int> index_among(std::span<const std::string_view> known, std::string_view word) {
  const auto found = std::ranges::find(known, word);
  if (found == known.end()) return std::nullopt;
  return static_cast<int>(found - known.begin());
}

std::optional<int> digit_of(std::string_view word) {
  if (word == "nought" || word == "oh") return 0;
  return index_among(std::span(small_numbers).first(10), word);
}

/// 1 to 99.
std::optional<int> read_tens(NumberWords words) {
  if (words.empty() || words.size() > 2) return std::nullopt;
  const std::optional<int> tens = index_among(tens_from_twenty, words.front());
  const int last = index_among(small_numbers, words.back()).value_or(0);
  if (tens && words.size() == 1) return 20 + 10 * *tens;
  if (tens && last >= 1 && last <= 9) return 20 + 10 * *tens + last;
  if (words.size() == 1 && last >= 1) return last;
  return std::nullopt;
}

/// "<part> <name> [[and] <part>]", where `name` stands for `scale`; or one part alone.
std::optional<int> read_scaled(NumberWords words, std::string_view name, int scale,
                               std::optional<int> (*read_part)(NumberWords)) {
  const auto at = std::ranges::find(words, name);
  if (at == words.end()) return read_part(words);
  const NumberWords before(words.begin(), at);
  NumberWords after(at + 1, words.end());
  if (after.size() > 1 && after.front() == "and") after = after.subspan(1);
  const std::optional<int> count = are(before, {"a"}) ? 1 : read_part(before);
  const std::optional<int> rest = after.empty() ? 0 : read_part(after);
  if (!count || !rest || *count >= scale || *rest >= scale) return std::nullopt;
  return *count * scale + *rest;
}

/// 1 to 9999, which is "ninety nine hundred and ninety nine".
std::optional<int> read_hundreds(NumberWords words) {
  return read_scaled(words, "hundred", 100, read_tens);
}

std::optional<std::string> read_whole(NumberWords words) {
  if (words.size() == 1 && digit_of(words.front()) == 0) return "0";
  const std::optional<int> whole = read_scaled(words, "thousand", 1000, read_hundreds);
  return whole ? std::optional(std::to_string(*whole)) : std::nullopt;
}

std::optional<std::string> read_magnitude(NumberWords words) {
  if (are(words, {"half", "a"}) || are(words, {"half", "an"})) return "0.5";
  if (words.size() > 3 && are(words.last(3), {"and", "a", "half"})) {
    const std::optional<std::string> whole = read_whole(words.first(words.size() - 3));
    return whole ? std::optional(*whole + ".5") : std::nullopt;
  }
  const auto point = std::ranges::find(words, "point");
  if (point == words.end()) return read_whole(words);
  std::optional<std::string> text =
      point == words.begin() ? "0" : read_whole({words.begin(), point});
  if (!text || point + 1 == words.end()) return std::nullopt;
  *text += '.';
  for (const std::string& word : NumberWords(point + 1, words.end())) {
    const std::optional<int> digit = digit_of(word);
    if (!digit) return std::nullopt;
    *text += std::to_string(*digit);
  }
  return text;
}

}  // namespace

std::optional<std::string> read_number(std::span<const std::string> words) {
  if (words.empty() || (words.front() != "minus" && words.front() != "negative")) {
    return read_magnitude(words);
  }
  std::optional<std::string> text = read_magnitude(words.subspan(1));
  if (text) text->insert(text->begin(), '-');
  return text;
}

}  // namespace airlens::voice
