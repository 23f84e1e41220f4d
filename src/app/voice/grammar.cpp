#include "app/voice/grammar.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <utility>

#include "app/voice/numbers.hpp"
#include "app/voice/spoken_units.hpp"
#include "base/error.hpp"

namespace airlens::voice {
namespace {

/// For each word of a number. Without it, a breath or a drawn-out vowel becomes one more digit.
constexpr double number_word_cost = 20;

/// More for "thirteen" to "nineteen". Values are more often round, and noise or a following nasal
/// lends "fifty" the end of "fifteen".
constexpr double teen_cost = 8;
constexpr double closing_teen_cost = 25;  ///< "four hundred and fifteen" is rarer still

/// For leaving out the unit, which would otherwise pass for more of the number.
constexpr double no_unit_cost = 20;

/// One setting among dozens is less likely than a phrase that sounds the same.
constexpr double setting_cost = 20;

constexpr auto article = std::to_array<std::string_view>({"a"});

/// Each method adds the ways to get from state `from` to state `to` by saying something.
class GrammarBuilder {
 public:
  int state() { return grammar_.states++; }

  void skip(int from, int to, double cost = 0) { grammar_.arcs.push_back({from, to, {}, cost}); }

  /// Sentences from one state share the states of their common beginning.
  void say(int from, int to, const Sentence& words) {
    for (const std::string& word : std::span(words).first(words.size() - 1)) {
      const auto [branch, is_new] = branches_.try_emplace({from, word}, grammar_.states);
      if (is_new) grammar_.arcs.push_back({from, state(), word, 0});
      from = branch->second;
    }
    grammar_.arcs.push_back({from, to, words.back(), 0});
  }

  void say_any(int from, int to, std::string_view pattern) {
    for (const Sentence& words : sentences_of(pattern)) say(from, to, words);
  }

  void begin_value(int from, int to) { grammar_.arcs.push_back({from, to, "to", setting_cost}); }

  void value(int from, int to, const Setting& setting) {
    for (const Choice& choice : setting.choices) {
      const Sentence words = words_of(choice.spoken);
      say(from, to, words);
      grammar_.optional_words.insert(words.begin(), words.end());
    }
    if (setting.dimensions.empty()) return;
    const auto has = [&](base::Dimension dimension) {
      return std::ranges::count(setting.dimensions, dimension) > 0;
    };
    const int unit = state();
    if (has(base::Dimension::number)) {
      whole(from, unit);
    } else if (has(base::Dimension::temperature)) {
      const int magnitude = state();
      skip(from, magnitude);
      say_any(from, magnitude, "minus|negative");
      decimal(magnitude, unit);
    } else {
      decimal(from, unit);
    }
    skip(unit, to, has(base::Dimension::number) ? 0 : no_unit_cost);
    for (const SpokenUnit& spoken : spoken_units(setting)) say(unit, to, spoken.words);
  }

  Grammar finish() { return std::move(grammar_); }

 private:
  void number_word(int from, int to, std::span<const std::string_view> words,
                   double for_teens = 0) {
    for (const std::string_view word : words) {
      const double cost = number_word_cost + (word.ends_with("teen") ? for_teens : 0);
      grammar_.arcs.push_back({from, to, std::string(word), cost});
    }
  }

  /// 1 to 99.
  void tens(int from, int to, double for_teens) {
    const int decade = state();
    number_word(from, to, std::span(small_numbers).subspan(1), for_teens);
    number_word(from, decade, tens_from_twenty);
    ones(decade, to);
    skip(decade, to);
  }

  /// "hundred", "hundred five" or "hundred and five".
  void from_hundred_on(int from, int to) {
    const int hundred = state();
    const int rest = state();
    say(from, hundred, {"hundred"});
    skip(hundred, to);
    skip(hundred, rest);
    say(hundred, rest, {"and"});
    tens(rest, to, closing_teen_cost);
  }

  /// 1 to 9.
  void ones(int from, int to) { number_word(from, to, std::span(small_numbers).subspan(1, 9)); }

  /// 1 to 999.
  void group(int from, int to) {
    const int hundreds = state();
    tens(from, to, teen_cost);
    ones(from, hundreds);
    number_word(from, hundreds, article);
    from_hundred_on(hundreds, to);
  }

  /// 0 to 999,999.
  void whole(int from, int to) {
    say_any(from, to,
            "zero|nought");  // At no cost: more values begin "nought point" than "one point".
    const int first = state();
    group(from, first);
    skip(first, to);

    // "Fifteen hundred" and "twenty five hundred", but nobody says "fifty hundred".
    const int hundreds = state();
    const int decade = state();
    number_word(from, hundreds, std::span(small_numbers).subspan(11));
    number_word(from, decade, tens_from_twenty);
    ones(decade, hundreds);
    from_hundred_on(hundreds, to);

    const int thousands = state();
    const int thousand = state();
    const int rest = state();
    skip(first, thousands);
    number_word(from, thousands, article);
    say(thousands, thousand, {"thousand"});
    skip(thousand, to);
    ones(thousand, hundreds);
    skip(thousand, rest);
    say(thousand, rest, {"and"});
    tens(rest, to, closing_teen_cost);
  }

  void decimal(int from, int to) {
    const int integer = state();
    whole(from, integer);
    skip(integer, to);
    say_any(integer, to, "and a half");
    say_any(from, to, "half a|an");

    const int point = state();
    const int digit = state();
    say(from, point, {"point"});
    say(integer, point, {"point"});
    number_word(point, digit, std::span(small_numbers).first(10));
    number_word(point, digit, std::to_array<std::string_view>({"oh", "nought"}));
    skip(digit, point);
    skip(digit, to);
  }

  Grammar grammar_;
  std::map<std::pair<int, std::string>, int> branches_;
};

}  // namespace

Grammar grammar_of(const Vocabulary& vocabulary) {
  GrammarBuilder builder;
  for (const std::string& phrase : vocabulary.phrases) {
    const Sentence words = words_of(phrase);
    if (words.empty()) throw base::Failure("a spoken command needs at least one word");
    builder.say(Grammar::start, Grammar::end, words);
  }
  if (vocabulary.settings.empty()) return builder.finish();

  const int name = builder.state();
  builder.say_any(Grammar::start, name, "set");
  builder.say_any(Grammar::start, name, "set the");
  // Settings that take the same values share them, which keeps the grammar quick to load.
  std::vector<std::pair<const Setting*, int>> named_states;
  for (const Setting& setting : vocabulary.settings) {
    auto alike = std::ranges::find_if(named_states, [&](const auto& entry) {
      const Setting& other = *entry.first;
      return other.dimensions == setting.dimensions && other.counted == setting.counted &&
             other.choices.empty() && setting.choices.empty();
    });
    if (alike == named_states.end()) {
      const int named = builder.state();
      const int value = builder.state();
      builder.begin_value(named, value);
      builder.value(value, Grammar::end, setting);
      builder.skip(named, Grammar::end);
      builder.skip(value, Grammar::end);
      alike = named_states.emplace(alike, &setting, named);
    }
    builder.say(name, alike->second, words_of(setting.words));
  }
  return builder.finish();
}

}  // namespace airlens::voice
