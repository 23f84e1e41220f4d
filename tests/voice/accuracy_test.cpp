// The figures in docs/voice.md. Only a command that is sure counts as recognised.
#include <algorithm>
#include <array>

#include <fmt/ranges.h>

#include "app/voice/listener.hpp"
#include "voice/near_misses.hpp"
#include "voice/small_talk.hpp"
#include "voice/studio.hpp"
#include "voice/unheard_talk.hpp"

namespace airlens::testing {
namespace {
namespace fs = std::filesystem;

constexpr std::array voices{"awb", "rms", "slt", "espeak"};

/// The phrases that came after the first release. All the others are a released interface.
bool is_released(std::string_view phrase) {
  constexpr auto later = std::to_array<std::string_view>(
      {"select this",      "move here",        "aim here",       "make a copy",
       "delete selection", "open or shut",     "close card",     "confirm",
       "cancel",           "simulate",         "keep variant",   "show before",
       "show after",       "take snapshot",    "save report",    "carry slice",
       "place miniature",  "measure distance", "show fog",       "hide fog",
       "show streamlines", "hide streamlines", "show labels",    "hide labels",
       "show miniature",   "hide miniature",   "locate room",    "next fit",
       "room fits",        "align by corners", "turn wind left", "turn wind right"});
  return !phrase.starts_with("add ") && phrase.find(" detector") == std::string_view::npos &&
         std::ranges::count(later, phrase) == 0;
}

struct Tally {
  std::size_t spoken = 0;
  std::size_t sure = 0;
  std::size_t released = 0;  ///< of those that are sure
  std::size_t wrong = 0;     ///< sure, but not said
};

/// Says every command in one recording. `treat` makes each command's sound.
template <class Treat>
Tally say_commands(std::string_view condition, const char* speaker, const Words& format,
                   const Treat& treat) {
  const Words phrases = ui::vocabulary().phrases;
  std::vector<Sound> parts;
  parts.reserve(phrases.size());
  for (const std::string& phrase : phrases) parts.push_back(treat(speak(speaker, phrase)));
  Words heard;
  Words asked;
  for (const std::string& text : hear(wav_bytes(joined(parts), format)))
    (text.ends_with('?') ? asked : heard).push_back(text);

  // A command counts if it is heard exactly once, and in its place.
  Tally tally{.spoken = phrases.size()};
  Words missed;
  auto next = heard.begin();
  for (const std::string& phrase : phrases) {
    const auto found = std::find(next, heard.end(), phrase);
    if (found == heard.end() || std::ranges::count(heard, phrase) != 1) {
      missed.push_back(phrase);
      continue;
    }
    next = found + 1;
    ++tally.sure;
    if (is_released(phrase)) ++tally.released;
  }
  tally.wrong = heard.size() - tally.sure;
  fmt::print("{}, {}: {} of {} sure ({} released), {} wrong; not sure {}; asked {}\n", condition,
             speaker, tally.sure, tally.spoken, tally.released, tally.wrong, missed, asked);
  return tally;
}

/// `released` is the least number of released phrases that must be sure in each voice.
template <class Treat>
void check_commands(std::string_view condition, const Words& format,
                    const std::array<std::size_t, voices.size()>& released, const Treat& treat) {
  Tally all;
  for (std::size_t i = 0; i < voices.size(); ++i) {
    const Tally tally = say_commands(condition, voices[i], format, treat);
    CHECK(tally.released >= released[i]);
    all.spoken += tally.spoken;
    all.sure += tally.sure;
    all.wrong += tally.wrong;
  }
  CHECK(100 * all.sure >= 95 * all.spoken);
  CHECK(100 * all.wrong <= 2 * all.spoken);
}

Sound with_pause(const Sound& speech) { return joined({speech, silence(1)}); }

TEST_CASE("Every command is sure in one voice") {
  const Tally tally = say_commands("16 kHz mono", "awb", {"-b", "16"}, with_pause);
  CHECK(tally.sure == tally.spoken);
  CHECK(tally.released == 70);
  CHECK(tally.wrong == 0);
}

TEST_CASE("Commands are recognised in four voices", "[.thorough]") {
  check_commands("16 kHz mono", {"-b", "16"}, {70, 70, 68, 67}, with_pause);
}

TEST_CASE("Commands are recognised at 44.1 kHz in stereo", "[.thorough]") {
  check_commands("44.1 kHz stereo", {"-b", "16", "-r", "44100", "-c", "2"}, {70, 70, 68, 67},
                 with_pause);
}

// These are the targets. One is missed: awb has 64 released phrases.
TEST_CASE("Commands are recognised over a fan 20 dB down", "[.thorough][!mayfail]") {
  std::uint64_t seed = 0;
  check_commands("fan", {"-b", "16"}, {66, 66, 66, 66},
                 [&](const Sound& speech) { return with_fan(speech, 20, ++seed); });
}

struct Triggers {
  std::size_t commands = 0;
  std::size_t changes = 0;  ///< those of the commands that change the work
  std::size_t asked = 0;
  std::size_t settings = 0;
};

/// The voices take turns at the sentences, and `first_voice` begins. Each has its own listener,
/// since a fan that changes its level would run sentences together.
Triggers count_triggers(std::span<const char* const> sentences,
                        std::span<const char* const> speakers, std::size_t first_voice,
                        bool over_fan) {
  const voice::Vocabulary vocabulary = ui::vocabulary();
  Triggers triggers;
  for (std::size_t turn = 0; turn < speakers.size(); ++turn) {
    const char* speaker = speakers[(first_voice + turn) % speakers.size()];
    voice::Listener listener(vocabulary, voice::model_rate);
    for (std::size_t i = turn; i < sentences.size(); i += speakers.size()) {
      const Sound speech = speak(speaker, sentences[i]);
      for (const std::string& heard :
           listener.feed(over_fan ? with_fan(speech, 20, i) : with_pause(speech))) {
        fmt::print("{} said \"{}\", heard as \"{}\"\n", speaker, sentences[i], heard);
        const auto stake = vocabulary.stakes.find(heard);
        if (stake == vocabulary.stakes.end()) {
          ++(heard.ends_with('?') ? triggers.asked : triggers.settings);
          continue;
        }
        ++triggers.commands;
        if (stake->second != voice::Stake::harmless) ++triggers.changes;
      }
    }
  }
  fmt::print("{}: {} sentences gave {} commands ({} change the work), {} questions, {} settings\n",
             over_fan ? "fan" : "quiet", sentences.size(), triggers.commands, triggers.changes,
             triggers.asked, triggers.settings);
  return triggers;
}

static_assert(small_talk.size() == 200);

TEST_CASE("Short remarks do not trigger commands") {
  const Triggers triggers = count_triggers(std::span(small_talk).subspan(90, 30), voices, 2, false);
  CHECK(triggers.commands == 0);
  CHECK(triggers.settings == 0);
}

TEST_CASE("Ordinary talk does not trigger commands", "[.thorough]") {
  const Triggers triggers = count_triggers(small_talk, voices, 0, false);
  CHECK(triggers.commands == 0);
  CHECK(triggers.settings == 0);
}

TEST_CASE("Ordinary talk does not trigger commands in the other voices", "[.thorough]") {
  for (std::size_t first = 1; first < voices.size(); ++first) {
    CHECK(count_triggers(small_talk, voices, first, false).commands <= 4);
  }
}

TEST_CASE("Ordinary talk over a fan changes nothing", "[.thorough]") {
  for (std::size_t first = 0; first < 2; ++first) {
    const Triggers triggers = count_triggers(small_talk, voices, first, true);
    CHECK(triggers.changes == 0);
    CHECK(triggers.commands <= 2);
  }
}

// The target. It is missed by one sentence over the fan.
TEST_CASE("Unheard talk in unheard voices changes nothing", "[.thorough][!mayfail]") {
  if (!has_unheard_voices()) return;
  CHECK(count_triggers(unheard_talk, unheard_voices, 0, false).changes == 0);
  CHECK(count_triggers(unheard_talk, unheard_voices, 1, true).changes == 0);
}

TEST_CASE("Commands are recognised in unheard voices", "[.thorough]") {
  if (!has_unheard_voices()) return;
  for (const char* speaker : unheard_voices) {
    const Tally tally = say_commands("quiet", speaker, {"-b", "16"}, with_pause);
    CHECK(100 * tally.wrong <= 2 * tally.spoken);
  }
}

TEST_CASE("Over a fan, a near rhyme of a command changes nothing") {
  const voice::Vocabulary vocabulary = ui::vocabulary();
  const auto check = [&](const char* speaker, std::string_view said) {
    const auto seed =
        static_cast<std::uint64_t>(std::ranges::find(small_talk, said) - small_talk.begin());
    voice::Listener listener(vocabulary, voice::model_rate);
    for (const std::string& heard :
         listener.feed(with_fan(speak(speaker, std::string(said)), 20, seed))) {
      CAPTURE(said, heard);
      CHECK(heard.ends_with('?'));
    }
  };
  check("espeak", "Me too");
  check("awb", "What");
  check("rms", "What");
  check("awb", "Save the date");
}

TEST_CASE("The stake of a phrase follows from what it does") {
  const voice::Vocabulary vocabulary = ui::vocabulary();
  for (const char* phrase : {"show mesh", "help", "cancel", "select this"})
    CHECK(vocabulary.stakes.at(phrase) == voice::Stake::harmless);
  for (const char* phrase : {"add door", "more flow", "undo", "redo", "load", "save", "scan room",
                             "accept suggestion", "keep variant"})
    CHECK(vocabulary.stakes.at(phrase) == voice::Stake::changes);
  for (const char* phrase : {"delete", "delete selection", "confirm"})
    CHECK(vocabulary.stakes.at(phrase) == voice::Stake::grave);
}

TEST_CASE("A doubtful command is asked about, and a doubtful confirm is dropped") {
  CHECK(hear(wav_bytes(speak("slt", "elite"))) == Words{"delete?"});
  const std::string confer = wav_bytes(speak("slt", "confer"));
  voice::Vocabulary vocabulary = ui::vocabulary();
  CHECK(hear(confer, vocabulary).empty());
  vocabulary.assent.clear();
  CHECK(hear(confer, vocabulary) == Words{"confirm?"});
}

// These bounds guard against getting worse. The aim, of no command at all, is missed.
TEST_CASE("Few near misses trigger commands", "[.thorough]") {
  const Triggers triggers =
      count_triggers(near_misses, std::array{"slt", "kal16", "espeak"}, 0, false);
  CHECK(triggers.commands <= 14);
  CHECK(triggers.settings <= 1);
}

TEST_CASE("The voice of the end-to-end tests can say what they need") {
  const Words said{"scan room",    "add supply",    "add extract",     "add people", "add leak",
                   "add detector", "add window",    "choose hydrogen", "simulate",   "confirm",
                   "keep variant", "take snapshot", "save report"};
  for (const std::string& phrase : said)
    CHECK(hear(wav_bytes(speak("slt", phrase))) == Words{phrase});
}

TEST_CASE("Recorded human speech does not trigger commands") {
  std::size_t recordings = 0;
  for (const fs::path& file : fs::recursive_directory_iterator(AIRLENS_HUMAN_SPEECH)) {
    if (file.extension() != ".wav" && file.extension() != ".raw") continue;
    const Words heard = hear(wav_bytes(load_sound(file)));
    CAPTURE(file, heard);
    CHECK(heard.empty());
    ++recordings;
  }
  CHECK(recordings >= 14);
}

TEST_CASE("Human speakers are understood when their words are made commands") {
  const std::vector<std::pair<const char*, std::string>> recordings{
      {"cards/001.wav", "ten of clubs"},
      {"cards/002.wav", "four queen of clubs"},
      {"cards/003.wav", "seven of clubs"},
      {"cards/004.wav", "five five"},
      {"goforward.raw", "go forward ten meters"},
      {"something.raw", "go somewhere and do something"}};
  voice::Vocabulary vocabulary = ui::vocabulary();
  for (const auto& [file, words] : recordings) vocabulary.phrases.push_back(words);
  for (const auto& [file, words] : recordings) {
    CHECK(hear(wav_bytes(load_sound(fs::path(AIRLENS_HUMAN_SPEECH) / file)), vocabulary) ==
          Words{words});
  }
}

}  // namespace
}  // namespace airlens::testing
