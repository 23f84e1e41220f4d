#include "app/voice/denoise.hpp"

#include <algorithm>
#include <array>
#include <complex>
#include <numbers>

namespace airlens::voice {
namespace {

constexpr std::size_t window = 512;
constexpr std::size_t hop = window / 4;

using Spectrum = std::array<std::complex<double>, window>;
using Powers = std::array<double, window>;

/// The fast Fourier transform, in place and unscaled. `sign` is -1 forwards and 1 back.
void transform(Spectrum& values, double sign) {
  Spectrum next;
  for (std::size_t done = 1; done < window; done *= 2) {
    const std::size_t stride = window / (2 * done);
    for (std::size_t k = 0; k < done; ++k) {
      const auto turn = std::polar(
          1.0, sign * std::numbers::pi * static_cast<double>(k) / static_cast<double>(done));
      for (std::size_t j = 0; j < stride; ++j) {
        const auto even = values[2 * k * stride + j];
        const auto odd = turn * values[(2 * k + 1) * stride + j];
        next[k * stride + j] = even + odd;
        next[(k + done) * stride + j] = even - odd;
      }
    }
    values = next;
  }
}

/// Applied before and after filtering. Its squares, a hop apart, sum to 2.
double taper(std::size_t i) { return std::sin(std::numbers::pi * static_cast<double>(i) / window); }

Powers noise_of(const std::vector<Spectrum>& frames) {
  std::vector<std::pair<double, const Spectrum*>> by_level;
  for (const Spectrum& frame : frames) {
    double level = 0;
    for (const auto& band : frame) level += std::abs(band);
    by_level.emplace_back(level, &frame);
  }
  std::ranges::sort(by_level);
  // In a long utterance, any more than its margins would be weak consonants.
  constexpr std::size_t margin_frames = 30;
  by_level.resize(std::min(by_level.size() / 6 + 1, margin_frames));
  Powers noise;
  noise.fill(1e-20);
  for (const auto& [level, frame] : by_level) {
    for (std::size_t band = 0; band < window; ++band) {
      noise[band] += std::norm((*frame)[band]) / static_cast<double>(by_level.size());
    }
  }
  // So few frames give a ragged spectrum, which would leave tones in what is filtered.
  Powers smooth{};
  for (std::size_t band = 0; band < window; ++band) {
    for (std::size_t k = 0; k < 5; ++k) smooth[band] += noise[(band + window + k - 2) % window] / 5;
  }
  return smooth;
}

}  // namespace

std::vector<float> denoised(std::span<const float> sound, Filtering filtering) {
  const bool gentle = filtering == Filtering::gentle;
  const double least_gain = gentle ? 0.25 : 0.12;
  const double smoothing = gentle ? 0.9 : 0.8;
  if (sound.size() < window) return {sound.begin(), sound.end()};

  std::vector<Spectrum> frames((sound.size() - window) / hop + 1);
  for (std::size_t n = 0; n < frames.size(); ++n) {
    for (std::size_t i = 0; i < window; ++i) frames[n][i] = taper(i) * sound[n * hop + i];
    transform(frames[n], -1);
  }
  Powers noise = noise_of(frames);
  for (double& power : noise) power *= gentle ? 1 : 1.5;

  std::vector<float> clean(sound.size());
  Powers speech_before{};
  for (std::size_t n = 0; n < frames.size(); ++n) {
    for (std::size_t band = 0; band < window; ++band) {
      const double excess = std::max(std::norm(frames[n][band]) - noise[band], 0.0);
      const double speech = smoothing * speech_before[band] + (1 - smoothing) * excess;
      frames[n][band] *= std::max(speech / (speech + noise[band]), least_gain);
      speech_before[band] = std::norm(frames[n][band]);
    }
    transform(frames[n], 1);
    for (std::size_t i = 0; i < window; ++i) {
      clean[n * hop + i] += static_cast<float>(taper(i) * frames[n][i].real() / (2 * window));
    }
  }
  return clean;
}

}  // namespace airlens::voice
