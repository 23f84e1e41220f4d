#include "app/voice/sentence.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace airlens::voice {

Sentence words_of(std::string_view text) {
  std::string plain = base::lower_case(text);
  std::ranges::replace(plain, '-', ' ');
  Sentence words;
  for (std::string_view rest = plain; !base::trimmed(rest).empty();) {
    words.emplace_back(base::take_word(rest));
  }
  return words;
}

std::vector<Sentence> sentences_of(std::string_view pattern) {
  std::vector<Sentence> sentences(1);
  for (std::string& place : words_of(pattern)) {
    std::ranges::replace(place, '|', ' ');
    std::vector<Sentence> longer;
    for (const std::string& word : words_of(place)) {
      for (const Sentence& start : sentences) longer.emplace_back(start).push_back(word);
    }
    sentences = std::move(longer);
  }
  return sentences;
}

}  // namespace airlens::voice
