#include "app/voice/recogniser.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "app/voice/decision.hpp"
#include "app/voice/denoise.hpp"
#include "app/voice/meaning.hpp"
#include "app/voice/model.hpp"
#include "app/voice/resampler.hpp"
#include "base/random.hpp"

namespace airlens::voice {
namespace {

/// At a fixed level, and over a faint hiss: the model has never heard perfect silence.
std::vector<std::int16_t> conditioned(std::span<const float> utterance) {
  constexpr double peak_level = 16'000;
  constexpr double hiss_level = 80;
  constexpr std::size_t padding = model_rate / 20;
  float peak = 0;
  for (const float sample : utterance) peak = std::max(peak, std::abs(sample));
  const double gain = peak > 0 ? peak_level / peak : 0;
  base::Random random(1);
  std::vector<std::int16_t> sound(utterance.size() + 2 * padding);
  for (std::size_t i = 0; i < sound.size(); ++i) {
    const bool inside = i >= padding && i - padding < utterance.size();
    const double speech = inside ? gain * utterance[i - padding] : 0;
    sound[i] = static_cast<std::int16_t>(speech + random.uniform(-hiss_level, hiss_level));
  }
  return sound;
}

/// By more than 40 dB under their level, which they do only if there was noise to filter.
bool differ(std::span<const float> a, std::span<const float> b) {
  double level = 0;
  double difference = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    level += a[i] * a[i];
    difference += (a[i] - b[i]) * (a[i] - b[i]);
  }
  return difference > 1e-4 * level;
}

}  // namespace

Recogniser::Recogniser(Vocabulary vocabulary)
    : vocabulary_(std::move(vocabulary)), decoder_(grammar_of(vocabulary_)) {}

std::optional<std::string> Recogniser::recognise(std::span<const float> utterance) {
  if (vocabulary_.phrases.empty() && vocabulary_.settings.empty()) return std::nullopt;
  if (!unfinished_.empty()) {
    std::vector<float> whole = std::exchange(unfinished_, {});
    whole.insert(whole.end(), utterance.begin(), utterance.end());
    if (auto setting = setting_of(hear(whole), vocabulary_)) return setting;
  }
  const Sentence words = hear(utterance);
  if (auto phrase = phrase_of(words, vocabulary_)) return phrase;
  if (awaits_value(words, vocabulary_)) unfinished_.assign(utterance.begin(), utterance.end());
  return setting_of(words, vocabulary_);
}

/// No words if it is not a sentence of the grammar.
Sentence Recogniser::hear(std::span<const float> utterance) {
  const std::vector<float> gently = denoised(utterance, Filtering::gentle);
  const Attempt best = best_attempt(gently);
  if (Sentence words = accepted(best); !words.empty()) return words;
  const std::vector<float> firmly = denoised(utterance, Filtering::firm);
  return differ(gently, firmly) ? accepted(attempt(firmly, best.warp)) : Sentence{};
}

Recogniser::Attempt Recogniser::attempt(std::span<const float> sound, double warp) {
  Resampler resampler(static_cast<int>(std::lround(warp * model_rate)));
  Features features = decoder_.analyse(conditioned(resampler.convert(sound, true)));
  Reading reading = decoder_.as_command(features);
  return {warp, std::move(features), std::move(reading)};
}

/// A short vocal tract raises every resonance, and playing the sound slower undoes that. The search
/// goes further down than up, since the model lies nearer to men's voices than to women's.
Recogniser::Attempt Recogniser::best_attempt(std::span<const float> sound) {
  constexpr double step = 0.07;
  Attempt best = attempt(sound, 1);
  const auto improves = [&](double warp) {
    Attempt other = attempt(sound, warp);
    const bool better = mean_score(other.reading) > mean_score(best.reading);
    if (better) best = std::move(other);
    return better;
  };
  improves(improves(1 - step) ? 1 - 2 * step : 1 + step);
  return best;
}

Sentence Recogniser::accepted(const Attempt& best) {
  Sentence words;
  for (const Segment& segment : best.reading) {
    if (!segment.word.empty()) words.push_back(segment.word);
  }
  if (words.empty()) return {};
  const Reading phones = decoder_.as_phones(best.features);
  if (!keeps_up_with_phones(best.reading, phones)) return {};
  // A setting is long, which makes the second rival slow, and it does nothing until confirmed.
  if (!phrase_of(words, vocabulary_) && beats_phones(best.reading, phones)) return words;
  return beats_talk(best.reading, decoder_.as_talk(best.features), phones) ? words : Sentence{};
}

}  // namespace airlens::voice
