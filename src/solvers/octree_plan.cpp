#include "solvers/octree_plan.hpp"

#include "solvers/emissions.hpp"
#include "solvers/grid_plan.hpp"
#include "solvers/outdoor_plan.hpp"

namespace airlens::solvers {
namespace {

constexpr unsigned usual_max_level = 3;
constexpr double most_stretch = 2.5;  // Beyond it, cells of two levels would meet too obliquely.

void set_levels(const model::Case& study, octree::Refinement& plan) {
  const model::OctreeSettings& given = study.octree;
  plan.min_level = given.min_level.value_or(0);
  unsigned asked = std::max(plan.min_level, given.surface_level.value_or(0));
  for (const model::RefinedBox& box : given.boxes) asked = std::max(asked, box.level.value_or(1));
  plan.max_level = given.max_level.value_or(std::max(asked, usual_max_level));
  plan.surface_level = given.surface_level.value_or(1);
  const auto [least, most] = std::ranges::minmax(plan.frame.spacing);
  if (most <= most_stretch * least) return;
  if (std::max(asked, given.max_level.value_or(0)) > 0) {
    throw base::InputError(
        "cells that are {} times as long as wide cannot be refined; give a smaller `size` in place "
        "of `cells`, or remove the levels and boxes",
        base::rounded(most / least, 2));
  }
  plan.max_level = 0;
}

}  // namespace

std::string describe_cells(const octree::Mesh& mesh) {
  const auto& spacing = mesh.frame().spacing;
  if (mesh.depth() == 0) {
    return fmt::format("{} cells of {} x {} x {} m", mesh.air_cell_count(),
                       base::rounded(spacing[0], 2), base::rounded(spacing[1], 2),
                       base::rounded(spacing[2], 2));
  }
  const auto [coarsest, finest] = std::ranges::minmax(mesh.cubes(), {}, &octree::Cube::level);
  const double size = std::cbrt(mesh.frame().cell_volume());
  return fmt::format("{} cells of {} m{}", mesh.air_cell_count(),
                     base::rounded(size * coarsest.scale(), 2),
                     finest.level == coarsest.level
                         ? ""
                         : fmt::format(" down to {} m", base::rounded(size * finest.scale(), 2)));
}

octree::Refinement plan_octree(const model::Case& study, const model::Site& site) {
  const room::Room& room = site.room;
  octree::Refinement plan{even_grid(study, room)};
  set_levels(study, plan);
  for (const model::Vent& vent : study.vents) plan.vents.push_back(place_vent(vent, room));
  check_apart(plan.vents);
  const unsigned highest = site.is_enclosed() ? plan.max_level : plan_open_air(study, site, plan);
  for (const auto& [box, level] : study.octree.boxes)
    plan.regions.push_back({box, level.value_or(highest)});
  for (const model::Source& source : model::emitters(study)) {  // Cells no wider than its spread.
    if (source.spread == 0) continue;
    const double halvings = std::log2(plan.frame.spacing[2] / source.spread);
    const Vec3 reach = 2 * source.spread * Vec3{1, 1, 1};
    plan.regions.push_back(
        {{source.at - reach, source.at + reach},
         static_cast<unsigned>(std::clamp(std::ceil(halvings), 0.0, 1.0 * highest))});
  }
  return plan;
}

}  // namespace airlens::solvers
