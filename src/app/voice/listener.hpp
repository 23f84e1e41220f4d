// Hears commands in sound, offline. docs/voice.md tells how, and how well.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "app/voice/model.hpp"
#include "app/voice/recogniser.hpp"
#include "app/voice/resampler.hpp"
#include "app/voice/segmenter.hpp"

namespace airlens::voice {

/// The one path from a stream of mono sound to text, for files and microphones alike. The text
/// is a phrase as the vocabulary spells it, or a setting such as "set flow to 600 m3/h".
/// A phrase that was heard only doubtfully ends in a question mark: "redo?".
class Listener {
 public:
  /// `rate` is in samples per second. A missing speech model is a base::Failure.
  Listener(Vocabulary vocabulary, int rate);

  /// The phrases and settings whose closing pause lies in `samples`.
  std::vector<std::string> feed(std::span<const float> samples);

  /// Those that the end of the stream completes.
  std::vector<std::string> finish();

 private:
  std::vector<std::string> recognise(std::span<const Utterance> utterances);

  Resampler resampler_;
  Segmenter segmenter_;
  Recogniser recogniser_;
  std::size_t idle_samples_ = 0;  ///< since the last utterance
};

/// Each phrase and setting heard, in order. A missing, empty, cut-off or non-WAV file
/// is a base::InputError that names it, and a missing speech model a base::Failure.
std::vector<std::string> hear_file(const std::filesystem::path& wav, const Vocabulary& vocabulary);

}  // namespace airlens::voice
