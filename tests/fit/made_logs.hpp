// Logs of a well-mixed room whose air changes are known, and how well they are fitted.
#pragma once

#include "analysis/decay/decays.hpp"

namespace airlens::testing {

/// A spell in which the room tends to one level at one rate.
struct Phase {
  double hours = 0;
  double air_changes = 1;
  double level_ppm = 420;
};

struct Instrument {
  double step = 60;        ///< s
  double noise_ppm = 0;    ///< white
  double noise_share = 0;  ///< white, of the reading
  double wander_ppm = 0;
  double wander_time = 600;  ///< s
  double lag = 0;            ///< s
  double offset_ppm = 0;
  double spike_chance = 0;
  double gap_chance = 0;  ///< that the next ten readings are lost
};

/// In whole ppm, as loggers have them.
logs::Log made_log(double first_ppm, const std::vector<Phase>& phases, const Instrument& instrument,
                   std::uint64_t seed = 1);

enum class Trial : std::uint8_t {
  one_decay,  ///< with white noise
  cycles,     ///< three of build-up and decay, with white noise
  realistic,  ///< the same with wander, lag, offset, spikes, gaps, and people who may stay
  office,     ///< a day with white noise, at whose end eight people leave one by one
};

struct Score {
  std::size_t made = 0;  ///< decays
  std::size_t found = 0;
  double median_error = 0;    ///< as a share of the truth
  double coverage = 0;        ///< of the intervals
  std::size_t misshapen = 0;  ///< decays with a remark that people may have left one by one
  std::size_t far_out = 0;    ///< those whose interval misses, and whose rate is out by over 15%
  std::size_t far_out_unremarked = 0;  ///< of those, with no remark at all
};

/// Over 200 logs of 0.2 to 10 air changes an hour, read every 1 to 5 minutes.
Score score_of(Trial trial, const decay::Assumptions& assumptions, std::uint64_t first_seed);

}  // namespace airlens::testing
