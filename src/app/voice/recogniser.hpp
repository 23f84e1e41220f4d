// Finds the phrase or setting that an utterance is, if it is one.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "app/voice/decision.hpp"
#include "app/voice/decoder.hpp"
#include "app/voice/sentence.hpp"
#include "app/voice/vocabulary.hpp"

namespace airlens::voice {

class Recogniser {
 public:
  /// A missing model, or a phrase that it cannot say, is a base::Failure.
  explicit Recogniser(Vocabulary vocabulary);

  /// The phrase or setting that is the whole of `utterance`, which is mono and at the model's rate.
  /// A phrase that is in doubt ends in a question mark.
  /// People stop to think after "set flow to", so that is kept, and joined to the next utterance.
  std::optional<std::string> recognise(std::span<const float> utterance);

  /// Stops waiting for the value of a setting.
  void forget() { unfinished_.clear(); }

 private:
  /// The best sentence for a sound whose frequencies are multiplied by `warp`.
  struct Attempt {
    double warp = 1;
    Features features;
    Reading reading;
  };

  struct Heard {
    Sentence words;  ///< none unless they are trusted
    Trust trust = Trust::none;
  };

  Heard hear(std::span<const float> utterance);
  Attempt attempt(std::span<const float> sound, double warp);
  Attempt best_attempt(std::span<const float> sound, Attempt best);
  Attempt leaning_to_phrases(Attempt attempt);
  Heard judge(const Attempt& attempt, bool in_noise);

  Vocabulary vocabulary_;
  Decoder decoder_;
  std::vector<float> unfinished_;
};

}  // namespace airlens::voice
