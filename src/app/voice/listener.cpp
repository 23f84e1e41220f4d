#include "app/voice/listener.hpp"

#include <algorithm>
#include <iterator>

#include "app/voice/wav_file.hpp"
#include "base/error.hpp"

namespace airlens::voice {

Listener::Listener(Vocabulary vocabulary, int rate)
    : resampler_(rate), recogniser_(std::move(vocabulary)) {}

std::vector<std::string> Listener::feed(std::span<const float> samples) {
  // From the end of "set flow to" to the end of its value.
  constexpr std::size_t patience = std::size_t{8} * model_rate;
  const std::vector<float> sound = resampler_.convert(samples, false);
  const std::vector<Utterance> utterances = segmenter_.feed(sound);
  idle_samples_ = utterances.empty() ? idle_samples_ + sound.size() : 0;
  if (idle_samples_ > patience) recogniser_.forget();
  return recognise(utterances);
}

std::vector<std::string> Listener::finish() {
  std::vector<Utterance> utterances = segmenter_.feed(resampler_.convert({}, true));
  if (auto last = segmenter_.finish()) utterances.push_back(std::move(*last));
  return recognise(utterances);
}

std::vector<std::string> Listener::recognise(std::span<const Utterance> utterances) {
  std::vector<std::string> heard;
  for (const Utterance& utterance : utterances) {
    if (auto phrase = recogniser_.recognise(utterance)) heard.push_back(std::move(*phrase));
  }
  return heard;
}

std::vector<std::string> hear_file(const std::filesystem::path& wav, const Vocabulary& vocabulary) {
  return base::in_context(wav.string(), [&] {
    WavFile file(wav);
    Listener listener(vocabulary, file.rate());
    std::vector<std::string> heard;
    for (auto samples = file.read(); !samples.empty(); samples = file.read()) {
      std::ranges::move(listener.feed(samples), std::back_inserter(heard));
    }
    std::ranges::move(listener.finish(), std::back_inserter(heard));
    return heard;
  });
}

}  // namespace airlens::voice
