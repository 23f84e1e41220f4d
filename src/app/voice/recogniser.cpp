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

/// In frames: two seconds of speech, and the margins.
constexpr std::size_t short_utterance = 250;

Sentence words_in(const Reading& reading) {
  Sentence words;
  for (const Segment& segment : reading) {
    if (!segment.word.empty()) words.push_back(segment.word);
  }
  return words;
}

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
    : vocabulary_(std::move(vocabulary)),
      decoder_(grammar_of(vocabulary_), grammar_of(vocabulary_.phrases)) {}

std::optional<std::string> Recogniser::recognise(std::span<const float> utterance) {
  if (vocabulary_.phrases.empty() && vocabulary_.settings.empty()) return std::nullopt;
  if (!unfinished_.empty()) {
    std::vector<float> whole = std::exchange(unfinished_, {});
    whole.insert(whole.end(), utterance.begin(), utterance.end());
    if (auto setting = setting_of(hear(whole).words, vocabulary_)) return setting;
  }
  const auto [words, trust] = hear(utterance);
  if (auto phrase = phrase_of(words, vocabulary_)) {
    if (trust == Trust::sure) return phrase;
    return *phrase == vocabulary_.assent ? std::nullopt : std::optional(*phrase + '?');
  }
  if (awaits_value(words, vocabulary_)) unfinished_.assign(utterance.begin(), utterance.end());
  return setting_of(words, vocabulary_);
}

Recogniser::Heard Recogniser::hear(std::span<const float> utterance) {
  const std::vector<float> gently = denoised(utterance, Filtering::gentle);
  const std::vector<float> firmly = denoised(utterance, Filtering::firm);
  const bool in_noise = differ(gently, firmly);
  const Attempt unwarped = attempt(gently, 1);
  const Attempt best = leaning_to_phrases(best_attempt(gently, unwarped));
  Heard heard = judge(best, in_noise);
  const auto is_phrase = [&](const Sentence& words) {
    return phrase_of(words, vocabulary_).has_value();
  };
  if (heard.trust == Trust::sure && is_phrase(heard.words)) return heard;

  // A word or two say little about the speaker, and a wrong sentence may have chosen the warp.
  if (best.warp != 1 && unwarped.features.size() <= short_utterance) {
    const Attempt plain = leaning_to_phrases(unwarped);
    if (is_phrase(words_in(plain.reading))) {
      Heard other = judge(plain, in_noise);
      if (other.trust == Trust::sure) return other;
      if (other.trust > heard.trust) heard = std::move(other);
    }
  }
  if (in_noise && heard.trust != Trust::sure) {
    Heard other = judge(leaning_to_phrases(attempt(firmly, best.warp)), in_noise);
    if (other.trust > heard.trust) return other;
  }
  return heard;
}

Recogniser::Attempt Recogniser::attempt(std::span<const float> sound, double warp) {
  Resampler resampler(static_cast<int>(std::lround(warp * model_rate)));
  Features features = decoder_.analyse(conditioned(resampler.convert(sound, true)));
  Reading reading = decoder_.as_command(features);
  return {warp, std::move(features), std::move(reading)};
}

/// A short vocal tract raises every resonance, and playing the sound slower undoes that. The search
/// goes further down than up, since the model lies nearer to men's voices than to women's.
Recogniser::Attempt Recogniser::best_attempt(std::span<const float> sound, Attempt best) {
  constexpr double step = 0.07;
  const auto improves = [&](double warp) {
    Attempt other = attempt(sound, warp);
    const bool better = mean_score(other.reading) > mean_score(best.reading);
    if (better) best = std::move(other);
    return better;
  };
  improves(improves(1 - step) ? 1 - 2 * step : 1 + step);
  return best;
}

Recogniser::Attempt Recogniser::leaning_to_phrases(Attempt attempt) {
  if (attempt.features.size() > short_utterance || vocabulary_.phrases.empty() ||
      phrase_of(words_in(attempt.reading), vocabulary_)) {
    return attempt;
  }
  Reading phrase = decoder_.as_phrase(attempt.features);
  if (keeps_up_with_setting(phrase, attempt.reading)) attempt.reading = std::move(phrase);
  return attempt;
}

Recogniser::Heard Recogniser::judge(const Attempt& attempt, bool in_noise) {
  const Sentence words = words_in(attempt.reading);
  if (words.empty()) return {};
  const Reading phones = decoder_.as_phones(attempt.features);
  if (!keeps_up_with_phones(attempt.reading, phones)) return {};
  const std::optional<std::string> phrase = phrase_of(words, vocabulary_);
  // A setting is long, which makes the second rival slow, and it does nothing until confirmed.
  if (!phrase && beats_phones(attempt.reading, phones)) return {words, Trust::sure};

  const auto listed = vocabulary_.stakes.find(phrase.value_or(""));
  const Stake stake = listed == vocabulary_.stakes.end() ? Stake::harmless : listed->second;
  const Trust trust =
      trust_in(attempt.reading, decoder_.as_talk(attempt.features), phones, stake, in_noise);
  return trust == Trust::none ? Heard{} : Heard{words, trust};
}

}  // namespace airlens::voice
