// All the leaks, followed side by side, so that none is solved for longer than matters.
#pragma once

#include <atomic>

#include "analysis/siting/release.hpp"

namespace airlens::siting {

class Survey {
 public:
  /// `room` is a case with no source, with its domain. This solves each leak's flow, or one flow
  /// for all where they share a mesh. `progress` has the stage "flow".
  Survey(fields::Result room, std::vector<Leak> leaks, Sensor sensor, unsigned threads,
         const base::Progress& progress);

  /// Takes every leak to `seconds` after its start.
  void follow(double seconds);
  double followed() const { return followed_; }

  /// Whether more time would bring no further alarm.
  bool has_settled() const;
  void close();

  /// One more leak in the same room, which is no part of the survey.
  std::unique_ptr<Release> release_of(const Leak& leak) const;

  const std::vector<Leak>& leaks() const { return leaks_; }
  const Release& release(std::size_t leak) const { return *releases_[leak]; }

  /// The time to alarm of each leak, for a detector at `point`.
  std::vector<double> times_at(Vec3 point) const;

  /// The same for the first of several to sound.
  std::vector<double> first_times(std::span<const Vec3> points, double strength = 1) const;

  /// Calls `work` with each leak's number, on the survey's threads.
  void for_each_leak(const std::function<void(std::size_t)>& work);

 private:
  bool shares_domain(const model::Case& study) const;

  fields::Result room_;
  std::vector<Leak> leaks_;
  Sensor sensor_;
  unsigned threads_;
  std::shared_ptr<std::atomic<bool>> stop_ = std::make_shared<std::atomic<bool>>(false);
  base::Progress quiet_;
  std::vector<std::unique_ptr<Release>> releases_;
  double followed_ = 0;
};

}  // namespace airlens::siting
