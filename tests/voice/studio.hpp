// Makes the recordings that the speech tests hear, with flite, espeak-ng and sox.
#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "app/ui/vocabulary.hpp"
#include "app/voice/listener.hpp"
#include "support/program.hpp"

namespace airlens::testing {

/// Mono, at 16 kHz, with full scale at 1.
using Sound = std::vector<float>;

/// The voices that the recogniser was not tuned on: keep it so.
inline constexpr std::array unheard_voices{"ked_diphone", "cmu_us_slt_arctic_hts", "espeak+f3"};

/// `./dev` does not install festival, which has two of them. Without it the test should return;
/// ctest then lists it as skipped.
bool has_unheard_voices();

/// `voice` is "espeak" with or without a variant such as "+f3", the name of one of flite's, or that
/// of one of festival's, which has an underscore.
Sound speak(const std::string& voice, const std::string& text);

/// Each text in turn, with `pause` seconds of silence between them.
Sound speak_all(const std::string& voice, const Words& texts, double pause);

/// A WAV file, or a raw one of 16-bit samples at 16 kHz.
Sound load_sound(const std::filesystem::path& file);

inline Words hear(const std::string& wav, const voice::Vocabulary& vocabulary = ui::vocabulary()) {
  const Scratch scratch;
  return voice::hear_file(scratch.write("speech.wav", wav), vocabulary);
}

Sound silence(double seconds);
Sound joined(const std::vector<Sound>& sounds);

/// Without the quiet at either end.
Sound cropped(const Sound& sound);

/// Over the rush and hum of a fan, whose power is `decibels` below that of the speech between its
/// first and last loud samples. The fan also runs for half a second before and after.
Sound with_fan(const Sound& speech, double decibels, std::uint64_t seed);

/// The bytes of a WAV file. `format` and `effects` are in sox's words.
std::string wav_bytes(const Sound& sound, const Words& format = {"-b", "16"},
                      const Words& effects = {});

/// Sets an environment variable for as long as it lives.
class Setting {
 public:
  Setting(std::string name, const std::string& value);
  ~Setting();
  Setting(const Setting&) = delete;
  Setting(Setting&&) = delete;
  Setting& operator=(const Setting&) = delete;
  Setting& operator=(Setting&&) = delete;

 private:
  std::string name_;
  std::optional<std::string> before_;
};

}  // namespace airlens::testing
