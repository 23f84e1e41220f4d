#include "run/stage_keys.hpp"

#include "model/building_checks.hpp"
#include "model/checks.hpp"
#include "model/decoupling.hpp"
#include "model/gases.hpp"
#include "run/run.hpp"
#include "solvers/fv/grid_air.hpp"
#include "solvers/leak_jets.hpp"
#include "solvers/meshing.hpp"
#include "solvers/outdoor_plan.hpp"

namespace airlens::run {
namespace {

/// A case that is at fault is left for the run to refuse.
bool would_have(const model::Case& study, const room::Room& room, const mesh::GridFrame& frame) {
  try {
    model::check_case(study);
    return solvers::plan_grid(study, room) == frame;
  } catch (const base::InputError&) {
    return false;
  }
}

/// Without what acts on neither the wind nor its cells.
model::Case wind_key(model::Case study) {
  study.title = {};
  study.probes = {};
  study.transport = {};
  study.display = {};
  study.limits = {};
  study.title_block = {};
  study.landmarks = {};
  for (model::Source& source : study.sources) source = {.at = source.at, .spread = source.spread};
  return study;
}

/// OpenFOAM's fields cannot be gone on from.
fields::Result carry_wind_over(const fields::Result& earlier, fields::Result known) {
  if (earlier.foam || earlier.unfinished || !earlier.air || !earlier.air->solver_state)
    return known;
  model::Case study = known.solved;
  if (!study.mesh_size && !study.grid_cells)
    study.mesh_size = solvers::default_outdoor_size(*known.site);
  if (wind_key(earlier.solved) != wind_key(study)) return known;
  known.octree = earlier.octree;
  known.air = earlier.air;
  return known;
}

}  // namespace

StageKeys keys_of(const model::Case& study) {
  // Every member is named, so a new one does not compile until it has been thought of here. Those
  // that no key holds act only on the gas or on Poisson's problem, which are never used again, on
  // the grid's frame, which is its own key, or on no field at all. A building uses only its site
  // again.
  const auto& [title, room, obstacles, mesh_size, vents, gas, sources, flow, transport, poisson,
               probes, heaters, walls, grid_cells, display, occupants, limits, octree, use, people,
               suns, spaces, doors, cracks, cleaners, controls, outside, further_gases, comfort,
               infection, title_block, obstacle_names, landmarks, surroundings, trees, screens,
               stacks, intakes] = study;
  const bool on_grid = study.uses_grid();
  std::vector<model::Source> jets = sources;
  std::erase_if(jets, [&](const model::Source& s) { return !solvers::blows_jet(s, study); });
  return {.site = {room, obstacles},
          .cells = {on_grid, mesh_size, grid_cells},
          .drive = {vents, flow, walls, heaters, suns, jets, on_grid ? gas : model::Gas{},
                    on_grid ? occupants : std::vector<model::Occupant>{}},
          .gas_moves_air =
              on_grid && (model::has_buoyant_gas(study) || study.is_transient() || !jets.empty()),
          .diffusivity = gas.diffusivity};
}

fields::Result carry_over(const fields::Result& earlier, const model::Case& study) {
  const StageKeys old = keys_of(earlier.given());
  fields::Result known{.solved = study, .seconds = earlier.seconds};
  if (const auto& wind = earlier.outdoors;
      wind && study.open_air() != nullptr && !wind->foam &&
      model::sealed_case(earlier.given()) == model::sealed_case(study))
    known.outdoors = wind;
  if (!earlier.site || !study.has_one_room() || old.site != keys_of(study).site) return known;
  known.site = earlier.site;
  if (earlier.building || model::is_building(study)) return known;
  if (earlier.air && fv::received(*earlier.air) != nullptr) {
    if (study.uses_grid()) known.first_guess = earlier.air;
    return known;
  }
  if (earlier.octree) return carry_wind_over(earlier, std::move(known));
  solvers::fill_defaults(known.solved, *known.site);
  const StageKeys now = keys_of(known.solved);
  const room::Room& room = known.site->room;
  if (!earlier.mesh) return known;
  if (solvers::tet_size(earlier.solved, room) == solvers::tet_size(known.solved, room))
    known.mesh = earlier.mesh;
  if (now.cells.uses_grid && earlier.grid) known.first_guess = earlier.air;
  if (!known.mesh || old.cells != now.cells) return known;
  if (earlier.grid && !would_have(known.solved, room, earlier.grid->frame())) return known;
  known.grid = earlier.grid;
  if (earlier.unfinished || old.gas_moves_air || now.gas_moves_air || old.drive != now.drive)
    return known;
  // A swinging flow has carried its gas with it.
  if (earlier.air && earlier.air->averaging &&
      (earlier.solved.transport != study.transport || earlier.solved.sources != study.sources))
    return known;
  known.air = earlier.air;
  if (old.diffusivity == now.diffusivity) known.age = earlier.age;
  return known;
}

}  // namespace airlens::run
