#include "app/voice/meaning.hpp"

#include <algorithm>
#include <span>

#include <fmt/core.h>

#include "app/voice/numbers.hpp"
#include "app/voice/spoken_units.hpp"

namespace airlens::voice {
namespace {

using WordRun = std::span<const std::string>;

/// Removes `start` from the front of `words`, if it is there.
bool take_start(WordRun& words, const Sentence& start) {
  if (words.size() < start.size() || !std::ranges::equal(words.first(start.size()), start)) {
    return false;
  }
  words = words.subspan(start.size());
  return true;
}

/// What follows "set [the] <its words> to".
std::optional<WordRun> value_words(WordRun words, const Setting& setting) {
  if (!take_start(words, {"set"})) return std::nullopt;
  take_start(words, {"the"});
  if (!take_start(words, words_of(setting.words)) || !take_start(words, {"to"}))
    return std::nullopt;
  return words;
}

std::optional<std::string> read_value(WordRun words, const Setting& setting) {
  for (const Choice& choice : setting.choices) {
    if (std::ranges::equal(words, words_of(choice.spoken))) return choice.value;
  }
  if (setting.dimensions.empty()) return std::nullopt;
  for (const auto& [unit, symbol] : spoken_units(setting)) {
    if (words.size() <= unit.size() || !std::ranges::equal(words.last(unit.size()), unit)) continue;
    if (auto number = read_number(words.first(words.size() - unit.size()))) {
      return symbol.empty() ? *number : fmt::format("{} {}", *number, symbol);
    }
  }
  return read_number(words);
}

}  // namespace

std::optional<std::string> phrase_of(const Sentence& words, const Vocabulary& vocabulary) {
  const auto phrase = std::ranges::find(vocabulary.phrases, words, words_of);
  return phrase == vocabulary.phrases.end() ? std::nullopt : std::optional(*phrase);
}

std::optional<std::string> setting_of(const Sentence& words, const Vocabulary& vocabulary) {
  for (const Setting& setting : vocabulary.settings) {
    const std::optional<WordRun> said = value_words(words, setting);
    if (const auto value = said ? read_value(*said, setting) : std::nullopt) {
      return fmt::format("set {} to {}", setting.words, *value);
    }
  }
  return std::nullopt;
}

bool awaits_value(const Sentence& words, const Vocabulary& vocabulary) {
  return std::ranges::any_of(vocabulary.settings, [&](const Setting& setting) {
    const std::optional<WordRun> said = value_words(words, setting);
    return said && said->empty();
  });
}

}  // namespace airlens::voice
