// Finds a leak from the readings of a few sensors, by one adjoint solve for each on the frozen flow
// of the room. docs/locate.md has the method.
#pragma once

#include "analysis/inverse/finding.hpp"

namespace airlens::inverse {

struct Settings {
  double accuracy = model::Probe::usual_accuracy;  ///< of the sensors whose probes give none
  std::optional<double> resolution{};              ///< of the readings; as they show it if absent
  bool keeps_sources = false;  ///< the case's are known, and a further one is sought
};

/// What need not be found again.
struct Groundwork {
  std::shared_ptr<const model::Site> site{};
  std::shared_ptr<const fields::Result> solved{};  ///< whose flow may serve, if it is on a grid
  std::shared_ptr<const Finding> earlier{};        ///< from other readings or another case
};

/// A case that it cannot search is an InputError.
void check_searchable(const model::Case& study);

Finding locate(const model::Case& study, Readings readings, const Settings& settings = {},
               const base::Progress& progress = {}, const Groundwork& groundwork = {});

}  // namespace airlens::inverse
