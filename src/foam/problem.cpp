#include "foam/problem.hpp"

#include "foam/patches.hpp"
#include "foam/zones.hpp"
#include "study/checks.hpp"
#include "study/emissions.hpp"
#include "study/grid_air.hpp"
#include "study/grid_conditions.hpp"
#include "study/octree_plan.hpp"
#include "study/real_air.hpp"

namespace airlens::foam {
namespace {

using core::InputError;

void refuse_what_it_lacks(const study::Case& study) {
  const auto refuse = [](bool applies, std::string_view key, std::string_view what) {
    if (applies)
      throw InputError("{}: OpenFOAM is not set up for {}; use the built-in engine", key, what);
  };
  refuse(study.flow.model == study::FlowModel::uniform, "flow.model", "a uniform flow");
  refuse(study.gas.diffusivities.has_value(), "gas.diffusivity", "one diffusivity for each axis");
  refuse(study.transport && study.transport->boundary != study::Boundary::flow,
         "transport.boundary", "this boundary");
  refuse(std::ranges::any_of(study.sources,
                             [](const study::Source& s) { return s.concentration.has_value(); }),
         "source.concentration", "a held concentration");
}

/// Solves the potential flow, for the flow that it drives through each vent.
void replace_potentials(study::Result& result, const core::Progress& progress) {
  const study::Result preview = study::prepare(result, progress);
  const study::Air air =
      study::solve_air(preview.solved, preview.site->room, *preview.mesh, progress);
  result.site = preview.site;
  result.seconds.room = preview.seconds.room;
  result.solved.vents = study::with_flows(result.solved.vents, air);
}

study::Result in_real_air(const study::Case& given, study::Warnings& warnings,
                          const core::Progress& progress) {
  study::check_case(given);
  refuse_what_it_lacks(given);
  study::Result result{.solved = given};
  study::Case& study = result.solved;
  if (std::ranges::any_of(study.vents, [](const auto& vent) { return vent.potential.has_value(); }))
    replace_potentials(result, progress);
  if (std::exchange(study.flow.model, study::FlowModel::navier_stokes) ==
      study::FlowModel::potential)
    warnings.emplace_back("OpenFOAM solves the real air, in place of the case's potential flow.");
  if (std::exchange(study.flow.start, study::FlowStart::steady) == study::FlowStart::rest)
    warnings.emplace_back("OpenFOAM starts the gas in the steady flow, and not in air at rest.");
  if (!study.transport) return result;
  if (const auto scheme = std::exchange(study.transport->scheme, study::Scheme::bounded);
      scheme != study::Scheme::bounded) {
    warnings.push_back(fmt::format("OpenFOAM carries the gas by its own bounded scheme, not by {}.",
                                   study::schemes[scheme]));
  }
  return result;
}

void note_mesh(const Problem& problem, study::Warnings& warnings) {
  const octree::Mesh& mesh = *problem.result.octree;
  if (mesh.cut_off() > 0.01 * mesh.volume()) {
    warnings.push_back(fmt::format(
        "{} m3 of air that furniture or obstacles cut off from the rest are left out of the mesh.",
        core::rounded(mesh.cut_off(), 2)));
  }
  if (mesh.unfitted_share() > 0.1) {
    warnings.push_back(
        fmt::format("{}% of the mesh's boundary could not be fitted to the surfaces. A higher "
                    "surface_level may help.",
                    core::rounded(100 * mesh.unfitted_share(), 2)));
  }
  for (std::size_t v = 0; v < problem.layout.vents.size(); ++v) {
    if (!mesh.is_displaced(v)) continue;
    warnings.push_back(
        fmt::format("Vent {} is covered by furniture or smaller than the finest cell, so it acts "
                    "on the {} m2 of the mesh's boundary that are nearest.",
                    v + 1, core::rounded(problem.layout.vents[v].area, 2)));
  }
}

void add_heat(Problem& problem) {
  const study::Case& study = problem.study();
  std::vector<air::Heater>& heaters = problem.conditions.heaters;
  for (const study::Heater& heater : study.heaters) {
    if (heater.power != 0) heaters.push_back(heater_on(heater, *problem.result.octree));
  }
  if (!study.outdoors() && study::traps_heat(problem.conditions)) {
    throw InputError(
        "heat: the room is sealed and insulated, so it has no steady flow for OpenFOAM to find; "
        "add vents, give a [[wall]] a temperature, or use the built-in engine");
  }
  problem.has_heat = problem.conditions.has_heat();
  for (std::size_t k = 0; k < heaters.size(); ++k) {
    std::ranges::move(shells_of(fmt::format("heat{}", k + 1), heaters[k].cells, heaters[k].power,
                                problem.poly(), heaters.size()),
                      std::back_inserter(problem.heaters));
  }
}

void add_gas(Problem& problem) {
  study::Case& study = problem.result.solved;
  if (const std::size_t steps = problem.steps(); steps > 0)
    study.transport->step = *study.transport->duration / static_cast<double>(steps);
  const std::vector<study::Source> sources = study::emitters(study);
  for (const study::Source& source : sources) {
    const auto shares =
        problem.result.octree->source_shares(problem.result.site->room, source.at, source.spread);
    const std::string name = fmt::format("source{}", problem.emitters.size() + 1);
    problem.emitters.push_back(
        {source, shells_of(name, shares, 1, problem.poly(), sources.size())});
  }
  if (study::has_buoyant_gas(study) && std::ranges::any_of(problem.patches, &Patch::lets_in) &&
      problem.steps() == 0 && !problem.has_heat) {
    problem.gas_warmth = study::lift_of(study.gas) / air::gravity * problem.conditions.reference;
  }
}

}  // namespace

Problem::Problem(const study::Case& given, const core::Progress& progress) {
  result = study::prepare_octree(in_real_air(given, warnings, progress), progress);
  const room::Room& room = result.site->room;
  layout = study::lay_out_vents(study().vents, room, *result.octree, warnings);
  note_mesh(*this, warnings);
  conditions = study::conditions_on(study(), room, *result.octree, layout);
  patches = patches_of(*this);
  for (const Patch& patch : patches) {
    if (patch.kind == PatchKind::opening) orifices.push_back(orifice_at(patch, poly()));
  }
  add_heat(*this);
  if (study().transport) add_gas(*this);
  if (is_buoyant() && orifices.empty() && study().outdoors() == nullptr) fix_all_flows(patches);
}

bool Problem::is_aired() const {
  return std::ranges::any_of(patches, [&](const Patch& patch) {
    return patch.lets_in() && (is_buoyant() || norm(patch.velocity) > 1e-6);
  });
}

bool Problem::solves_gas() const { return study().transport && (steps() > 0 || is_aired()); }

std::size_t Problem::steps() const {
  const auto& transport = study().transport;
  if (!transport || !transport->duration) return 0;
  return static_cast<std::size_t>(std::ceil(*transport->duration / *transport->step * (1 - 1e-9)));
}

double Problem::baseline() const {
  const study::Gas& gas = study().gas;
  return steps() == 0 ? gas.background : std::min(gas.background, gas.initial.value_or(1));
}

double Problem::heat_per_volume() const {
  return air::density_at(conditions.reference) * air::heat_capacity;
}

}  // namespace airlens::foam
