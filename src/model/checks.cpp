#include "model/checks.hpp"

#include <numbers>
#include <set>

#include "base/units.hpp"
#include "capture/room/surface.hpp"
#include "model/building_checks.hpp"
#include "model/gases.hpp"
#include "model/outdoor_checks.hpp"
#include "model/outdoor_placement.hpp"
#include "model/range_checks.hpp"

namespace airlens::model {
namespace {

using base::InputError;

void check_terminal(const Vent& vent) {
  if (vent.kind == VentKind::opening &&
      (vent.terminal != Terminal::plain || vent.free_area || vent.reach || vent.facing))
    throw InputError(
        "an opening is no terminal; remove `terminal`, `free_area`, `throw` and `facing`");
  if (vent.terminal == Terminal::hood && vent.kind != VentKind::outflow)
    throw InputError("a hood draws air off; give it kind = \"outflow\"");
  if (vent.end_speed && !vent.reach) throw InputError("`throw_speed` goes with `throw`; add that");
  if (vent.facing && vent.potential)
    throw InputError("`facing` goes with a `flow`, and no `potential`");
  const double face =
      vent.size ? vent.size->x * vent.size->y : std::numbers::pi * vent.radius * vent.radius;
  if (vent.free_area > 1.01 * face) {
    throw InputError(
        "free_area is {:g} m2, and the whole face {:.3g} m2; give its `size`, or write \"{:g} "
        "cm2\"",
        *vent.free_area, face, *vent.free_area);
  }
}

void check_vent(const Vent& vent) {
  if (vent.kind == VentKind::opening && (vent.flow || vent.potential))
    throw InputError(
        "an opening's flow follows from its `pressure`; remove `flow` and `potential`");
  if (vent.flow && vent.potential) throw InputError("give `flow` or `potential`, not both");
  if (vent.flow && *vent.flow < 0) throw InputError("flow is negative; `kind` gives its direction");
  if (vent.flow && *vent.flow != 0) check_range("flow", *vent.flow, 1e-12, 1e6, " m3/s");
  if (vent.concentration) check_concentration("concentration", *vent.concentration);
  check_ranges(case_keys().vent, vent);
  check_terminal(vent);
}

void check_obstacle(const room::Box& box) {
  const Vec3 size = box.high - box.low;
  const std::array sides{size.x, size.y, size.z};
  for (const double side : sides) check_range("a side of the box", side, 0, 1e9, " m");
  if (std::ranges::count(sides, 0.0) > 1) {
    throw InputError(
        "the box is only a line or a point, and blocks nothing; give two opposite corners");
  }
}

/// A case may vouch only for a gas that the table does not know better.
void check_waivers(const Case& study) {
  const reference::Gas* known = known_gas(study.gas);
  if (known == nullptr) return;
  if (study.limits.not_flammable && known->lower_flammable)
    throw InputError("limits.flammable is \"none\", but {} can burn; remove the key", known->name);
  if (study.limits.no_exposure_limit &&
      (known->long_exposure || known->short_exposure || known->ceiling_exposure || known->idlh))
    throw InputError(
        "limits.exposure is \"none\", but {} has a limit; remove the key, or give your own",
        known->name);
}

void check_gas(const Gas& gas) {
  if (gas.molar_mass > 1) {
    throw InputError(
        "gas.molar_mass is {0:g} kg/mol, as a bare number is SI; write \"{0:g} g/mol\"",
        *gas.molar_mass);
  }
  check_ranges(case_keys().gas, gas);
  check_concentration("gas.background", gas.background);
  if (gas.initial) check_concentration("gas.initial", *gas.initial);
  if (gas.diffusivity) check_range("gas.diffusivity", *gas.diffusivity, 0, 1e4, " m2/s");
}

void check_source(const Source& source) {
  if (const auto& hole = source.hole) {
    check_range("hole", 1000 * hole->diameter, 1e-3, 500, " mm");
    check_range("pressure", hole->pressure / 1e5, 0, 1000, " bar");
    check_range("discharge", hole->discharge, 0.01, 1, "");
  }
  if (source.mass_rate) check_range("rate", *source.mass_rate, 0, 1e4, " kg/s");
  check_range("rate", source.rate, 0, 1e6, " m3/s");
  if (!source.schedules.empty() && (source.start > 0 || source.stop))
    throw InputError("`start` and `stop` do not go with a schedule; give those times in `rate`");
  for (const Schedule& schedule : source.schedules) {
    for (const auto [time, rate] : schedule.steps) check_range("rate", rate, 0, 1e6, " m3/s");
  }
  if (source.concentration) check_concentration("concentration", *source.concentration);
  check_ranges(case_keys().source, source);
  if (source.stop && !(*source.stop >= source.start)) {
    throw InputError("it stops at {:g} s, before it starts at {:g} s", *source.stop, source.start);
  }
}

void check_transport(const Case& study) {
  const TransportSettings& transport = *study.transport;
  if (!transport.duration) {
    const bool releases =
        std::ranges::any_of(emitters(study), [](const Source& s) { return s.rate > 0; });
    const bool ventilated = study.flow.model == FlowModel::uniform ? study.flow.velocity != Vec3{}
                                                                   : is_ventilated(study.vents);
    if (releases && !ventilated && study.outdoors() == nullptr && !is_building(study)) {
      throw InputError(
          "transport.stationary: the room is sealed, so gas from a source builds up for ever and "
          "has no steady state; add an inflow and an outflow vent, or give a `duration`");
    }
    return;
  }
  check_ranges(case_keys().transport, transport);
  if (!transport.step) return;
  const double steps = *transport.duration / *transport.step;
  if (steps > max_steps) {
    throw InputError(
        "transport.step: {} steps are asked for, and the limit is {:.0f}; use a longer step",
        base::rounded(steps), max_steps);
  }
  if (steps * static_cast<double>(study.probes.size()) > max_probe_readings) {
    throw InputError(
        "transport.step: {} steps at {} probes are over the limit of {:.0f} readings; use a longer "
        "step or fewer probes",
        base::rounded(steps), study.probes.size(), max_probe_readings);
  }
}

void check_counts(const Case& study) {
  const auto check = [](std::string_view name, const auto& items, std::string_view remedy,
                        std::size_t most = max_of_a_kind) {
    if (items.size() <= most) return;
    throw InputError("{}: there are {}, and the limit is {}; {}", name, items.size(), most, remedy);
  };
  check("obstacle", study.obstacles, "join neighbouring boxes");
  check("mesh.refine", study.octree.boxes, "join neighbouring boxes");
  check("vent", study.vents, "join neighbouring ones");
  check("source", study.sources, "join neighbouring ones");
  check("occupant", study.occupants, "let one stand for several");
  check("wall", study.walls, "one with no `at` sets all the others");
  check("sun", study.suns, "join neighbouring windows");
  check("probe", study.probes, "remove some");
  check("landmark", study.landmarks, "remove some", max_landmarks);
  check("space", study.spaces, "join neighbouring ones");
  check("crack", study.cracks, "join neighbouring ones", max_doors);
  check("cleaner", study.cleaners, "join those of one space");
  check("control", study.controls, "remove some");
  check("door", study.doors, "join neighbouring ones", max_doors);
  check("tree", study.trees, "let a larger one stand for a group", max_trees);
  check("screen", study.screens, "join neighbouring ones");
  check("stack", study.stacks, "join neighbouring ones", max_stacks);
  check("intake", study.intakes, "remove some");
  if (!study.poisson) return;
  check("poisson.source", study.poisson->sources, "join neighbouring ones");
  check("poisson.boundary", study.poisson->boundaries, "remove some");
}

void check_landmarks(const std::vector<Landmark>& landmarks) {
  std::set<std::pair<std::string_view, std::string_view>> names;
  check_each("landmark", landmarks, [&](const Landmark& one) {
    if (one.marker.empty() == one.anchor.empty())
      throw InputError("give `marker` or `anchor`, and only one of them");
    if (one.marker.size() + one.anchor.size() > max_landmark_name)
      throw InputError("the name has over {} bytes; shorten it", max_landmark_name);
    if (!names.emplace(one.marker, one.anchor).second)
      throw InputError("{} is given twice; remove one", base::in_quotes(one.marker + one.anchor));
    check_ranges(case_keys().landmark, one);
    check_range("the distance of `at`", norm(one.at), 0, 2 * room::max_coordinate, " m");
    if (norm(plan(one.facing)) < 0.1 * norm(one.facing)) {
      throw InputError(
          "`facing` is upright, which leaves the room free to turn; for a marker that lies flat, "
          "give the way that its lower edge points");
    }
  });
}

void check_wall(const Wall& wall, const FlowSettings& flow) {
  check_ranges(case_keys().wall, wall);
  if (wall.u_value && wall.temperature)
    throw InputError("give `temperature` or `u_value`, not both");
  if (wall.u_value.has_value() != wall.outside.has_value())
    throw InputError("`u_value` and `outside` go together; give both, such as 1.2 and \"0 C\"");
  if (wall.emissivity && flow.model == FlowModel::navier_stokes && !flow.radiation)
    throw InputError("`emissivity` needs radiation = true under [flow]; add that, or remove it");
}

void check_flow(const Case& study) {
  const FlowSettings& flow = study.flow;
  const bool is_real = flow.model == FlowModel::navier_stokes;
  check_each("wall", study.walls, [&](const Wall& wall) { check_wall(wall, flow); });
  check_each("sun", study.suns, [](const Sun& sun) { check_ranges(case_keys().sun, sun); });
  for (const Heater& heater : study.heaters) {
    for (const double time : step_times(heater.schedules))
      check_range("obstacle.heat", value_at(heater.schedules, "heat", time, heater.power), -1e5,
                  1e6, " W");
  }
  if (study.has_potentials() &&
      (is_real || std::ranges::count(study.vents, VentKind::opening, &Vent::kind) > 0)) {
    throw InputError(
        "vent: `potential` goes neither with navier-stokes nor with openings; give a `flow`, such "
        "as \"150 m3/h\"");
  }
  if (is_real && study.transport && study.transport->scheme == Scheme::galerkin) {
    throw InputError(
        "transport.scheme: galerkin runs on tetrahedra, and navier-stokes on a grid; use "
        "\"bounded\"");
  }
  if (flow.start == FlowStart::rest && !(study.transport && study.transport->duration)) {
    throw InputError(
        "flow.start: a flow that starts from rest needs a `duration` under [transport]");
  }
  if (study.grid_cells && !study.uses_grid()) {
    throw InputError("mesh.cells: this case is solved on tetrahedra, not on a grid; give a `size`");
  }
}

/// What goes only with the central schemes, and what they cannot do.
void check_central(const Case& study) {
  if (const auto& each = study.gas.diffusivities) {
    for (const double value : {each->x, each->y, each->z})
      check_range("gas.diffusivity", value, 0, 1e4, " m2/s");
  }
  if (study.has_central_scheme()) {
    const std::string_view scheme = schemes[study.transport->scheme];
    if (!study.transport->duration) {
      throw InputError(
          "transport.stationary: {} only steps through time; give a `duration`, or use scheme = "
          "\"bounded\"",
          scheme);
    }
    if (study.flow.start == FlowStart::rest) {
      throw InputError(
          "flow.start: {} needs a steady flow; remove `start`, or use scheme = \"bounded\"",
          scheme);
    }
    return;
  }
  constexpr std::string_view needs =
      R"(needs scheme = "central-rk4" or "central-euler" under [transport])";
  if (study.gas.diffusivities)
    throw InputError("gas.diffusivity: one for each axis {}; or give a single number", needs);
  if (study.transport && study.transport->boundary != Boundary::flow)
    throw InputError("transport.boundary: this key {}; or remove it", needs);
  check_each("source", study.sources, [&](const Source& source) {
    if (source.concentration) throw InputError("`concentration` {}; or give a `rate`", needs);
  });
}

void check_limits(const Limits& limits) {
  check_ranges(case_keys().limits, limits, true);
  if (limits.alarms.size() > max_alarms) {
    throw InputError("alarm has {} levels, and the limit is {}; remove some", limits.alarms.size(),
                     max_alarms);
  }
  const auto check_level = [](std::string_view key, std::optional<double> level) {
    if (!level) return;
    check_concentration(key, *level);
    if (*level == 0)
      throw InputError("{} is 0, which any trace would exceed; give a higher one", key);
  };
  check_level("exposure", limits.exposure);
  check_level("flammable", limits.flammable);
  check_level("co2", limits.co2);
  for (const double level : limits.alarms) check_level("alarm", level);
  if (const auto& zone = limits.breathing_zone; zone && !(zone->x >= 0 && zone->y > zone->x))
    throw InputError(
        "breathing_zone needs two heights above the floor, the lower first, such as [0.1, 1.8]");
}

void check_octree(const OctreeSettings& octree) {
  const auto in_order = [](std::string_view lower_key, std::optional<unsigned> lower,
                           std::string_view upper_key, std::optional<unsigned> upper) {
    if (lower && upper && *lower > *upper) {
      throw InputError("{} is {}, which is above {} = {}; lower the one or raise the other",
                       lower_key, *lower, upper_key, *upper);
    }
  };
  in_order("mesh.min_level", octree.min_level, "mesh.surface_level", octree.surface_level);
  in_order("mesh.min_level", octree.min_level, "mesh.max_level", octree.max_level);
  in_order("mesh.surface_level", octree.surface_level, "mesh.max_level", octree.max_level);
  check_each("mesh.refine", octree.boxes, [&](const RefinedBox& refined) {
    in_order("level", refined.level, "mesh.max_level", octree.max_level);
  });
}

void check_inside(Vec3 point, const room::Room& room, bool outdoors) {
  if (outdoors) check_over_ground(point, room);
  if (room.contains(point)) return;
  const std::string nearest = base::describe(room::nearest_surface(room, point).nearest(point));
  if (outdoors) {
    throw InputError(
        "at = {} is outside the air round the buildings, whose nearest point is {}; move it, or "
        "widen room.margins",
        base::describe(point), nearest);
  }
  const bool in_pillar = std::ranges::any_of(room.holes, [&](const geometry::Ring& hole) {
    return geometry::encloses(geometry::edges_of(hole), plan(point));
  });
  throw InputError(
      "at = {} is outside the room{}; the nearest point in the room is {}, in metres with z up",
      base::describe(point), in_pillar ? ", in a pillar" : "", nearest);
}

}  // namespace

bool is_ventilated(std::span<const Vent> vents) {
  std::set<double> potentials;
  bool open_ended = false;
  for (const Vent& vent : vents) {
    if (vent.flow.value_or(0) > 0 || vent.kind == VentKind::opening) return true;
    if (vent.potential) potentials.insert(*vent.potential);
    open_ended = open_ended || (!vent.flow && !vent.potential);
  }
  if (open_ended) potentials.insert(0);
  return potentials.size() > 1;
}

void check_case(const Case& study) {
  check_counts(study);
  check_open_air(study);
  check_octree(study.octree);
  check_each("obstacle", study.obstacles, check_obstacle);
  check_each("vent", study.vents, check_vent);
  check_waivers(study);
  check_gas(study.gas);  // Rates by mass follow from the gas and the room's temperature.
  check_ranges(case_keys().flow, study.flow);
  for (const Gas& gas : study.further_gases) check_gas(gas);
  check_each("source", study.sources, check_source);
  check_each("occupant", study.occupants,
             [](const Occupant& one) { check_ranges(case_keys().occupant, one); });
  base::in_context("limits", [&] { check_limits(study.limits); });
  if (study.flow.model == FlowModel::uniform && !study.vents.empty()) {
    throw InputError(
        "flow.model: uniform flow passes through the walls and takes no vents; remove "
        "them, or use \"potential\"");
  }
  check_central(study);
  check_flow(study);
  check_landmarks(study.landmarks);
  check_ranges(case_keys().display, study.display);
  if (study.transport) check_transport(study);
  if (study.poisson && study.poisson->boundaries.empty()) {
    throw InputError(
        "poisson: no wall has a value, so there is no unique solution; add a [[poisson.boundary]]");
  }
  std::set<std::string_view> names;
  check_each("probe", study.probes, [&](const Probe& probe) {
    if (probe.name.empty()) throw InputError("the name is empty; give it one");
    if (probe.name.size() > max_probe_name)
      throw InputError("the name has over {} bytes; shorten it", max_probe_name);
    if (probe.reading) check_concentration("reading", *probe.reading);
    if (!names.insert(probe.name).second) {
      throw InputError("the name {} is used twice; choose another", base::in_quotes(probe.name));
    }
  });
  check_building(study);
}

void check_placement(const Case& study, const room::Room& room) {
  const auto inside = [&](const auto& item) {
    check_inside(item.at, room, study.outdoors() != nullptr);
  };
  check_each("vent", study.vents, [&](const Vent& vent) {
    if (vent.facing) inside(vent);
  });
  check_each("source", study.sources, inside);
  check_each("occupant", study.occupants, inside);
  check_each("probe", study.probes, inside);
  if (study.outdoors() != nullptr) {
    check_each("stack", study.stacks, inside);
    check_each("intake", study.intakes, inside);
    check_shelter_placement(study, room);
  }
  if (study.poisson) check_each("poisson.source", study.poisson->sources, inside);
}

}  // namespace airlens::model
