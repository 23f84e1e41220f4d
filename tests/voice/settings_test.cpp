// Spoken settings.
#include <algorithm>
#include <ctime>

#include <fmt/ranges.h>

#include "app/voice/meaning.hpp"
#include "app/voice/numbers.hpp"
#include "app/voice/spoken_units.hpp"
#include "model/reference/gases.hpp"
#include "voice/spoken_settings.hpp"
#include "voice/studio.hpp"

namespace airlens::testing {
namespace {

std::string number_in(std::string_view text) {
  return voice::read_number(voice::words_of(text)).value_or("none");
}

TEST_CASE("A whole number is read back however it is spelt") {
  base::Random random(5);
  for (std::size_t i = 0; i < 20'000; ++i) {
    const std::size_t value = i < 10'000 ? i : random.below(1'000'000);
    const std::string said = spell_number(value, random);
    if (number_in(said) != std::to_string(value)) FAIL(said << " was read as " << number_in(said));
  }
}

TEST_CASE("Decimals, halves and negative numbers are read") {
  CHECK(number_in("two point five") == "2.5");
  CHECK(number_in("point two") == "0.2");
  CHECK(number_in("nought point oh five") == "0.05");
  CHECK(number_in("minus twelve point zero one") == "-12.01");
  CHECK(number_in("a hundred and one and a half") == "101.5");
  CHECK(number_in("half an") == "0.5");
}

TEST_CASE("Words that are not one number are refused") {
  for (const char* text : {"",
                           "minus",
                           "a",
                           "point",
                           "two point",
                           "point twelve",
                           "five six",
                           "twenty ten",
                           "twenty zero",
                           "hundred",
                           "zero hundred",
                           "six hundred and",
                           "and five",
                           "one hundred two hundred",
                           "twelve hundred thousand",
                           "one thousand twelve hundred",
                           "two thousand thousand",
                           "minus minus five",
                           "one point five point two",
                           "and a half",
                           "five cats"}) {
    CAPTURE(text);
    CHECK(number_in(text) == "none");
  }
}

TEST_CASE("The words of a setting become its text") {
  const voice::Vocabulary vocabulary = ui::vocabulary();
  const auto meaning = [&](std::string_view said) {
    return voice::setting_of(voice::words_of(said), vocabulary).value_or("none");
  };
  for (const auto& [said, meant] : random_settings(1000, 3)) REQUIRE(meaning(said) == meant);
  CHECK(meaning("set the flow to six hundred") == "set flow to 600");
  CHECK(meaning("set age to twelve years old") == "set age to 12");
  CHECK(meaning("set flow to five meters") == "none");
  CHECK(meaning("set background to five percent l f l") == "none");
  CHECK(meaning("set gas to five") == "none");
  CHECK(meaning("set flow to") == "none");
}

TEST_CASE("Every spoken unit and gas is one that a case takes") {
  for (const voice::Setting& setting : ui::vocabulary().settings) {
    CAPTURE(setting.words);
    for (const voice::SpokenUnit& unit : voice::spoken_units(setting)) {
      CHECK_NOTHROW(base::parse_quantity(fmt::format("2.5 {}", unit.symbol), setting.dimensions));
    }
    if (setting.words != "gas") continue;
    for (const voice::Choice& gas : setting.choices)
      CHECK(reference::find_gas(gas.value) != nullptr);
  }
}

TEST_CASE("The model can say every choice but some gases") {
  voice::WordSet words;
  for (const voice::Setting& setting : ui::vocabulary().settings) {
    if (setting.words == "gas") continue;
    for (const voice::Choice& choice : setting.choices) {
      for (const std::string& word : voice::words_of(choice.spoken)) words.insert(word);
    }
  }
  const voice::Pronunciations known = voice::look_up(words);
  CHECK(!words.empty());
  for (const std::string& word : words) {
    CAPTURE(word);
    CHECK(known.contains(word));
  }
}

TEST_CASE("Each kind of setting is heard") {
  const Spoken setting = GENERATE(
      Spoken{"set flow to six hundred cubic metres per hour", "set flow to 600 m3/h"},
      Spoken{"set flow to three hundred cubic metres an hour", "set flow to 300 m3/h"},
      Spoken{"set count to twenty five", "set count to 25"},
      Spoken{"set count to four", "set count to 4"},
      Spoken{"set use to classroom", "set use to classroom"},
      Spoken{"set rate to zero point zero five grams per second", "set rate to 0.05 g/s"},
      Spoken{"set outside temperature to ten degrees", "set outside temperature to 10 C"},
      Spoken{"set mesh size to forty centimetres", "set mesh size to 40 cm"},
      Spoken{"set the flow to twelve hundred", "set flow to 1200"},
      Spoken{"set count to twenty five people", "set count to 25"},
      Spoken{"set age to twelve years", "set age to 12"},
      Spoken{"set outside temperature to minus five degrees", "set outside temperature to -5 C"},
      Spoken{"set rate to point two grams per second", "set rate to 0.2 g/s"},
      Spoken{"set reading to eight hundred parts per million", "set reading to 800 ppm"},
      Spoken{"set duration to half an hour", "set duration to 0.5 h"},
      Spoken{"set stop to one and a half hours", "set stop to 1.5 h"},
      Spoken{"set use to battery room", "set use to battery-room"},
      Spoken{"set gas to carbon dioxide", "set gas to CO2"},
      Spoken{"set model to navier stokes", "set model to navier-stokes"});
  CHECK(hear(wav_bytes(speak("slt", setting.said))) == Words{setting.meant});
}

TEST_CASE("A setting waits a while for its value") {
  const Words parts{"set flow to", "six hundred liters per second"};
  CHECK(hear(wav_bytes(speak_all("slt", parts, 1.5))) == Words{"set flow to 600 L/s"});
  CHECK(hear(wav_bytes(speak_all("slt", parts, 10))).empty());
  CHECK(hear(wav_bytes(speak_all("slt", {"set flow to", "generate mesh"}, 1.5))) ==
        Words{"generate mesh"});
}

/// How many of the settings come out exactly right.
std::size_t count_right(const char* speaker, std::span<const Spoken> settings, bool over_fan) {
  voice::Listener listener(ui::vocabulary(), voice::model_rate);
  std::size_t right = 0;
  std::uint64_t seed = 0;
  std::clock_t ticks = 0;
  for (const auto& [said, meant] : settings) {
    const Sound speech = speak(speaker, said);
    const Sound sound = over_fan ? with_fan(speech, 20, ++seed) : joined({speech, silence(1)});
    const std::clock_t before = std::clock();
    const Words heard = listener.feed(sound);
    ticks += std::clock() - before;
    if (heard == Words{meant}) {
      ++right;
    } else {
      fmt::print("{} said \"{}\", heard as {}\n", speaker, said, heard);
    }
  }
  fmt::print("{}, {}: {} of {} settings, {:.2f} s each\n", over_fan ? "fan" : "quiet", speaker,
             right, settings.size(),
             static_cast<double>(ticks) / CLOCKS_PER_SEC / static_cast<double>(settings.size()));
  return right;
}

/// Each of the two voices says the first `count` of its own 88 settings, which pair each of the 11
/// families of units with each of the 8 kinds of number.
std::size_t right_in_tuning_voices(std::size_t count, bool over_fan) {
  constexpr std::size_t each = 88;
  const std::vector<Spoken> settings = random_settings(2 * each, 2027);
  const std::size_t right = count_right("awb", std::span(settings).first(count), over_fan);
  return right + count_right("rms", std::span(settings).subspan(each, count), over_fan);
}

// These bounds are what was measured, and guard against getting worse. The target of 95%, which is
// 168 of 176, is missed.

TEST_CASE("A few settings are heard in the voices of tuning") {
  CHECK(right_in_tuning_voices(16, false) >= 30);
}

TEST_CASE("Settings are heard in the voices of tuning", "[.thorough]") {
  CHECK(right_in_tuning_voices(88, false) >= 167);
}

TEST_CASE("Settings over a fan are heard in the voices of tuning", "[.thorough]") {
  CHECK(right_in_tuning_voices(88, true) >= 151);
}

/// Each voice says its own 44 settings, of a seed that was not used in tuning.
std::size_t right_in_unheard_voices(bool over_fan) {
  constexpr std::size_t each = 44;
  const std::vector<Spoken> settings = random_settings(unheard_voices.size() * each, 90'210);
  std::size_t right = 0;
  for (std::size_t i = 0; i < unheard_voices.size(); ++i)
    right += count_right(unheard_voices[i], std::span(settings).subspan(i * each, each), over_fan);
  return right;
}

TEST_CASE("Settings are heard in unheard voices", "[.thorough]") {
  if (!has_unheard_voices()) return;
  CHECK(right_in_unheard_voices(false) >= 126);
  CHECK(right_in_unheard_voices(true) >= 126);
}

}  // namespace
}  // namespace airlens::testing
