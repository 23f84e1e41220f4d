#include "app/session/edits.hpp"

#include "app/session/aiming.hpp"
#include "app/session/model_edits.hpp"
#include "base/units.hpp"
#include "model/checks.hpp"
#include "model/outdoor_site.hpp"
#include "solvers/emissions.hpp"
#include "solvers/vents.hpp"

namespace airlens::session {
namespace {

using base::InputError;
using model::VentKind;

constexpr double default_supply = 150 / base::hour;
constexpr double default_rate = 0.18 / base::hour;
constexpr std::size_t max_items = 24;
constexpr std::size_t max_corners = 100;

void require(bool condition, std::string_view missing, std::string_view command) {
  if (!condition) throw InputError("{} Say \"{}\" first.", missing, command);
}

void require_space(std::size_t count, std::string_view things) {
  if (count >= max_items)
    throw InputError("There are {} {} already. Delete one first.", count, things);
}

Vec3 on_surface(const Document& document, const geometry::Ray& aim) {
  const auto hit = hit_prism(document.site->room, aim);
  if (!hit) throw InputError("Look at a wall, the floor or the ceiling of the room.");
  return hit->point;
}

Vec3 in_air(const Document& document, const Command& command) {
  const auto point = halfway(document, require_aim(command));
  if (!point) throw InputError("That would be outside the room. Look into the room.");
  return *point;
}

void check_vents(const Document& document) {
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

/// Poisson's equation has a unit source wherever the gas has one.
void follow_sources(Document& document) {
  document.study.poisson->sources.clear();
  for (const model::Source& source : document.study.sources)
    document.study.poisson->sources.push_back({source.at, 1});
}

/// The one that is looked at, or else the newest that is running, or stopped.
model::Source& source_to_switch(Document& document, const Command& command, bool running) {
  require_mesh(document);
  auto& sources = document.study.sources;
  require(!sources.empty(), "There is no source.", "create source");
  const auto fits = [&](const model::Source& source) {
    return (command.live ? source.is_running(command.shown_time) : !source.stop) == running;
  };
  const auto item = command.aim ? item_under(document, *command.aim) : std::nullopt;
  if (item && item->kind == Item::Kind::source && fits(sources[item->index]))
    return sources[item->index];
  const auto newest = std::find_if(sources.rbegin(), sources.rend(), fits);
  if (newest == sources.rend())
    throw InputError("Every source is {} already.", running ? "stopped" : "running");
  return *newest;
}

/// The one that is looked at, if some way out takes up its change. Null stands for all vents.
const model::Vent* inflow_to_scale(const Document& document, const Command& command) {
  const auto item = command.aim ? item_under(document, *command.aim) : std::nullopt;
  if (!item || item->kind != Item::Kind::vent) return nullptr;
  const model::Vent& vent = document.study.vents[item->index];
  const auto is_free = [](const model::Vent& out) {
    return out.kind != VentKind::inflow && !out.flow;
  };
  return vent.kind == VentKind::inflow && vent.flow &&
                 std::ranges::any_of(document.study.vents, is_free)
             ? &vent
             : nullptr;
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

}  // namespace

std::string mark_corner(Document& document, const Command& command) {
  const auto hit = hit_anything({}, require_aim(command));
  if (!hit) throw InputError("Look at a corner of the floor.");
  if (document.marks.size() >= max_corners)
    throw InputError("There are {} corners already. Say \"mark ceiling\".", max_corners);
  if (!document.marks.empty() && norm(document.marks.back() - plan(hit->point)) < 0.05) {
    throw InputError("That corner is marked already. Look at the next one.");
  }
  document.marks.push_back(plan(hit->point));
  return fmt::format("Corner {} is marked. Go on round the room, then say \"mark ceiling\".",
                     document.marks.size());
}

std::string mark_ceiling(Document& document, const Command& command) {
  require(document.marks.size() >= 3, "A room needs at least three corners.", "mark corner");
  if (!room::is_simple(document.marks))
    throw InputError("The marked walls cross. Say \"undo\", and mark the corners in order.");
  constexpr double highest = 30;  // m
  const auto hit = hit_prism(room::make_room(document.marks, {}, highest), require_aim(command));
  if (!hit || hit->normal.z != 0 || hit->point.z < 1)
    throw InputError("Look at where a wall meets the ceiling.");
  const model::OutlineRoom marked{document.marks, {}, hit->point.z};
  const bool was_scanned = std::exchange(document.scan, nullptr) != nullptr;
  return change_room(document, marked, model::make_site(marked)) +
         (was_scanned ? " It has none of the scan's furniture; \"undo\" brings that back." : "");
}

std::string set_vent(Document& document, const Command& command) {
  const auto kind = static_cast<VentKind>(command.info->argument);
  require_mesh(document);
  require_space(document.study.vents.size(), "vents");
  const bool in = kind == VentKind::inflow;
  if (document.study.flow.model == model::FlowModel::uniform) document.study.flow = {};
  document.study.vents.push_back({.kind = kind,
                                  .at = on_surface(document, require_aim(command)),
                                  .flow = in ? std::optional(default_supply) : std::nullopt});
  check_vents(document);
  return in ? fmt::format("An inflow of {} m\u00B3/h is set.",
                          base::rounded(default_supply * base::hour))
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
  if (document.study.gas == model::Gas{}) use_gas(document, 0);
  document.study.sources.push_back({.at = in_air(document, command), .rate = default_rate});
  if (document.solves_poisson()) follow_sources(document);
  return fmt::format("A source gives off {} L/h of {}.",
                     base::rounded(1000 * default_rate * base::hour), document.study.gas.name);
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
  document.study.transport =
      stationary ? model::TransportSettings{.scheme = document.timing.scheme} : document.timing;
  if (document.study.poisson) document.study.poisson->sources.clear();
  return stationary ? "Spheres show the gas in its steady state."
                    : fmt::format("Spheres show the gas over {}.",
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
  document.study.transport.reset();
  return "Spheres show the solution of Poisson's equation.";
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

std::string remove_item(Document& document, const Command& command) {
  require_room(document);
  auto item = item_under(document, require_aim(command));
  if (const auto hit = hit_prism(document.site->room, *command.aim); hit && !item) {
    if (const auto boundary = boundary_at(document, hit->point))
      item = Item{Item::Kind::boundary, *boundary};
  }
  if (!item) throw InputError("There is nothing to delete there. Look at a vent, source or probe.");
  const auto erase = [&](auto& items, std::string_view name) {
    items.erase(items.begin() + static_cast<std::ptrdiff_t>(item->index));
    return fmt::format("The {} is deleted.", name);
  };
  if (item->kind == Item::Kind::vent) return erase(document.study.vents, "vent");
  if (item->kind == Item::Kind::probe) return erase(document.study.probes, "probe");
  if (item->kind == Item::Kind::boundary)
    return erase(document.study.poisson->boundaries, "boundary value");
  std::string message = erase(document.study.sources, "source");
  if (document.solves_poisson()) follow_sources(document);
  return message;
}

std::string generate_mesh(Document& document, const Command& /*command*/) {
  require_room(document);
  document.meshed = true;
  return "The room is filled with tetrahedra.";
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

std::string apply_edit(Document& document, const Command& command) {
  std::string message = std::get<Edit>(command.info->handler)(document, command);
  document.drop_stale_results();
  model::check_case(document.wanted());
  return message;
}

void move_item(Document& document, Item item, const geometry::Ray& aim, double distance) {
  model::Case& study = document.study;
  const auto held = [&](auto& items) -> auto& {
    if (item.index >= items.size()) throw InputError("What you hold is gone.");
    return items[item.index];
  };
  require_room(document);
  if (item.kind == Item::Kind::vent) {
    model::Vent& vent = held(study.vents);
    const auto inward = [&] {
      return solvers::place_vent(vent, document.site->room).surface.inward;
    };
    const Vec3 before = inward();
    vent.at = on_surface(document, aim);
    if (inward() != before) vent.direction.reset();  // It might point out of the room.
    return check_vents(document);
  }
  if (!document.site->room.contains(aim.at(distance)))
    throw InputError("That would be outside the room.");
  (item.kind == Item::Kind::source ? held(study.sources).at : held(study.probes).at) =
      aim.at(distance);
  if (item.kind == Item::Kind::source && document.solves_poisson()) follow_sources(document);
}

std::string change_room(Document& document, model::RoomSource source, model::Site site) {
  auto& obstacles = document.study.obstacles;
  std::size_t lost = std::erase_if(
      obstacles, [&](const room::Box& box) { return !room::reaches_into(box, site.room); });
  std::erase_if(document.study.heaters, [&](const model::Heater& heater) {
    return std::ranges::count(obstacles, heater.box) == 0;
  });
  document.site =
      std::make_shared<const model::Site>(model::with_obstacles(std::move(site), obstacles));
  document.study.room = std::move(source);
  document.marks.clear();
  const room::Room& room = document.site->room;
  const auto outside = [&](const auto& item) { return !room.contains(item.at); };
  lost += std::erase_if(document.study.sources, outside) +
          std::erase_if(document.study.occupants, outside) +
          std::erase_if(document.study.probes, outside);
  if (auto& poisson = document.study.poisson) {
    std::erase_if(poisson->sources, outside);
    const auto boundaries = std::exchange(poisson->boundaries, {});
    for (const model::PointValue& boundary : boundaries) {  // Two walls may have become one.
      if (!boundary_at(document, boundary.at)) poisson->boundaries.push_back(boundary);
    }
  }
  document.drop_stale_results();
  // The panel may show only the first of them.
  std::string warnings =
      room.inferred_walls.size() > 1
          ? fmt::format(" {} walls, drawn dashed, were inferred.", room.inferred_walls.size())
          : "";
  for (const std::string& warning : document.site->warnings) warnings += " " + warning;
  return fmt::format("The room has {} m\u00B2 and is {} m high.{}{}",
                     base::rounded(room.floor_area()), base::rounded(room.height),
                     lost > 0 ? " What lay outside it is gone; \"undo\" brings it back." : "",
                     warnings);
}

}  // namespace airlens::session
