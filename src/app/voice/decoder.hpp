// PocketSphinx, set up to explain one utterance in rival ways whose scores can be compared.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "app/voice/grammar.hpp"

struct ps_decoder_s;

namespace airlens::voice {

/// A word, a phone or a silence, and how well it fits its stretch of the sound.
struct Segment {
  std::string word;  ///< empty for silence and noise
  int begin = 0;     ///< in frames of 10 ms
  int end = 0;       ///< one past the last frame
  double score = 0;  ///< log likelihood, relative to the model's best state in each frame
  double prior = 0;  ///< weighted log probability of the word after those before it
};

/// Covers the whole utterance, or is empty if nothing fits.
using Reading = std::vector<Segment>;

/// The cepstrum of each frame.
using Features = std::vector<std::array<float, 13>>;

class Decoder {
 public:
  /// A missing model, or a word that it needs and does not know, is a base::Failure.
  /// `phrases` is a part of `grammar`.
  Decoder(const Grammar& grammar, const Grammar& phrases);

  /// `sound` is mono and at the model's rate.
  Features analyse(std::span<const std::int16_t> sound);

  /// The best reading as exactly one of the grammar's sentences.
  Reading as_command(const Features& features);

  /// The best reading as exactly one of the phrases.
  Reading as_phrase(const Features& features);

  /// The best reading as any run of phones.
  Reading as_phones(const Features& features);

  /// The best reading as everyday English.
  Reading as_talk(const Features& features);

 private:
  Reading read(const char* search, const Features& features);

  std::unique_ptr<ps_decoder_s, int (*)(ps_decoder_s*)> sphinx_;
};

}  // namespace airlens::voice
