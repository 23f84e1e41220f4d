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

  /// Goes on at that time from the `earlier` switches.
  Controls(const model::Case& study, std::vector<fields::Switch> earlier, double time);

  /// Takes the volume fraction at each probe, at the start and after each step. Returns whether
  /// anything was switched.
  bool watch(double time, std::span<const double> readings);

  /// Steps of this length (s) close in on the next switch, going by the readings' trend. That is
  /// not known yet when only a short time has passed `since` anything changed.
  double longest_step(double since) const;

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
