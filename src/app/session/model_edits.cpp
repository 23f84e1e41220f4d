#include "app/session/model_edits.hpp"

#include "app/session/edits.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "base/units.hpp"
#include "model/gases.hpp"

namespace airlens::session {

using model::FlowModel;

namespace {

void use_navier_stokes(Document& document) {
  document.study.flow.model = FlowModel::navier_stokes;
  if (!document.study.grid_cells) document.study.grid_cells = document.grid_cells;
  document.timing.scheme = model::Scheme::bounded;
}

}  // namespace

std::string compute_flow(Document& document, const Command& /*command*/) {
  require_vents(document);
  document.flowing = true;
  document.simulated = false;
  if (!document.is_refined()) return "Arrows show the air flow. Drag a vent to change it.";
  document.study.flow.model = FlowModel::potential;
  document.grid_cells = std::exchange(document.study.grid_cells, std::nullopt);
  return "Arrows show potential flow again. \"Refine flow\" brings back the real one.";
}

std::string refine_flow(Document& document, const Command& /*command*/) {
  require_mesh(document);
  model::Case& study = document.study;
  // In a sealed room, heat, a moving wall or the weight of a gas can stir the air.
  const bool stirred = study.flow.model != FlowModel::uniform && study.vents.empty() &&
                       !(study.heaters.empty() && study.walls.empty() && study.suns.empty() &&
                         study.sources.empty());
  const bool was_refined = document.is_refined();
  use_navier_stokes(document);
  if (!was_refined && !stirred) require_vents(document);
  document.flowing = true;
  if (study.transport) study.transport->scheme = model::Scheme::bounded;
  return "Arrows show the real flow as it develops, with its jets, recirculation and buoyancy.";
}

std::string choose_gas(Document& document, const Command& command) {
  constexpr std::array names{"CO2", "CO", "methane", "propane", "hydrogen", "helium"};
  return use_gas(document, names.at(static_cast<std::size_t>(command.info->argument)));
}

std::string use_gas(Document& document, std::string_view name) {
  model::Gas& gas = document.study.gas;
  const reference::Gas* known = reference::find_gas(name);
  if (known != nullptr && std::ranges::any_of(document.study.further_gases, [&](const auto& other) {
        return model::known_gas(other) == known;
      }))
    throw base::InputError("The case has {} as a further gas already.", known->name);
  if (known == nullptr || model::known_gas(gas) != known) {
    // What the case said of another gas would judge this one wrongly.
    model::Limits& limits = document.study.limits;
    limits.exposure = limits.flammable = std::nullopt;
    limits.no_exposure_limit = limits.not_flammable = false;
    limits.alarms.clear();
  }
  gas.name = name;
  gas.background = model::is_co2(gas) ? model::outdoor_co2 : 0;  // No other is in outdoor air.
  gas.background_assumed = false;
  gas.relative_density = gas.molar_mass = gas.diameter = std::nullopt;
  model::update_rates(document.study);
  if (known == nullptr)
    return model::describe_unknown(gas) + ". Its card takes its weight, and Limits its limits.";
  const double density = model::relative_density(gas);
  const std::string weight =
      fmt::format("The gas is {}, {} times as dense as air.", gas.name, base::rounded(density, 2));
  if (std::abs(density - 1) < 0.1) return weight + " It hardly rises or sinks, in any model.";
  const char* motion = density < 1 ? "rises" : "sinks";
  if (!document.flowing) return fmt::format("{} It {} in the real flow.", weight, motion);
  if (document.is_refined())
    return fmt::format("{} It {} in this navier-stokes flow.", weight, motion);
  return fmt::format("{} It {} after \"refine flow\", but not in {} flow.", weight, motion,
                     model::flow_models[document.study.flow.model]);
}

std::string simulate(Document& document, const Command& /*command*/) {
  require_room(document);
  model::Case& study = document.study;
  const bool is_empty = study.vents.empty() && study.doors.empty() && study.sources.empty() &&
                        study.occupants.empty() && study.heaters.empty() && study.walls.empty() &&
                        study.suns.empty() && document.site->is_enclosed();
  require(!is_empty || study.flow.model == FlowModel::uniform, "There is nothing to simulate.",
          "add supply");
  if (!study.vents.empty() && !document.is_aired()) {
    require(document.has_vent(model::VentKind::inflow), "Air has no way in.", "add supply");
    require(false, "Air has no way out.", "add extract");
  }
  if (study.flow.model == FlowModel::potential) use_navier_stokes(document);
  document.timed = document.timed || (!document.simulated && document.solves_over_time());
  document.meshed = document.simulated = true;
  if (study.poisson) study.poisson->sources.clear();
  const auto transport = document.planned_transport();
  if (!transport) return "The air is being simulated.";
  return fmt::format("The air and its {} are being simulated {}.", study.gas.name,
                     transport->duration ? "over " + base::describe_duration(*transport->duration)
                                         : "to their steady state");
}

}  // namespace airlens::session
