// The sentences of a vocabulary, as a finite-state grammar.
#pragma once

#include <string>
#include <vector>

#include "app/voice/model.hpp"
#include "app/voice/vocabulary.hpp"

namespace airlens::voice {

struct Grammar {
  static constexpr int start = 0;
  static constexpr int end = 1;

  struct Arc {
    int from = 0;
    int to = 0;
    std::string word;  ///< empty if nothing is said
    double cost = 0;   ///< in the units of a log likelihood
  };

  int states = 2;
  std::vector<Arc> arcs;
  WordSet optional_words;  ///< those of choices, which a model need not know
};

/// Also holds each setting without its value, which would otherwise pass for the nearest phrase.
/// A phrase with no words is a base::Failure.
Grammar grammar_of(const Vocabulary& vocabulary);

}  // namespace airlens::voice
