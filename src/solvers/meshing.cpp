#include "solvers/meshing.hpp"

#include "model/checks.hpp"
#include "model/interior.hpp"
#include "model/outdoor_site.hpp"
#include "model/wind_climate.hpp"
#include "solvers/octree_plan.hpp"
#include "solvers/outdoor_plan.hpp"
#include "solvers/time_steps.hpp"

namespace airlens::solvers {

const room::Room& find_room(fields::Result& result, const base::Progress& progress) {
  const model::Case& solved = result.solved;
  model::check_case(solved);
  model::take_prevailing_wind(result.solved);
  stage(result.site, "room", progress, result.seconds.room, [&] {
    return model::with_obstacles(model::make_site(solved.room, progress), solved.obstacles);
  });
  model::check_placement(solved, result.site->room);
  return result.site->room;
}

namespace {

void add_tetrahedra(fields::Result& result, const base::Progress& progress) {
  if (result.mesh) return;
  const double size = tet_size(result.solved, result.site->room);
  result.seconds.mesh = 0;
  if (result.on_cells() && !result.solved.poisson) {
    result.mesh =
        mesh::LazyMesh([site = result.site, size] { return mesh::make_mesh(site->room, size); });
    return;
  }
  progress.report("mesh", 0);
  base::Stopwatch watch;
  result.mesh = mesh::LazyMesh(mesh::make_mesh(result.site->room, size, progress));
  result.seconds.mesh = watch.lap();
  progress.report("mesh", 1);
}

}  // namespace

void fill_defaults(model::Case& study, const model::Site& site) {
  if (!study.mesh_size && !study.grid_cells)
    study.mesh_size = study.uses_grid() ? model::default_grid_size(site.room)
                                        : model::default_mesh_size(site.room);
  if (study.transport && study.transport->duration && !study.transport->step &&
      !study.has_central_scheme()) {
    study.transport->step = default_step(*study.transport->duration);
  }
}

double tet_size(const model::Case& study, const room::Room& room) {
  const double usual = model::default_mesh_size(room);
  return study.uses_grid() && !study.poisson ? usual : study.mesh_size.value_or(usual);
}

fields::Result prepare_octree(fields::Result result, const base::Progress& progress) {
  const model::Case& solved = result.solved;
  find_room(result, progress);
  if (solved.outdoors() && !solved.mesh_size && !solved.grid_cells)
    result.solved.mesh_size = default_outdoor_size(*result.site);
  fill_defaults(result.solved, *result.site);
  base::in_context("mesh", [&] {
    double on_octree = 0;
    stage(result.octree, "octree", progress, on_octree, [&] {
      return octree::Mesh(plan_octree(solved, *result.site),
                          model::airspace_of(solved, *result.site), progress);
    });
    add_tetrahedra(result, progress);
    result.seconds.mesh += on_octree;
  });
  return result;
}

fields::Result prepare(fields::Result result, const base::Progress& progress, GridPlanner plan) {
  const model::Case& solved = result.solved;
  const room::Room& room = find_room(result, progress);
  fill_defaults(result.solved, *result.site);
  base::in_context(solved.grid_cells ? "mesh.cells" : "mesh.size", [&] {
    double on_grid = 0;
    if (solved.uses_grid()) {
      stage(result.grid, "grid", progress, on_grid,
            [&] { return mesh::Grid(plan(solved, room), room, progress); });
    }
    add_tetrahedra(result, progress);
    result.seconds.mesh += on_grid;
  });
  return result;
}

}  // namespace airlens::solvers
