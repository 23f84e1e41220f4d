// Detectors that switch vents and doors.
#pragma once

#include "fields/building.hpp"

namespace airlens::network {

inline constexpr std::size_t max_switches = 2000;

/// The case at that time, after those of the `switches` that are not later. Of two controls that
/// are on and switch one thing, the later in the case counts.
model::Case settings_at(const model::Case& study, double time,
                        std::span<const fields::Switch> switches);

class Controls {
 public:
  /// Keeps a reference to `study`.
  explicit Controls(const model::Case& study);

  /// Takes the volume fraction at each probe, at the start and after each step. Returns whether
  /// anything was switched.
  bool watch(double time, std::span<const double> readings);

  /// A step of this length (s) ends just after the next switch, going by the readings' trend.
  double longest_step() const;

  const std::vector<fields::Switch>& switches() const { return switches_; }

 private:
  struct State {
    std::size_t probe = 0;
    bool on = false;
    std::optional<double> due;  ///< when its delay is over
    double reading = 0;
    double slope = 0;  ///< of that, a second
  };

  const model::Case* study_;
  std::vector<State> states_;
  std::vector<fields::Switch> switches_;
  double time_ = 0;
};

}  // namespace airlens::network
