#include "app/voice/model.hpp"

#include <array>
#include <fstream>

#include <fmt/core.h>

#include "base/environment.hpp"
#include "base/text.hpp"

namespace airlens::voice {
namespace fs = std::filesystem;
namespace {

constexpr const char* dictionary_file = "cmudict-en-us.dict";

/// In the dictionary's form: words that it lacks, and common ways to say some that it has.
constexpr auto added_entries = std::to_array<std::string_view>({
    "biogas B AY OW G AE S",
    "cancel K AE N S IH L",
    "diffuser D IH F Y UW Z ER",
    "door D OW ER",
    "eighty EY D IY",
    "ethane IY TH EY N",
    "fifty F IH F D IY",
    "forty F AO R D IY",
    "garage G AE R AA ZH",
    "half HH AA F",
    "hexafluoride HH EH K S AH F L AO R AY D",
    "isobutane AY S OW B Y UW T EY N",
    "kilopascal K IH L OW P AE S K AE L",
    "kilopascals K IH L OW P AE S K AE L Z",
    "kilopascals K IH L AH P AE S K AH L Z",
    "laboratory L AH B AO R AH T R IY",
    "megapascal M EH G AH P AE S K AE L",
    "megapascals M EH G AH P AE S K AE L Z",
    "megapascals M EH G AH P AE S K AH L Z",
    "methane M IY TH EY N",
    "millibars M IH L AH B AA R Z",
    "navier N AE V IY EY",
    "navier N EY V IY ER",
    "ninety N AY N D IY",
    "nought N AO T",
    "nought N AA T",
    "pascal P AE S K AH L",
    "pascals P AE S K AE L Z",
    "pascals P AE S K AA L Z",
    "pascals P AE S K AH L Z",
    "people P IY P IH L",
    "seventy S EH V AH N D IY",
    "sixty S IH K S D IY",
    "streamlines S T R IY M L AY N Z",
    "sulphide S AH L F AY D",
    "vapour V EY P ER",
});

/// "a hundred", said this way, cannot be told from "eight hundred".
constexpr std::string_view dropped_entry = "a(2)";

}  // namespace

fs::path model_folder() {
  const fs::path given = base::variable("AIRLENS_SPEECH_MODEL");
  return given.empty() ? base::program_folder() / AIRLENS_SPEECH_MODEL : given;
}

std::string model_problem() {
  for (const char* name :
       {dictionary_file, language_file, "en-us/feat.params", "en-us/mdef", "en-us/means",
        "en-us/noisedict", "en-us/sendump", "en-us/transition_matrices", "en-us/variances"}) {
    const fs::path file = model_folder() / name;
    if (std::ifstream(file).peek() == std::ifstream::traits_type::eof()) {
      return fmt::format(
          "the speech model is missing (cannot read {}); install the package pocketsphinx-en-us, "
          "or set AIRLENS_SPEECH_MODEL to its folder",
          file.string());
    }
  }
  return {};
}

Pronunciations look_up(const WordSet& words) {
  Pronunciations found;
  // A line is "word PHONES", or "word(2) PHONES" for a second way to say it.
  const auto consider = [&](std::string_view phones) {
    const std::string_view entry = base::take_word(phones);
    const auto word = words.find(entry.substr(0, entry.find('(')));
    if (word != words.end() && entry != dropped_entry)
      found[*word].emplace_back(base::trimmed(phones));
  };
  std::ifstream dictionary(model_folder() / dictionary_file);
  for (std::string line; std::getline(dictionary, line);) consider(line);
  for (const std::string_view line : added_entries) consider(line);
  return found;
}

}  // namespace airlens::voice
