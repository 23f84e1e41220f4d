// From the words heard to the text that the app takes.
#pragma once

#include <optional>
#include <string>

#include "app/voice/sentence.hpp"
#include "app/voice/vocabulary.hpp"

namespace airlens::voice {

/// The phrase that has these words, as the vocabulary spells it.
std::optional<std::string> phrase_of(const Sentence& words, const Vocabulary& vocabulary);

/// "set flow to 600 m3/h", "set count to 25" or "set use to battery-room".
std::optional<std::string> setting_of(const Sentence& words, const Vocabulary& vocabulary);

/// Whether the words are a setting as far as its "to".
bool awaits_value(const Sentence& words, const Vocabulary& vocabulary);

}  // namespace airlens::voice
