#include "app/voice/decision.hpp"

#include <algorithm>
#include <limits>

namespace airlens::voice {
namespace {

// Each limit is on a difference of log likelihoods.

/// How far the command may trail the phone loop, for each frame of its words.
constexpr double phone_slack = 2.5;

/// How far any of its silences may trail the phone loop. More means that something was said there.
constexpr double silence_slack = 55;

/// How far a phrase may trail a setting, or the start of one, and still be preferred.
constexpr double setting_slack = 15;

// How far it must lead everyday English, which pays for the rarity of its words. A lead grows with
// each word, so these bear hardest on short phrases.
constexpr double lead_to_ask = 35;
constexpr double lead_to_act = 42;
constexpr double lead_to_change_in_noise = 57;  ///< noise hides the consonants that part rhymes
constexpr double lead_if_grave = 75;

/// A phrase that changes the work must lead by more once it trails the phone loop by this much for
/// each frame: where nothing fits well, a lead over English says little.
constexpr double poor_fit = 1.3;
constexpr double lead_for_poor_fit = 60;

/// The share of everyday English's own misfit that is taken off that lead. Among thousands of words
/// one always fits a long or unclear sound by chance; in a short, clear one a better fit is meant.
constexpr double chance_share = 0.1;

/// Sound in a silence counts more than once, as the mark of a longer word: "bad" for "add".
constexpr double unexplained_weight = 1.5;

double total_score(const Reading& reading) {
  double score = 0;
  for (const Segment& segment : reading) score += segment.score;
  return score;
}

/// The part of a reading's score that falls in the frames from `begin` to before `end`.
double score_during(const Reading& reading, int begin, int end) {
  double score = 0;
  for (const Segment& segment : reading) {
    const int shared = std::min(segment.end, end) - std::max(segment.begin, begin);
    if (shared > 0) score += segment.score * shared / (segment.end - segment.begin);
  }
  return score;
}

/// The most by which a silence of the command trails the phones: sound that it leaves unexplained.
double unexplained(const Reading& command, const Reading& phones) {
  double most = 0;
  for (const Segment& segment : command) {
    if (!segment.word.empty()) continue;
    most = std::max(most, score_during(phones, segment.begin, segment.end) - segment.score);
  }
  return most;
}

/// By how much the command trails the phones, for each frame of its words.
double lag(const Reading& command, const Reading& phones) {
  int spoken_frames = 0;
  for (const Segment& segment : command) {
    if (!segment.word.empty()) spoken_frames += segment.end - segment.begin;
  }
  return (total_score(phones) - total_score(command)) / std::max(spoken_frames, 1);
}

double lead_over_talk(const Reading& command, const Reading& talk, const Reading& phones) {
  if (talk.empty()) return std::numeric_limits<double>::max();
  double lead =
      total_score(command) - total_score(talk) - unexplained_weight * unexplained(command, phones);
  for (const Segment& segment : talk) lead -= segment.prior;
  for (const Segment& segment : command) {
    if (segment.word.empty()) continue;
    lead += segment.prior - chance_share * score_during(talk, segment.begin, segment.end);
  }
  return lead;
}

double lead_to_be_sure(Stake stake, bool in_noise, double phone_lag) {
  if (stake == Stake::harmless) return lead_to_act;
  const double extra = lead_for_poor_fit * std::max(phone_lag - poor_fit, 0.0);
  if (stake == Stake::grave) return lead_if_grave + extra;
  return (in_noise ? lead_to_change_in_noise : lead_to_act) + extra;
}

}  // namespace

double mean_score(const Reading& reading) {
  if (reading.empty()) return std::numeric_limits<double>::lowest();
  return total_score(reading) / reading.back().end;
}

bool keeps_up_with_phones(const Reading& command, const Reading& phones) {
  return unexplained(command, phones) <= silence_slack && lag(command, phones) < phone_slack;
}

bool beats_phones(const Reading& command, const Reading& phones) {
  return total_score(command) > total_score(phones);
}

bool keeps_up_with_setting(const Reading& phrase, const Reading& setting) {
  return !phrase.empty() && total_score(phrase) + setting_slack > total_score(setting);
}

Trust trust_in(const Reading& command, const Reading& talk, const Reading& phones, Stake stake,
               bool in_noise) {
  const double lead = lead_over_talk(command, talk, phones);
  if (lead > lead_to_be_sure(stake, in_noise, lag(command, phones))) return Trust::sure;
  return lead > lead_to_ask ? Trust::doubtful : Trust::none;
}

}  // namespace airlens::voice
