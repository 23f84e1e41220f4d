// What some readings say of a leak.
#pragma once

#include "analysis/inverse/next_place.hpp"
#include "analysis/inverse/region.hpp"
#include "base/names.hpp"

namespace airlens::inverse {

enum class State : std::uint8_t {
  found,
  vague,    ///< the region can be trusted, but is wide
  unknown,  ///< the method does not hold, so neither does its region
  none      ///< the readings show no leak
};
inline constexpr base::Names<State, 4> states{{"found", "vague", "unknown", "none"}};

struct Interval {
  double low = 0;
  double high = 0;
};

/// The intervals hold the truth with the `region_chance`.
struct Leak {
  Vec3 at;
  double radius = 0;  ///< m round that, with the same chance
  double rate = 0;    ///< m3/s
  Interval rates;
  std::optional<Interval> began;  ///< s on the log's clock, if that could be sought
  Region region;
  std::vector<double> chances;  ///< of each place
  double visibility = 1;        ///< the highest excess, over that of a perfectly mixed room
  double near_it = 0;           ///< the volume fraction that it adds at its own place, roughly
};

/// To whoever measures.
struct Danger {
  std::string sentence;   ///< empty if there is none
  bool is_grave = false;  ///< nobody may go in
};

struct Finding {
  State state = State::none;
  std::string why;           ///< sentences
  std::optional<Leak> leak;  ///< absent if none is seen
  double unseen_rate = 0;    ///< then the m3/s that would be seen in nine tenths of the room
  std::optional<NextPlace> next;
  Danger danger;  ///< its sentence is also the first warning
  model::Warnings warnings;

  Readings readings;
  Evidence evidence;
  BestFit fit;
  double degrees_of_freedom = 0;
  bool is_arriving = false;  ///< as in Timing
  double swing_error = 0;
  double mixing_factor = 1;                 ///< the fitted diffusivity over the estimate
  std::vector<std::vector<double>> fitted;  ///< for each of the readings, what the best fit gives

  fields::Result flow;  ///< the case without the leak
  std::shared_ptr<const Places> places;

  bool has_sound_region() const { return state == State::found || state == State::vague; }
  bool is_steady() const { return evidence.observations.front().means.front().times.empty(); }
};

}  // namespace airlens::inverse
