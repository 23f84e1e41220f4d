// Where the detectors go, and how well they do there. A time is in s from the start of its leak, or
// `never`, and a worst time is that of the leak which is found last.
#pragma once

#include "analysis/figures/flammable_cloud.hpp"
#include "analysis/siting/baselines.hpp"
#include "analysis/siting/survey.hpp"
#include "model/limits.hpp"

namespace airlens::siting {

/// What a leak has done by its alarm, or else by the end of the time for which it was followed.
struct Harm {
  double released = 0;                      ///< m3
  double highest = 0;                       ///< the volume fraction anywhere on the mesh
  std::optional<figures::CloudSize> cloud;  ///< over the lower flammable limit, if it has one
  bool is_cloud_negligible = true;
  double exposure_time = never;  ///< until the breathing zone passes the lowest exposure limit
  double oxygen_time = never;    ///< the same for the limit on oxygen
};

struct Finding {
  std::optional<std::size_t> detector;  ///< the first to sound
  double time = never;
  double backup_time = never;  ///< of the second
  double alone_time = never;   ///< of a detector that is placed for this leak alone
  double peak = 0;             ///< the most that any allowed place has shown, if that is never
  Harm harm;
};

/// The worst time if things are not quite as they were solved.
struct Margins {
  double one_failed = never;
  double detectors_moved = never;  ///< by the request's offset, each in its worst direction
  double leak_moved = never;       ///< one leak by as much, away from its detector
  std::size_t moved_leak = 0;
  double half_the_gas = never;
  /// Of leaks anywhere: the place that is farthest from the detectors, which were not chosen for
  /// it.
  std::optional<Vec3> remote_place;
  double remote_leak = never;

  bool is_fragile() const { return std::max({detectors_moved, leak_moved, half_the_gas}) == never; }
};

struct Rival {
  Placement places;
  double worst = never;
};

struct Outcome {
  Request request;
  model::Limit alarm;
  model::Case equipped;  ///< the given case, with the detectors as probes, the alarm and the model
  std::shared_ptr<const Survey> survey;  ///< closed
  Placement places;
  std::vector<Finding> findings;  ///< for each of the survey's leaks
  double worst = never;
  bool is_exact = true;
  std::vector<double> worst_by_count;  ///< for 1 detector, 2, and up to as many as were asked for
  Rival even;
  Rival random;
  Rival probes;  ///< the case's own
  Margins margins;
  std::size_t candidates = 0;
  double spacing = 0;      ///< m between those
  double scatter_gap = 0;  ///< see Scatter
  double noisy_share = 0;  ///< see Region
  bool has_switched_model = false;
  bool has_settled = false;  ///< a time that is `never` is so for good
  model::Warnings warnings;

  const std::vector<Leak>& leaks() const { return survey->leaks(); }

  /// Of the first leak: its room, mesh and flow.
  const fields::Result& room() const { return survey->release(0).result(); }
};

/// "D1" for the first.
inline std::string detector_tag(std::size_t detector) { return "D" + std::to_string(detector + 1); }

}  // namespace airlens::siting
