#include "solvers/openfoam/problem.hpp"

#include "base/units.hpp"
#include "model/checks.hpp"
#include "model/gases.hpp"
#include "solvers/emissions.hpp"
#include "solvers/grid_conditions.hpp"
#include "solvers/meshing.hpp"
#include "solvers/octree_plan.hpp"
#include "solvers/openfoam/admission.hpp"
#include "solvers/openfoam/patches.hpp"
#include "solvers/openfoam/zones.hpp"
#include "solvers/outdoor/forces.hpp"
#include "solvers/time_steps.hpp"

namespace airlens::openfoam {
namespace {

using base::InputError;

/// A face that lies along the direction could pass nothing that way.
void aim(Patch& opening, Problem& problem) {
  const std::size_t number = opening.faces.vent.value_or(0);
  const std::optional<Vec3>& direction = problem.study().vents[number].direction;
  if (!direction) return;
  for (Index k = 0; k < opening.faces.count; ++k) {
    const Vec3 out = problem.poly().shape_of(opening.faces.start + k).area;
    if (dot(normalized(out), normalized(*direction)) < -0.05) continue;
    problem.warnings.push_back(fmt::format(
        "Vent {} lets the air straight in: its direction does not pass all of its faces.",
        number + 1));
    return;
  }
  opening.direction = normalized(*direction);
}

void add_heat(Problem& problem) {
  const model::Case& study = problem.study();
  std::vector<solvers::Heater>& heaters = problem.conditions.heaters;
  for (const model::Heater& heater : study.heaters) {
    if (heater.power != 0) heaters.push_back(heater_on(heater, *problem.result.octree));
  }
  if (problem.site().is_enclosed() && solvers::traps_heat(problem.conditions)) {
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

/// Euler's steps are of first order, so they are kept short as far as the budget allows.
void divide_steps(Problem& problem) {
  constexpr double most_steps = 20'000;
  double supply = 0;
  for (const Patch& patch : problem.patches) {
    for (Index k = 0; k < patch.faces.count && patch.lets_in(); ++k)
      supply +=
          std::max(-dot(problem.poly().shape_of(patch.faces.start + k).area, patch.velocity), 0.0);
  }
  model::TransportSettings& transport = *problem.result.solved.transport;
  const double step = *transport.duration / static_cast<double>(problem.steps());
  transport.step = step;
  const double longest =
      std::min({*transport.duration / 100, problem.result.octree->volume() / supply / 100,
                solvers::shortest_interval(problem.study()) / 10});
  const double most = std::max(std::floor(most_steps / static_cast<double>(problem.steps())), 1.0);
  problem.substeps =
      static_cast<std::size_t>(std::clamp(std::ceil(step / longest - 1e-6), 1.0, most));
  const double taken = step / static_cast<double>(problem.substeps);
  if (taken <= 2 * longest) return;
  problem.warnings.push_back(fmt::format(
      "OpenFOAM's steps of {} are too long to follow how the gas changes. Use a shorter "
      "`duration`, or a `step` of {} or less.",
      base::describe_duration(taken), base::describe_duration(longest)));
}

void add_gas(Problem& problem) {
  const model::Case& study = problem.study();
  if (problem.steps() > 0) divide_steps(problem);
  const std::vector<model::Source> sources = model::emitters(study);
  for (const model::Source& source : sources) {
    const auto shares =
        problem.result.octree->source_shares(problem.result.site->room, source.at, source.spread);
    const std::string name = fmt::format("source{}", problem.emitters.size() + 1);
    problem.emitters.push_back(
        {source, shells_of(name, shares, 1, problem.poly(), sources.size())});
  }
  if (model::has_buoyant_gas(study) && std::ranges::any_of(problem.patches, &Patch::lets_in) &&
      problem.steps() == 0 && !problem.has_heat) {
    problem.gas_as_kelvin = model::lift_of(study) / model::gravity * problem.conditions.reference;
  }
}

void add_open_air(Problem& problem) {
  base::Stopwatch watch;
  problem.layers = octree::with_wall_layers(problem.result.octree->poly());
  problem.result.seconds.mesh += watch.lap();
  problem.shelters = shelter_zones(outdoor::resistances_of(problem.result), problem.poly());
  const std::vector<model::Stack>& stacks = problem.study().stacks;
  for (std::size_t k = 0; k < stacks.size(); ++k) {
    const Vec3 thrust = outdoor::thrust_of(stacks[k]);
    if (thrust == Vec3{}) continue;
    for (Zone& shell :
         shells_of(fmt::format("stack{}", k + 1), outdoor::mouth_of(stacks[k], problem.result),
                   norm(thrust), problem.poly(), stacks.size())) {
      shell.axis = normalized(thrust);
      problem.jets.push_back(std::move(shell));
    }
  }
}

bool drives_air(const Patch& patch) {
  return patch.velocity != Vec3{} || patch.orifice.pressure != 0;
}

}  // namespace

Problem::Problem(const fields::Result& known, const solvers::Job& job) {
  result = as_navier_stokes(known, warnings, job);
  model::check_case(study());
  result = solvers::prepare_octree(std::move(result), job.progress);
  refuse_parted_room(*this);
  if (!site().is_enclosed()) add_open_air(*this);
  const room::Room& room = result.site->room;
  layout = solvers::lay_out_vents(study().vents, room, *result.octree, warnings);
  note_mesh(*this, warnings);
  conditions = solvers::conditions_on(study(), room, *result.octree, layout);
  patches = patches_of(*this);
  for (Patch& patch : patches) {
    if (patch.kind != PatchKind::opening) continue;
    aim(patch, *this);
    orifices.push_back(orifice_at(patch, poly()));
  }
  add_heat(*this);
  if (study().transport) add_gas(*this);
  if (is_buoyant() && orifices.empty() && site().is_enclosed()) fix_all_flows(patches);
  // In still air k and epsilon would only decay, and their residuals never fall.
  if (!is_buoyant() && std::ranges::none_of(patches, drives_air)) conditions.turbulent = false;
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
  const model::Gas& gas = study().gas;
  return steps() == 0 ? gas.background : std::min(gas.background, gas.initial.value_or(1));
}

double Problem::heat_per_volume() const {
  return model::density_at(conditions.reference) * model::heat_capacity;
}

}  // namespace airlens::openfoam
