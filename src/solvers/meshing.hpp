// The stages up to the mesh, which all engines share.
#pragma once

#include "base/stopwatch.hpp"
#include "fields/result.hpp"
#include "solvers/grid_plan.hpp"

namespace airlens::solvers {

/// Runs one stage unless its outcome is known, reporting and timing it.
template <class Outcome, class Seconds, class Work>
void stage(std::shared_ptr<const Outcome>& outcome, std::string_view name,
           const base::Progress& progress, Seconds& seconds, const Work& work) {
  if (outcome) return;
  progress.report(name, 0);
  base::Stopwatch watch;
  outcome = std::make_shared<const Outcome>(work());
  seconds = watch.lap();
  progress.report(name, 1);
}

/// The first stage. It checks the case, before and after its room is known.
const room::Room& find_room(fields::Result& result, const base::Progress& progress);

/// The mesh size and the step that the case leaves out.
void fill_defaults(model::Case& study, const model::Site& site);

/// Beside cells the tetrahedra are only drawn, unless there is a Poisson problem.
double tet_size(const model::Case& study, const room::Room& room);

using GridPlanner = mesh::GridFrame (*)(const model::Case&, const room::Room&);

/// Checks the case, and runs the stages up to the mesh and the grid that `result` lacks.
fields::Result prepare(fields::Result result, const base::Progress& progress,
                       GridPlanner plan = plan_grid);

/// The same, with an octree in place of the grid.
fields::Result prepare_octree(fields::Result result, const base::Progress& progress);

}  // namespace airlens::solvers
