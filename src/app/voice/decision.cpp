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

/// How far it must lead everyday English, which pays for the rarity of its words.
constexpr double lead_over_talk = 42;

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

}  // namespace

double mean_score(const Reading& reading) {
  if (reading.empty()) return std::numeric_limits<double>::lowest();
  return total_score(reading) / reading.back().end;
}

bool keeps_up_with_phones(const Reading& command, const Reading& phones) {
  int spoken_frames = 0;
  for (const Segment& segment : command) {
    if (!segment.word.empty()) spoken_frames += segment.end - segment.begin;
  }
  return unexplained(command, phones) <= silence_slack &&
         total_score(phones) - total_score(command) < phone_slack * spoken_frames;
}

bool beats_phones(const Reading& command, const Reading& phones) {
  return total_score(command) > total_score(phones);
}

bool beats_talk(const Reading& command, const Reading& talk, const Reading& phones) {
  if (talk.empty()) return true;
  double lead =
      total_score(command) - total_score(talk) - unexplained_weight * unexplained(command, phones);
  for (const Segment& segment : talk) lead -= segment.prior;
  double misfit = 0;
  for (const Segment& segment : command) {
    if (segment.word.empty()) continue;
    lead += segment.prior;
    misfit -= score_during(talk, segment.begin, segment.end);
  }
  return lead > lead_over_talk - chance_share * misfit;
}

}  // namespace airlens::voice
