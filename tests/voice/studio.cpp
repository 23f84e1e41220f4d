#include "voice/studio.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <numeric>

#include <fmt/format.h>
#include <unistd.h>

#include "base/random.hpp"

namespace airlens::testing {
namespace {

constexpr double rate = 16'000;

std::string run(const Words& command) {
  const Outcome outcome = Process(command).finish();
  if (outcome.status != 0) throw base::Failure("{} failed: {}", command[0], outcome.err);
  return outcome.out;
}

double power(const Sound& sound) {
  return std::inner_product(sound.begin(), sound.end(), sound.begin(), 0.0) /
         static_cast<double>(sound.size());
}

void synthesise(const std::string& voice, const std::string& text, const std::string& file) {
  constexpr std::string_view espeak = "espeak";
  if (voice.starts_with(espeak)) {
    run({"espeak-ng", "-v", "en-us" + voice.substr(espeak.size()), "-w", file, text});
  } else if (voice.find('_') != std::string::npos) {
    const Scratch scratch;
    run({"text2wave", "-eval", fmt::format("(voice_{})", voice), "-o", file,
         scratch.write("text", text)});
  } else {
    run({"flite", "-voice", voice, "-t", text, "-o", file});
  }
}

}  // namespace

bool has_unheard_voices() {
  const std::filesystem::path voices = "/usr/share/festival/voices";
  if (std::filesystem::exists(voices / "english" / unheard_voices[0]) &&
      std::filesystem::exists(voices / "us" / unheard_voices[1])) {
    return true;
  }
  fmt::print("AIRLENS_SKIPPED: install festival, festvox-kdlpc16k and festvox-us-slt-hts\n");
  return false;
}

// A synthesiser takes longer to start than the listener to hear it, so tests share what it has
// said.
Sound speak(const std::string& voice, const std::string& text) {
  const std::filesystem::path folder = "spoken";
  const auto file = folder / fmt::format("{}-{:x}.wav", voice, std::hash<std::string>{}(text));
  if (!std::filesystem::exists(file)) {
    std::filesystem::create_directories(folder);
    const std::string own = fmt::format("{}.{}.wav", file.string(), getpid());
    synthesise(voice, text, own);
    std::filesystem::rename(own, file);
  }
  return load_sound(file);
}

Sound speak_all(const std::string& voice, const Words& texts, double pause) {
  std::vector<Sound> parts;
  for (const std::string& text : texts) {
    if (!parts.empty()) parts.push_back(silence(pause));
    parts.push_back(speak(voice, text));
  }
  return joined(parts);
}

Sound load_sound(const std::filesystem::path& file) {
  Words command{"sox", "-R", "-v", "0.5"};
  if (file.extension() == ".raw") command.insert(command.end(), {"-t", "s16", "-r", "16000"});
  command.insert(command.end(), {file.string(), "-t", "f32", "-r", "16000", "-c", "1", "-"});
  const std::string bytes = run(command);
  Sound sound(bytes.size() / sizeof(float));
  std::memcpy(sound.data(), bytes.data(), sound.size() * sizeof(float));
  return sound;
}

Sound silence(double seconds) { return Sound(static_cast<std::size_t>(seconds * rate)); }

Sound joined(const std::vector<Sound>& sounds) {
  Sound whole;
  for (const Sound& sound : sounds) whole.insert(whole.end(), sound.begin(), sound.end());
  return whole;
}

Sound cropped(const Sound& sound) {
  const float quiet = 0.02F * std::ranges::max(sound);
  const auto is_loud = [&](float sample) { return std::abs(sample) > quiet; };
  return {std::find_if(sound.begin(), sound.end(), is_loud),
          std::find_if(sound.rbegin(), sound.rend(), is_loud).base()};
}

Sound with_fan(const Sound& speech, double decibels, std::uint64_t seed) {
  Sound mixed = joined({silence(0.5), speech, silence(0.5)});
  Sound fan(mixed.size());
  base::Random random(seed);
  double rush = 0;  // Flat up to 400 Hz, and falling by 6 dB an octave above.
  for (std::size_t i = 0; i < fan.size(); ++i) {
    rush += 0.15 * (random.normal() - rush);
    const double phase = 2 * std::numbers::pi * 120 * static_cast<double>(i) / rate;
    fan[i] = static_cast<float>(rush + 0.1 * std::sin(phase) + 0.05 * std::sin(2 * phase));
  }
  const double gain = std::sqrt(power(cropped(speech)) / power(fan)) * std::pow(10, -decibels / 20);
  for (std::size_t i = 0; i < fan.size(); ++i) mixed[i] += static_cast<float>(gain * fan[i]);
  return mixed;
}

std::string wav_bytes(const Sound& sound, const Words& format, const Words& effects) {
  const Scratch scratch;
  std::string raw(sound.size() * sizeof(float), '\0');
  std::memcpy(raw.data(), sound.data(), raw.size());
  Words command{"sox", "-R", "-r", "16000", "-c", "1", scratch.write("in.f32", raw)};
  command.insert(command.end(), format.begin(), format.end());
  command.push_back(scratch / "out.wav");
  command.insert(command.end(), effects.begin(), effects.end());
  run(command);
  return contents(scratch / "out.wav");
}

Setting::Setting(std::string name, const std::string& value) : name_(std::move(name)) {
  if (const char* before = std::getenv(name_.c_str())) before_ = before;
  setenv(name_.c_str(), value.c_str(), 1);
}

Setting::~Setting() {
  if (before_) {
    setenv(name_.c_str(), before_->c_str(), 1);
  } else {
    unsetenv(name_.c_str());
  }
}

}  // namespace airlens::testing
