#include "model/outdoor_checks.hpp"

#include "model/building_checks.hpp"
#include "model/range_checks.hpp"

namespace airlens::model {
namespace {

using base::InputError;

void check_wind(const Wind& wind) {
  if (wind.velocity != Vec2{} || wind.weather.empty())
    check_range("the speed of wind.velocity", norm(wind.velocity), 0.01, 100, " m/s");
  check_ranges(case_keys().wind, wind);
  if (wind.height <= wind.roughness) {
    throw InputError(
        "wind.height is {:g} m, and must be above the roughness of {:g} m; give the height at "
        "which the wind was measured",
        wind.height, wind.roughness);
  }
}

void check_what_outdoors_lacks(const Case& study) {
  if (study.flow.model != FlowModel::navier_stokes) {
    throw InputError("flow.model: the wind round buildings needs \"navier-stokes\"; remove \"{}\"",
                     flow_models[study.flow.model]);
  }
  if (!study.vents.empty())
    throw InputError("vent: outdoors the [wind] alone moves the air; remove each [[vent]]");
  if (!study.walls.empty())
    throw InputError("wall: the air outdoors has no walls to set; remove each [[wall]]");
  if (study.poisson) throw InputError("poisson: this problem needs a room's walls; remove it");
  if (study.limits.air_changes || study.limits.supply)
    throw InputError("limits: `air_changes` and `supply` are for rooms; remove them");
  if (study.spaces.empty() && !study.doors.empty())
    throw InputError("door: outdoors a door or window opens into a [[space]]; add that");
  check_each("door", study.doors, [](const Door& door) {
    if (door.pressure) throw InputError("pressure: outdoors the wind gives it; remove this key");
  });
}

void check_what_stands_in_wind(const Case& study) {
  const CaseKeys& keys = case_keys();
  check_each("tree", study.trees, [&](const Tree& tree) {
    check_name(tree.name);
    check_ranges(keys.tree, tree);
    if (tree.trunk >= tree.height)
      throw InputError("its `trunk` of {:g} m leaves no crown; give a lower one", tree.trunk);
  });
  check_each("screen", study.screens, [&](const Screen& screen) {
    check_name(screen.name);
    check_ranges(keys.screen, screen);
    check_range("its length", norm(plan(screen.to - screen.from)), 0.1, 1e4, " m");
  });
  check_names("stack", study.stacks);
  check_names("intake", study.intakes);
  const auto check_named = [](const auto& table, const auto& item) {
    if (base::trimmed(item.name).empty()) throw InputError("the name is empty; give it one");
    check_ranges(table, item);
  };
  check_each("stack", study.stacks, [&](const Stack& one) { check_named(keys.stack, one); });
  check_each("intake", study.intakes, [&](const Intake& one) { check_named(keys.intake, one); });
}

}  // namespace

void check_open_air(const Case& study) {
  const Outdoors* site = study.open_air();
  if (site == nullptr) return;
  check_wind(site->wind);
  for (const double margin : site->margins)
    check_range(study.surroundings ? "one of outside.margins" : "one of room.margins", margin, 0.1,
                100, " building heights");
  check_what_stands_in_wind(study);
  if (study.outdoors() != nullptr) check_what_outdoors_lacks(study);
  if (!study.surroundings) return;
  check_range("outside.turn", study.surroundings->placement.turn, -360, 360, " degrees");
  if (!study.stacks.empty() || !study.intakes.empty())
    throw InputError(
        "stack and intake: these need `buildings` under [room]; give them a case of their own");
}

}  // namespace airlens::model
