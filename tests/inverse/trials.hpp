// Made-up leaks in made-up rooms, read by noisy sensors.
#pragma once

#include "analysis/inverse/locate.hpp"
#include "base/random.hpp"

namespace airlens::testing {

struct TrialRules {
  std::size_t sensors = 6;
  bool is_steady = false;
  double scatter = 0.1;     ///< of each reading
  double gain = 0;          ///< of each sensor
  double latest_start = 0;  ///< as a share of the log
  double background = 0;
  double mesh_size = 0.25;
  double true_mesh_size = 0.15;
};

struct Trial {
  model::Case study;  ///< without the leak
  model::Source leak;
  fields::Result truth;
  inverse::Readings readings;
};

/// A box or an L of 4 to 9 m, with up to two obstacles and 1 to 10 air changes an hour.
model::Case seeded_room(base::Random& random, const TrialRules& rules);

/// Anywhere in the air, 0.2 m or more from every surface.
Vec3 seeded_point(base::Random& random, const model::Case& study);

/// What the probes of a result read, with noise.
inverse::Readings noisy_readings(const fields::Result& truth, base::Random& random,
                                 const TrialRules& rules);

/// It may change both cases before they are solved.
using Adapter = std::function<void(model::Case& searched, model::Case& truth)>;

Trial seeded_trial(std::uint64_t seed, const TrialRules& rules, const Adapter& adapt = {});

bool region_holds(const inverse::Finding& finding, Vec3 point);

struct Score {
  int trials = 0;
  int hits = 0;    ///< within 0.5 m and 25%
  int held = 0;    ///< by the region
  int rates = 0;   ///< held by their interval
  int missed = 0;  ///< by a region that was said to be sound
  std::array<int, 4> states{};
  int misled = 0;  ///< "found", and over a metre off
  std::vector<double> misses;
  std::vector<double> volumes;  ///< of the region, as a share of the room

  void add(const Trial& trial, const inverse::Finding& finding);
  int count(inverse::State state) const { return states[static_cast<std::size_t>(state)]; }
  std::string text() const;
};

double median_of(std::vector<double> values);

Score score_trials(std::uint64_t first_seed, int count, const TrialRules& rules,
                   const Adapter& adapt = {});

}  // namespace airlens::testing
