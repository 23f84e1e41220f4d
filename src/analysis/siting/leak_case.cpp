#include "analysis/siting/leak_case.hpp"

#include "analysis/verdict/doubts.hpp"
#include "base/units.hpp"
#include "model/building_checks.hpp"
#include "model/checks.hpp"
#include "model/gases.hpp"
#include "solvers/fem/engine.hpp"
#include "solvers/meshing.hpp"

namespace airlens::siting {
namespace {

using base::describe_concentration;
using base::InputError;

model::Limit hazardous_level(const model::Case& study) {
  std::vector<model::Limit> levels;
  if (const auto limit = model::flammable_limit(study)) {
    levels.push_back(
        {0.1 * limit->value, "a tenth of the lower flammable limit, by OSHA 29 CFR 1910.146(b)"});
  }
  if (const auto limit = model::exposure_limit(study))
    levels.push_back({limit->value, "the lowest exposure limit: " + limit->source});
  const bool is_harmless = study.limits.not_flammable && study.limits.no_exposure_limit;
  if (levels.empty() && model::known_gas(study.gas) == nullptr && !is_harmless) {
    throw InputError(
        "there is no alarm level, since {}; give --alarm, such as \"1000 ppm\", or `alarm` under "
        "[limits], or a known `name` under [gas]",
        model::describe_unknown(study.gas));
  }
  model::Case unbreathed = study;
  unbreathed.occupants.clear();
  const model::OxygenBalance oxygen = model::oxygen_balance(unbreathed);
  levels.push_back({oxygen.gas_at_limit(),
                    fmt::format("the oxygen is then at {}, the limit of {}",
                                describe_concentration(oxygen.limit.value), oxygen.limit.source)});
  return std::ranges::min(levels, {}, &model::Limit::value);
}

model::Limit given_or_hazardous_level(const model::Case& study, std::optional<double> asked) {
  if (asked) return {*asked, "given by --alarm"};
  if (!study.limits.alarms.empty())
    return {std::ranges::min(study.limits.alarms), "the case's lowest alarm"};
  if (!study.controls.empty()) {
    return {std::ranges::min(study.controls, {}, &model::Control::above).above,
            "the lowest at which a control of the case switches"};
  }
  return hazardous_level(study);
}

void refuse_what_is_no_leak(const model::Case& study) {
  if (study.outdoors() != nullptr)
    throw InputError(
        "room.buildings: detectors are placed only in a room; give its `box` or `scan`");
  if (study.gas.diameter) {
    throw InputError(
        "gas.diameter: detectors are placed for a gas, and these particles settle; for a fine "
        "smoke, remove the key and give relative_density = 1");
  }
  if (std::ranges::any_of(study.sources, [](const auto& s) { return s.concentration.has_value(); }))
    throw InputError("source.concentration: a leak has a `rate` or a `hole`; give one of those");
  if (study.gas.diffusivities)
    throw InputError(
        "gas.diffusivity: detectors are placed with one for all axes; give one number");
  if (study.transport && study.transport->boundary != model::Boundary::flow)
    throw InputError("transport.boundary: detectors are placed between real walls; remove the key");
}

}  // namespace

model::Limit alarm_level(const model::Case& study, std::optional<double> asked) {
  model::Limit level = given_or_hazardous_level(study, asked);
  const double clean = std::max(study.gas.background, study.gas.initial.value_or(0));
  if (level.value <= clean) {
    throw InputError(
        "the alarm level of {} ({}) would sound with no leak, since the air has {} already; give a "
        "higher --alarm",
        describe_concentration(level.value), level.source, describe_concentration(clean));
  }
  if (level.value >= 1) {
    throw InputError(
        "no gas passes the alarm level of {} ({}); give a lower --alarm, with its unit, such as "
        "\"1000 ppm\"",
        describe_concentration(level.value), level.source);
  }
  return level;
}

model::Case leak_case(model::Case study, std::optional<model::FlowModel> model,
                      model::Warnings& warnings) {
  model::check_case(study);
  refuse_what_is_no_leak(study);
  if (!study.further_gases.empty()) {
    warnings.push_back(fmt::format(
        "These detectors sense {}, the first gas. The leaks of the other gases are left out, and "
        "need detectors of their own.",
        study.gas.name));
    for (model::Source& source : study.sources) {
      if (source.gas != 0) source = {.at = source.at, .gas = source.gas};
    }
    study.further_gases.clear();
  }
  if (!study.controls.empty()) {
    warnings.emplace_back(
        "The case's controls are left out: the vents stay as they are until the alarm sounds.");
  }
  study.controls.clear();
  study.cleaners.clear();  // They take no gas.
  study.infection.reset();
  study.comfort.reset();
  study.poisson.reset();
  study.probes.clear();
  if (!study.transport) study.transport.emplace();
  if (!study.transport->duration) study.transport->duration = usual_duration;
  if (study.transport->scheme != model::Scheme::bounded)
    warnings.emplace_back("The gas is followed by the bounded scheme, and not by the case's own.");
  if (model && study.flow.model == model::FlowModel::uniform) {
    throw InputError(
        "flow.model: --model would take the uniform flow away; give the room vents in its place");
  }
  model::Case plain = study;
  plain.flow.model = model.value_or(study.flow.model);
  if (const std::string_view key = model::building_key(plain); !key.empty()) {
    throw InputError("{}: detectors are placed in one room with fixed flows; {}", key,
                     key == "flow.model"
                         ? "a mixed zone is the same everywhere, so give --model navier-stokes"
                         : "write a case of that room alone, with vents for the air that "
                           "passes it when it is least aired");
  }
  return study;
}

model::Case with_flow_model(model::Case study, model::FlowModel model, const room::Room& room) {
  if (model == model::FlowModel::navier_stokes && study.has_potentials()) {
    const mesh::TetMesh mesh = mesh::make_mesh(room, solvers::tet_size(study, room));
    study.vents = fem::with_flows(study.vents, fem::solve_air(study, room, mesh, {}));
  }
  const bool changes = std::exchange(study.flow.model, model) != model;
  if (study.transport) study.transport->scheme = model::Scheme::bounded;
  if (!study.uses_grid()) {
    study.grid_cells.reset();
    study.flow.start = model::FlowStart::steady;
  }
  if (changes && !study.mesh_size && !study.grid_cells)
    study.mesh_size = model::default_mesh_size(room);
  return study;
}

bool is_always_buoyant(const model::Case& study) {
  return !model::is_co2(study.gas) && std::abs(1 - model::relative_density(study.gas)) > 0.2;
}

bool is_buoyant_at(const model::Case& study, double highest) {
  constexpr double most_like_breath = 0.01;
  const double weight =
      std::abs(1 - model::relative_density(study.gas)) * (highest - study.gas.background);
  return weight >= verdict::weight_that_layers &&
         !(model::is_co2(study.gas) && highest < most_like_breath);
}

}  // namespace airlens::siting
