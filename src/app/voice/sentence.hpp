#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace airlens::voice {

/// Words as the model's dictionary spells them.
using Sentence = std::vector<std::string>;

/// In lower case, and parted at blanks and hyphens.
Sentence words_of(std::string_view text);

/// Every sentence that fits a pattern such as "feet|foot per|a second".
std::vector<Sentence> sentences_of(std::string_view pattern);

}  // namespace airlens::voice
