#include "app/session/edits.hpp"

#include "app/session/aiming.hpp"
#include "app/session/model_edits.hpp"
#include "app/session/things.hpp"
#include "base/units.hpp"
#include "model/building_checks.hpp"
#include "model/checks.hpp"
#include "model/outdoor_site.hpp"
#include "model/timetable.hpp"
#include "solvers/emissions.hpp"
#include "solvers/vents.hpp"

namespace airlens::session {
namespace {

using base::InputError;
using model::VentKind;

constexpr std::size_t max_items = 24;

Hit found(const std::optional<Hit>& hit) {
  if (!hit) throw InputError("Look at a wall, the floor or the ceiling of the room.");
  return *hit;
}

/// The one that is looked at, or else the newest that is running, or stopped.
model::Source& source_to_switch(Document& document, const Command& command, bool running) {
  require_mesh(document);
  auto& sources = document.study.sources;
  require(!sources.empty(), "There is no source.", "create source");
  const auto fits = [&](const model::Source& source) {
    return (command.live ? source.is_running(command.shown_time) : !source.stop) == running;
  };
  const Thing* seen = command.aim ? thing_under(document, *command.aim) : nullptr;
  if (seen != nullptr && seen->item.kind == Item::Kind::source && fits(sources[seen->item.index]))
    return sources[seen->item.index];
  const auto newest = std::find_if(sources.rbegin(), sources.rend(), fits);
  if (newest == sources.rend())
    throw InputError("Every source is {} already.", running ? "stopped" : "running");
  return *newest;
}

/// The one that is looked at, if some way out takes up its change. Null stands for all vents.
const model::Vent* inflow_to_scale(const Document& document, const Command& command) {
  const Thing* seen = command.aim ? thing_under(document, *command.aim) : nullptr;
  if (seen == nullptr || seen->item.kind != Item::Kind::vent) return nullptr;
  const model::Vent& vent = document.study.vents[seen->item.index];
  const auto is_free = [](const model::Vent& out) {
    return out.kind != VentKind::inflow && !out.flow;
  };
  return vent.kind == VentKind::inflow && vent.flow &&
                 std::ranges::any_of(document.study.vents, is_free)
             ? &vent
             : nullptr;
}

}  // namespace

std::string set_vent(Document& document, const Command& command) {
  const auto kind = static_cast<VentKind>(command.info->argument);
  require_mesh(document);
  require_space(document.study.vents.size(), "vents");
  const bool in = kind == VentKind::inflow;
  if (document.study.flow.model == model::FlowModel::uniform) document.study.flow = {};
  document.study.vents.push_back({.kind = kind,
                                  .at = on_surface(document, require_aim(command)),
                                  .flow = in ? std::optional(usual_supply) : std::nullopt});
  check_vents(document);
  return in ? fmt::format("An inflow of {} m\u00B3/h is set.",
                          base::rounded(usual_supply * base::hour))
            : "An outflow is set.";
}

std::string scale_flow(Document& document, const Command& command) {
  const double factor = command.info->argument > 0 ? 1.25 : 0.8;
  require_mesh(document);
  const auto drives = [](const model::Vent& vent) {
    return vent.kind == VentKind::inflow || vent.flow || vent.pressure != 0;
  };
  require(std::ranges::any_of(document.study.vents, drives), "There is no inflow.", "set inflow");
  const model::Vent* aimed = inflow_to_scale(document, command);
  double supply = 0;
  for (model::Vent& vent : document.study.vents) {
    const double own = aimed == nullptr || aimed == &vent ? factor : 1;
    if (vent.potential) *vent.potential *= own;
    if (vent.flow) *vent.flow *= own;
    vent.pressure *= own * own;  // The flow through an opening goes with its root.
    if (vent.kind == VentKind::inflow) supply += vent.flow.value_or(0) * base::hour;
  }
  if (supply == 0) return "The flow is changed.";
  if (factor > 1 ? supply > 20'000 : supply < 1) throw InputError("The supply is at its limit.");
  const double own = aimed != nullptr ? *aimed->flow * base::hour : supply;
  return fmt::format("The supply is {} m\u00B3/h{}.", base::rounded(supply),
                     own < supply
                         ? fmt::format(", and {} of them come from that inflow", base::rounded(own))
                         : "");
}

std::string create_source(Document& document, const Command& command) {
  require_mesh(document);
  require_space(document.study.sources.size(), "sources");
  if (document.study.gas == model::Gas{}) use_gas(document, "CO2");
  document.study.sources.push_back({.at = in_air(document, command), .rate = usual_leak});
  if (document.solves_poisson()) follow_sources(document);
  return fmt::format("A source gives off {} L/h of {}.",
                     base::rounded(1000 * usual_leak * base::hour), document.study.gas.name);
}

std::string stop_source(Document& document, const Command& command) {
  model::Source& source = source_to_switch(document, command, true);
  if (command.live) {
    source.stop = command.shown_time;
    return fmt::format("The source has stopped, after {}.", base::describe_duration(*source.stop));
  }
  const double duration = *document.timing.duration;
  const bool midway =
      document.solves_over_time() && command.shown_time > 0 && command.shown_time < duration;
  source.stop = std::max(source.start, midway ? command.shown_time : duration / 2);
  return fmt::format("The source stops after {}{}.", base::describe_duration(*source.stop),
                     document.solves_over_time() ? "" : ", in the time-dependent problem");
}

std::string start_source(Document& document, const Command& command) {
  model::Source& source = source_to_switch(document, command, false);
  source.stop.reset();
  if (command.live) source.start = std::min(source.start, command.shown_time);
  return "The source runs again.";
}

std::string solve_gas(Document& document, const Command& command) {
  const bool stationary = command.info->argument == 1;
  require_mesh(document);
  if (stationary || !document.study.vents.empty()) {
    require_vents(document);
    require(document.flowing, "The air flow is not computed yet.", "compute flow");
  }
  require(!model::emitters(document.study).empty() || document.study.gas.initial,
          "There is no gas.", "create source");
  document.simulated = false;
  document.study.transport =
      stationary ? model::TransportSettings{.scheme = document.timing.scheme} : document.timing;
  if (document.study.poisson) document.study.poisson->sources.clear();
  return stationary ? "The gas is shown in its steady state."
                    : fmt::format("The gas is shown over {}.",
                                  base::describe_duration(*document.timing.duration));
}

std::string set_boundary_value(Document& document, const Command& command) {
  require_mesh(document);
  const Vec3 point = on_surface(document, require_aim(command));
  if (boundary_at(document, point)) return "That surface is held at zero already.";
  if (!document.study.poisson) document.study.poisson.emplace();
  document.study.poisson->boundaries.push_back({point, 0});
  return "The solution is held at zero on that surface.";
}

std::string solve_poisson(Document& document, const Command& /*command*/) {
  require_mesh(document);
  if (!document.has_boundary_value() && !document.study.vents.empty()) {
    return solve_gas(document,
                     {find_command(document.solves_over_time() ? "solve time-dependent problem"
                                                               : "solve stationary problem")});
  }
  require(!document.study.sources.empty() || document.solves_poisson(), "There is no source.",
          "create source");
  if (!document.has_boundary_value()) {
    throw InputError(
        "For the gas, say \"solve time-dependent problem\". For Poisson's equation, say \"set "
        "boundary value\" first.");
  }
  if (!document.study.sources.empty()) follow_sources(document);
  document.simulated = false;
  document.study.transport.reset();
  return "Spheres show the solution of Poisson's equation.";
}

Vec3 in_air(const Document& document, const Command& command) {
  const auto point = halfway(document, require_aim(command));
  if (!point) throw InputError("That would be outside the room. Look into the room.");
  return *point;
}

std::string add_probe(Document& document, const Command& command) {
  require_mesh(document);
  auto& probes = document.study.probes;
  require_space(probes.size(), "probes");
  std::string name;
  for (int number = 1; name.empty() || std::ranges::count(probes, name, &model::Probe::name) > 0;
       ++number) {
    name = fmt::format("probe {}", number);
  }
  probes.push_back({name, in_air(document, command)});
  return "A probe is set.";
}

std::string generate_mesh(Document& document, const Command& /*command*/) {
  require_room(document);
  document.meshed = true;
  return "The room is filled with tetrahedra.";
}

void require(bool condition, std::string_view missing, std::string_view command) {
  if (!condition) throw InputError("{} Say \"{}\" first.", missing, command);
}

void require_space(std::size_t count, std::string_view things) {
  if (count >= max_items)
    throw InputError("There are {} {} already. Delete one first.", count, things);
}

Vec3 on_surface(const Document& document, const geometry::Ray& aim) {
  return found(hit_prism(document.site->room, aim)).point;
}

void check_vents(const Document& document) {
  if (!document.study.has_one_room()) return;
  std::vector<room::Patch> patches;
  patches.reserve(document.study.vents.size());
  for (const model::Vent& vent : document.study.vents)
    patches.push_back(solvers::place_vent(vent, document.site->room));
  try {
    solvers::check_apart(patches);
  } catch (const InputError&) {
    throw InputError("There is a vent there already. Choose another spot.");
  }
}

void follow_sources(Document& document) {
  document.study.poisson->sources.clear();
  for (const model::Source& source : document.study.sources)
    document.study.poisson->sources.push_back({source.at, 1});
}

std::optional<std::size_t> boundary_at(const Document& document, Vec3 point) {
  if (!document.study.poisson) return std::nullopt;
  const auto surface = [&](Vec3 at) {
    return room::nearest_surface(document.site->room, at).number;
  };
  const auto& boundaries = document.study.poisson->boundaries;
  for (std::size_t k = 0; k < boundaries.size(); ++k) {
    if (surface(boundaries[k].at) == surface(point)) return k;
  }
  return std::nullopt;
}

Hit require_hit(const Document& document, const Command& command, bool past_furniture) {
  const geometry::Ray& aim = require_aim(command);
  return found(past_furniture ? hit_prism(document.site->room, aim) : hit_anything(document, aim));
}

std::string unused_name(const Document& document, std::string_view stem) {
  stem = base::trimmed(stem.substr(0, stem.find_last_not_of("0123456789") + 1));
  for (int number = 1;; ++number) {
    std::string name = fmt::format("{} {}", stem, number);
    const auto has_it = [&](const Thing& thing) {
      return base::equal_ignoring_case(thing.name, name);
    };
    if (std::ranges::none_of(*document.things, has_it)) return name;
  }
}

void require_room(const Document& document) {
  require(document.site != nullptr, "There is no room yet.", "scan room");
}

void require_mesh(const Document& document) {
  require_room(document);
  require(document.meshed, "There is no mesh yet.", "generate mesh");
}

void require_vents(const Document& document) {
  require_mesh(document);
  if (document.is_aired()) return;
  require(document.has_vent(VentKind::inflow), "Air has no way in.", "set inflow");
  require(document.has_vent(VentKind::outflow), "Air has no way out.", "set outflow");
}

void require_time_solution(const Document& document) {
  require(document.solves_over_time(), "There is no solution over time.",
          "solve time-dependent problem");
}

const geometry::Ray& require_aim(const Command& command) {
  if (!command.aim)
    throw InputError("The headset has lost track of the room. Look around, and try again.");
  return *command.aim;
}

void finish_edit(Document& document) {
  // What needs time gets it, whichever way the gas was asked for.
  if (const auto planned = document.planned_transport();
      (document.study.transport || document.flowing) && !document.solves_over_time() && planned &&
      planned->duration &&
      (model::changes_settings(document.study) || !document.study.controls.empty()))
    document.study.transport = planned;
  document.drop_stale_results();
  if (document.site && (document.flowing || !model::is_building(document.study)))
    model::check_case(document.wanted());
  if (document.site && !document.flowing) model::check_case(document.described());
  take_stock(document);
}

std::string apply_edit(Document& document, const Command& command) {
  std::string message = std::get<Edit>(command.info->handler)(document, command);
  finish_edit(document);
  return message;
}

}  // namespace airlens::session
