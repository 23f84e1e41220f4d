// Solves a case with OpenFOAM.
#pragma once

#include "foam/hosts.hpp"
#include "foam/targets.hpp"
#include "study/solve.hpp"

namespace airlens::foam {

struct Settings {
  /// If absent: the hosts' slots, or else `cores` as far as the mesh can keep them busy.
  std::optional<unsigned> ranks;
  unsigned cores = 1;
  Hosts hosts;
  unsigned iterations = usual_iterations;
};

/// The OpenFOAM case goes into `folder`, where it stays with its logs, also if the run fails.
study::Result solve(const study::Case& study, const std::filesystem::path& folder,
                    const Settings& settings, const core::Progress& progress = {});

}  // namespace airlens::foam
