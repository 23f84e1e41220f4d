// What may be said: whole phrases, and settings of the form "set <words> to <value>".
#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "base/units.hpp"

namespace airlens::voice {

struct Choice {
  std::string spoken;  ///< "carbon dioxide"; if the model cannot say it, it is left out
  std::string value;   ///< "CO2"
};

/// Takes a number if it has `dimensions`, and one of its `choices` if it has those.
struct Setting {
  std::string words;
  /// Those whose units may be said. `number` asks for a whole number, and only a temperature may
  /// be negative.
  std::vector<base::Dimension> dimensions = {};
  std::vector<std::string> counted = {};  ///< may follow the number, and are dropped: "people"
  std::vector<Choice> choices = {};
};

/// What a phrase does to the user's work. The more it does, the more clearly it must be heard.
enum class Stake : std::uint8_t { harmless, changes, grave };

struct Vocabulary {
  Vocabulary(std::vector<std::string> all_phrases, std::vector<Setting> all_settings = {})
      : phrases(std::move(all_phrases)), settings(std::move(all_settings)) {}
  Vocabulary(std::initializer_list<std::string> all_phrases) : phrases(all_phrases) {}

  std::vector<std::string> phrases;
  std::vector<Setting> settings;
  std::map<std::string, Stake, std::less<>> stakes;  ///< a phrase that is not here is harmless
  /// The phrase that says yes to a doubtful one, and so is dropped if it is doubtful itself.
  std::string assent;
};

}  // namespace airlens::voice
