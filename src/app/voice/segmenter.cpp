#include "app/voice/segmenter.hpp"

#include <algorithm>
#include <utility>

#include "app/voice/model.hpp"

namespace airlens::voice {
namespace {

constexpr std::size_t frame_samples = model_rate / 100;

// Lengths in frames of 10 ms.
constexpr std::size_t pause = 45;
constexpr std::size_t margin = 20;
constexpr std::size_t shortest_speech = 10;
constexpr std::size_t one_word = 80;
constexpr std::size_t memory = 800;
constexpr std::size_t background_memory = 600;
constexpr std::size_t steady = 5;

// Powers, and ratios of them.
constexpr double digital_silence = 1e-12;
constexpr double above_background = 6;
constexpr double surely_speech = 0.05;
constexpr double below_peak = 3e-4;

/// Of a one-pole filter with its corner near 200 Hz.
constexpr double high_pass_rate = 0.075;

}  // namespace

std::vector<Utterance> Segmenter::feed(std::span<const float> samples) {
  std::vector<Utterance> utterances;
  for (const float sample : samples) {
    samples_.push_back(sample);
    hum_ += high_pass_rate * (sample - hum_);
    rumble_ += high_pass_rate * (sample - hum_ - rumble_);
    const double voiced = sample - hum_ - rumble_;
    frame_energy_ += voiced * voiced;
    if (samples_.size() % frame_samples != 0) continue;

    end_frame();
    const std::optional<Frames> speech = first_speech();
    if (speech && speech->end + pause <= powers_.size()) {
      if (auto utterance = take(*speech)) utterances.push_back(std::move(*utterance));
    } else if (powers_.size() > memory) {
      mid_speech_ = speech && speech->begin < pause && (mid_speech_ || speech->begin == 0);
      drop(1);
    }
  }
  return utterances;
}

std::optional<Utterance> Segmenter::finish() {
  const std::optional<Frames> speech = first_speech();
  return speech ? take(*speech) : std::nullopt;
}

void Segmenter::end_frame() {
  powers_.push_back(std::exchange(frame_energy_, 0) / frame_samples);
  if (powers_.size() < steady) return;
  // A muted microphone, or the padding of an edited file, says nothing about the background.
  const auto [least, greatest] = std::minmax_element(powers_.end() - steady, powers_.end());
  if (*least < digital_silence) return;
  background_.push_back(*greatest);
  if (background_.size() > background_memory) background_.pop_front();
}

std::optional<Segmenter::Frames> Segmenter::first_speech() const {
  if (background_.empty() || powers_.empty()) return std::nullopt;
  const double peak = std::ranges::max(powers_);
  double threshold = std::max(above_background * std::ranges::min(background_), below_peak * peak);
  // With so little heard, the quietest of it may be speech too.
  if (background_.size() < one_word) threshold = std::min(threshold, surely_speech * peak);
  std::optional<Frames> speech;
  for (std::size_t frame = 1; frame < powers_.size(); ++frame) {
    if (speech && frame > speech->end + pause) break;
    if (std::min(powers_[frame - 1], powers_[frame]) <= threshold) continue;
    speech = Frames{speech ? speech->begin : frame - 1, frame + 1};
  }
  return speech;
}

std::optional<Utterance> Segmenter::take(Frames speech) {
  const bool is_tail = std::exchange(mid_speech_, false) && speech.begin < pause;
  std::optional<Utterance> utterance;
  if (!is_tail && speech.end - speech.begin >= shortest_speech) {
    const auto start_of = [&](std::size_t frame) {
      return samples_.begin() +
             static_cast<std::ptrdiff_t>(std::min(frame * frame_samples, samples_.size()));
    };
    utterance.emplace(start_of(speech.begin - std::min(speech.begin, margin)),
                      start_of(speech.end + margin));
  }
  drop(std::min(speech.end + margin, powers_.size()));
  return utterance;
}

void Segmenter::drop(std::size_t frames) {
  powers_.erase(powers_.begin(), powers_.begin() + static_cast<std::ptrdiff_t>(frames));
  samples_.erase(samples_.begin(),
                 samples_.begin() + static_cast<std::ptrdiff_t>(frames * frame_samples));
}

}  // namespace airlens::voice
