// Units as people say them.
#pragma once

#include <string_view>
#include <vector>

#include "app/voice/sentence.hpp"
#include "app/voice/vocabulary.hpp"

namespace airlens::voice {

struct SpokenUnit {
  Sentence words;
  std::string_view symbol;  ///< for base::parse_quantity; empty for things that are only counted
};

/// All that may follow the number of `setting`.
std::vector<SpokenUnit> spoken_units(const Setting& setting);

}  // namespace airlens::voice
