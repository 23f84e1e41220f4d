#include "analysis/year/demand.hpp"

#include "base/environment.hpp"
#include "base/memory.hpp"
#include "solvers/octree_plan.hpp"
#include "solvers/outdoor_plan.hpp"

namespace airlens::year {
namespace {

constexpr double gigabyte = 1e9;

double usable_memory() {
  const std::string given = base::variable("AIRLENS_MEMORY_GB");
  if (given.empty()) return 0.8 * static_cast<double>(base::machine_memory());
  const std::optional<double> number = base::parse_number(given);
  if (!(number > 0.0 && number <= 1e6)) {
    throw base::InputError("AIRLENS_MEMORY_GB is {}; set it to a number such as 16",
                           base::in_quotes(given));
  }
  return gigabyte * *number;
}

}  // namespace

std::string Demand::describe() const {
  return fmt::format("one direction has about {} cells and needs {} GB, and {} GB may be used here",
                     base::rounded(cells, 2), base::rounded(bytes / gigabyte, 2),
                     base::rounded(memory / gigabyte, 2));
}

Demand demand_of(const Survey& survey, const base::Progress& progress) {
  constexpr double bytes_of_cell = 2500;
  constexpr double when_oblique = 1.3;  // The box is then wider.
  model::Case sealed = survey.sealed;
  const room::Room& room = survey.site->room;
  if (!sealed.mesh_size && !sealed.grid_cells)
    sealed.mesh_size = solvers::default_outdoor_size(*survey.site);
  const std::size_t leaves = base::in_context("mesh", [&] {
    return octree::refine(solvers::plan_octree(sealed, *survey.site), room, progress).leaf_count();
  });
  const double cells = when_oblique * static_cast<double>(leaves);
  return {cells, bytes_of_cell * cells, usable_memory()};
}

}  // namespace airlens::year
