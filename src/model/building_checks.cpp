#include "model/building_checks.hpp"

#include "model/range_checks.hpp"
#include "model/timetable.hpp"

namespace airlens::model {
namespace {

using base::InputError;

void check_fan_curve(const Vent& vent) {
  if (vent.curve.empty()) return;
  if (vent.flow || vent.kind == VentKind::opening)
    throw InputError("a `curve` goes with an inflow or an outflow that has no `flow`");
  if (vent.curve.size() < 2 || vent.curve.size() > max_fan_points)
    throw InputError("curve: give from 2 to {} points", max_fan_points);
  for (std::size_t k = 0; k < vent.curve.size(); ++k) {
    const auto [flow, pressure] = vent.curve[k];
    check_range("a flow of the curve", flow, 0, 1e6, " m3/s");
    check_range("a pressure of the curve", pressure, -1e4, 1e4, " Pa");
    if (k > 0 && !(flow > vent.curve[k - 1].flow && pressure < vent.curve[k - 1].pressure)) {
      throw InputError(
          "curve: the pressure must fall as the flow rises; leave out the part where the fan "
          "stalls");
    }
  }
}

void check_air_handling(const Vent& vent, const Case& study) {
  check_fan_curve(vent);
  if (vent.potential) throw InputError("a building takes no `potential`; give a `flow`");
  const bool is_fan = vent.kind == VentKind::inflow && (vent.flow || !vent.curve.empty());
  if ((vent.recirculated > 0 || vent.filter > 0) && !is_fan)
    throw InputError("`recirculated` and `filter` go with an inflow that has a `flow`");
  if (vent.concentration && vent.kind == VentKind::outflow)
    throw InputError("`concentration` is for air that comes in; remove it");
  if (vent.concentration && !study.transport)
    throw InputError("`concentration` needs [transport], with a `duration` or stationary = true");
  if (vent.from.empty()) return;
  if (vent.recirculated == 0) throw InputError("`from` goes with `recirculated`; add that");
  if (study.vents[place_of(study.vents, "from", vent.from)].kind != VentKind::outflow)
    throw InputError("from: {} is no outflow; name one", base::in_quotes(vent.from));
}

void check_control(const Control& control, const Case& study) {
  check_ranges(case_keys().control, control);
  place_of(study.probes, "probe", control.probe);
  check_concentration("above", control.above);
  if (control.above <= study.gas.background) {
    throw InputError(
        "`above` is not over the background of {}, the first gas, which is the one that detectors "
        "sense",
        base::in_quotes(study.gas.name));
  }
  if (control.below && !(*control.below >= 0 && *control.below < control.above))
    throw InputError("`below` must be under `above`, or it would switch without end");
  if (control.vent.empty() == control.flow.has_value() ||
      control.door.empty() == control.open.has_value() ||
      (control.vent.empty() && control.door.empty()))
    throw InputError("give `vent` with `flow`, or `door` with `open`");
  if (control.flow &&
      study.vents[place_of(study.vents, "vent", control.vent)].kind == VentKind::opening)
    throw InputError("vent: an opening has no `flow` to switch; make it a [[door]]");
}

void check_space(const Space& space, const Case& study) {
  check_ranges(case_keys().space, space);
  if (base::trimmed(space.name).empty()) throw InputError("the name is empty; give it one");
  if (space.shape.has_value() !=
      (std::holds_alternative<GivenSpaces>(study.room) || study.outdoors() != nullptr)) {
    throw InputError("{}", space.shape
                               ? "spaces with shapes stand in place of [room]; remove the one"
                               : "give it a `box`, or an `outline` with a `height`");
  }
  if (space.containment == 0.0)
    throw InputError("containment: give the pressure to hold, such as \"-5 Pa\"");
  if (space.model == FlowModel::uniform)
    throw InputError("model: a uniform flow passes through the walls; use another");
}

void check_times(const Case& study) {
  const std::size_t changes = change_times(study).size() - 1;
  if (changes > max_changes) {
    throw InputError("the schedules change at {} times, and the limit is {}; join some steps",
                     changes, max_changes);
  }
  if (study.is_transient() || (changes == 0 && study.controls.empty())) return;
  throw InputError("{} needs a `duration` under [transport]; give one",
                   changes > 0 ? "a schedule" : "a [[control]]");
}

void check_infection(const Case& study) {
  check_ranges(case_keys().infection, *study.infection);
  const auto ill = std::ranges::count(study.occupants, true, &Occupant::infectious);
  if (ill == 0 || ill == std::ssize(study.occupants))
    throw InputError("infection: give one [[occupant]] infectious = true, and add the others");
  if (!study.transport || study.is_transient() == study.infection->stay.has_value()) {
    throw InputError(
        "infection: give [transport] a `duration`, or else stationary = true with a `stay` under "
        "[infection]");
  }
}

void check_what_buildings_lack(const Case& study, std::string_view key) {
  const auto refuse = [&](bool applies, std::string_view what) {
    if (applies) throw InputError("{}: this does not go with {}; remove the one", key, what);
  };
  refuse(study.outdoors() != nullptr, "`buildings` outdoors");
  refuse(study.flow.model == FlowModel::uniform, "a uniform flow");
  refuse(study.poisson.has_value(), "[poisson]");
  refuse(study.transport && study.transport->scheme != Scheme::bounded,
         "a scheme other than \"bounded\"");
  refuse(study.grid_cells && study.has_many_spaces(), "`cells` under [mesh]");
}

}  // namespace

void check_name(std::string_view name) {
  if (name.size() > max_name_bytes)
    throw InputError("the name has over {} bytes; shorten it", max_name_bytes);
}

std::string_view building_key(const Case& study) {
  const bool indoors = study.outdoors() == nullptr;  // Outdoors, spaces and doors are in the wind.
  const auto* scanned = std::get_if<ScannedRoom>(&study.room);
  const auto any_vent = [&](const auto& test) { return std::ranges::any_of(study.vents, test); };
  const auto keys = std::to_array<std::pair<bool, std::string_view>>({
      {scanned != nullptr && scanned->all, "room.all"},
      {indoors && !study.spaces.empty(), "space"},
      {indoors && !study.doors.empty(), "door"},
      {!study.cracks.empty(), "crack"},
      {!study.cleaners.empty(), "cleaner"},
      {!study.controls.empty(), "control"},
      {study.outside.has_value(), "outside"},
      {study.infection.has_value(), "infection"},
      {study.flow.model == FlowModel::network, "flow.model"},
      {!study.further_gases.empty(), "a second gas"},
      {study.gas.diameter.has_value(), "gas.diameter"},
      {any_vent([](const Vent& vent) { return !vent.curve.empty(); }), "vent.curve"},
      {any_vent([](const Vent& vent) { return vent.recirculated > 0; }), "vent.recirculated"},
      {any_vent([](const Vent& vent) { return vent.filter > 0; }), "vent.filter"},
      {any_vent([](const Vent& vent) { return vent.concentration.has_value(); }),
       "vent.concentration"},
      {changes_settings(study), "a schedule"},
  });
  const auto* found = std::ranges::find_if(keys, [](const auto& key) { return key.first; });
  return found == keys.end() ? "" : found->second;
}

void check_building(const Case& study) {
  const CaseKeys& keys = case_keys();
  check_times(study);
  check_names("vent", study.vents);
  const auto check_label = [](const auto& item) { check_name(item.name); };
  check_each("source", study.sources, check_label);
  check_each("occupant", study.occupants, check_label);
  check_each("cleaner", study.cleaners, check_label);
  check_each("obstacle", study.obstacle_names, check_name);
  if (study.comfort) check_ranges(keys.comfort, *study.comfort);
  const std::string_view key = building_key(study);
  if (!key.empty()) check_what_buildings_lack(study, key);
  if (key.empty() && study.spaces.empty()) return;
  check_names("space", study.spaces);
  check_names("door", study.doors);
  check_names("crack", study.cracks);
  check_each("space", study.spaces, [&](const Space& space) { check_space(space, study); });
  check_each("vent", study.vents, [&](const Vent& vent) { check_air_handling(vent, study); });
  check_each("door", study.doors, [&](const Door& door) { check_ranges(keys.door, door); });
  check_each("crack", study.cracks, [&](const Crack& crack) { check_ranges(keys.crack, crack); });
  check_each("cleaner", study.cleaners, [&](const Cleaner& c) { check_ranges(keys.cleaner, c); });
  check_each("control", study.controls, [&](const Control& c) { check_control(c, study); });
  if (const auto& outside = study.outside) {
    check_ranges(keys.outside, *outside);
    if (outside->wind > 0 && norm(plan(outside->direction.value_or(Vec3{}))) == 0)
      throw InputError("outside.wind needs a level `direction`, such as [1, 0, 0]");
  }
  if (study.infection) check_infection(study);
}

void require_plain_room(const Case& study, std::string_view what) {
  if (const std::string_view key = building_key(study); !key.empty()) {
    throw InputError("{}: {} takes one room with fixed flows; use `airlens run` or `airlens sweep`",
                     key, what);
  }
}

void require_vents_on_surfaces(const Case& study, std::string_view what) {
  if (std::ranges::any_of(study.vents, [](const Vent& vent) { return vent.facing.has_value(); }))
    throw InputError("vent.facing: {} takes only vents on a wall, the floor or the ceiling", what);
}

}  // namespace airlens::model
