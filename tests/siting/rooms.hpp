// Cases with leaks, and a judge of placements that knows nothing of how they were chosen.
#pragma once

#include <fmt/ranges.h>

#include "analysis/figures/figures.hpp"
#include "analysis/siting/siting.hpp"
#include "formats/case_file.hpp"
#include "run/run.hpp"
#include "support/testing.hpp"

namespace airlens::testing {

/// A 5 x 4 x 2.5 m room with three air changes an hour, on a coarse mesh. `more` is TOML.
inline model::Case aired_room(std::string_view more) {
  return formats::parse_case(std::string(more) + R"(
    [room]
    box = [5, 4, 2.5]
    [mesh]
    size = 0.4
    [[vent]]
    kind = "inflow"
    at = [0, 1, 1.8]
    size = [0.6, 0.6]
    flow = "150 m3/h"
    [[vent]]
    kind = "outflow"
    at = [5, 3, 1.2]
    size = [0.5, 0.5]
  )",
                             "");
}

/// Of a gas with no weight.
inline model::Case three_leaks() {
  return aired_room(R"(
    source = [{ at = [1, 3, 1], rate = "6 L/min", name = "valve" },
              { at = [2.4, 1, 0.6], rate = "8 L/min" },
              { at = [4, 2.8, 1.5], rate = "5 L/min", start = 30 }]
    gas = { name = "tracer", relative_density = 1 }
    limits = { alarm = ["300 ppm", "100 ppm"] }
    transport = { duration = "10 min" }
  )");
}

/// For each placement, the time to alarm of each source alone, by run::solve with probes.
inline std::vector<std::vector<double>> times_by_runs(
    const model::Case& study, double level, std::span<const siting::Placement> placements) {
  std::vector<std::vector<double>> times(placements.size());
  model::Case alone = study;
  alone.limits.alarms = {level};
  alone.probes.clear();
  for (const siting::Placement& places : placements) {
    for (const Vec3 at : places) alone.probes.push_back({std::to_string(alone.probes.size()), at});
  }
  for (const model::Source& source : study.sources) {
    alone.sources = {source};
    const figures::Figures figures = figures::figures_of(run::solve(alone));
    auto probe = figures.gas->probes.begin();
    for (std::size_t k = 0; k < placements.size(); ++k) {
      double first = siting::never;
      for (std::size_t count = placements[k].size(); count-- > 0; ++probe)
        first = std::min(first, probe->alarms[0].reached_at.value_or(siting::never));
      times[k].push_back(first - source.start);
    }
  }
  return times;
}

inline std::string all_warnings(const siting::Outcome& outcome) {
  return fmt::format("{}", fmt::join(outcome.warnings, "\n"));
}

}  // namespace airlens::testing
