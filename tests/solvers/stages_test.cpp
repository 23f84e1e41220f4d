// The table of case keys, and that no stage of a run outlives a change of what it depends on.
#include <nlohmann/json.hpp>

#include "analysis/summary/summary.hpp"
#include "capture/scan/formats.hpp"
#include "fields/soundness.hpp"
#include "formats/case_file.hpp"
#include "formats/case_schema.hpp"
#include "model/case_keys.hpp"
#include "run/run.hpp"
#include "support/clouds.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

/// The values of a case's keys, by their paths. One table of each kind is enough.
using KeyValues = std::map<std::string, std::string>;

/// An empty value removes the key.
KeyValues with_values(KeyValues values, const KeyValues& changes) {
  for (const auto& [path, value] : changes) values[path] = value;
  std::erase_if(values, [](const auto& entry) { return entry.second.empty(); });
  return values;
}

KeyValues merged(KeyValues first, const KeyValues& second) {
  first.insert(second.begin(), second.end());
  return first;
}

const KeyValues previewed{{"room.box", "[3, 2, 2]"},
                          {"mesh.size", "0.4"},
                          {"vent.kind", "'inflow'"},
                          {"vent.at", "[0, 1, 1.5]"},
                          {"vent.flow", "0.05"},
                          {"obstacle.box", "[[1, 0, 0], [1.8, 0.8, 0.8]]"},
                          {"source.at", "[2, 1, 1]"},
                          {"source.rate", "1e-6"},
                          {"transport.stationary", "true"},
                          {"probe.at", "[1, 1.5, 1]"}};
const KeyValues refined = with_values(previewed, {{"flow.model", "'navier-stokes'"}});

const KeyValues over_time{{"transport.stationary", ""}, {"transport.duration", "10"}};
const KeyValues by_central = merged(over_time, {{"transport.scheme", "'central-rk4'"}});
const KeyValues as_opening{{"vent.kind", "'opening'"}, {"vent.flow", ""}, {"vent.pressure", "0.2"}};
const KeyValues as_outline{
    {"room.box", ""}, {"room.outline", "[[0, 0], [3, 0], [3, 2], [0, 2]]"}, {"room.height", "2"}};
const KeyValues as_scan{{"room.box", ""}, {"room.scan", "'room.ply'"}, {"room.up", "'z'"}};
const KeyValues as_hole{{"source.rate", ""},
                        {"source.hole", "'0.1 mm'"},
                        {"source.pressure", "'1 bar'"},
                        {"gas.name", "'methane'"}};
const KeyValues with_person{
    {"occupant.at", "[2.4, 1.4, 1.2]"}, {"gas.name", "'CO2'"}, {"source.rate", "0"}};
const KeyValues with_poisson{{"poisson.source.at", "[1, 1.4, 1.2]"},
                             {"poisson.boundary.at", "[0, 1, 0.5]"}};
const KeyValues cold_wall{{"wall.temperature", "'15 C'"}};
const KeyValues losing_wall{{"wall.u_value", "1"}, {"wall.outside", "'0 C'"}};
const KeyValues radiating{
    {"flow.model", "'navier-stokes'"}, {"flow.radiation", "true"}, {"obstacle.heat", "40"}};
const KeyValues marked{{"landmark.marker", "'airlens:a'"},
                       {"landmark.at", "[0, 1, 1]"},
                       {"landmark.facing", "[1, 0, 0]"}};
const KeyValues sunlit{{"sun.at", "[2, 0, 1.4]"},
                       {"sun.size", "[0.6, 0.6]"},
                       {"sun.direction", "[0, 1, -1]"},
                       {"sun.heat", "30"}};

const KeyValues with_throw{{"vent.terminal", "'grille'"}, {"vent.throw", "1.5"}};
const KeyValues mixed_room{{"flow.model", "'network'"}};
const KeyValues with_door =
    merged({{"door.at", "[2.4, 2, 1]"}, {"door.open", "false"}, {"door.gap", "0.01"}}, mixed_room);
const KeyValues with_crack =
    merged({{"crack.at", "[2.4, 2, 1]"}, {"crack.area", "0.01"}}, mixed_room);
const KeyValues as_space = merged(
    {{"room.box", ""}, {"space.name", "'a'"}, {"space.box", "[[0, 0, 0], [3, 2, 2]]"}}, mixed_room);
const KeyValues as_drawn_space = merged({{"space.box", ""},
                                         {"space.outline", "[[0, 0], [3, 0], [3, 2], [0, 2]]"},
                                         {"space.height", "2"}},
                                        as_space);
const KeyValues returning = merged({{"vent.recirculated", "0.5"}}, mixed_room);
const KeyValues with_cleaner =
    merged({{"cleaner.at", "[2, 1, 1]"}, {"cleaner.clean_air", "0.1"}, {"gas.diameter", "1e-6"}},
           mixed_room);
const KeyValues controlled = merged({{"control.probe", "'probe 1'"},
                                     {"control.above", "1e-7"},
                                     {"control.vent", "'fan'"},
                                     {"control.flow", "0.1"},
                                     {"vent.name", "'fan'"},
                                     {"door.name", "'d'"}},
                                    merged(over_time, with_door));
const KeyValues with_illness = merged({{"infection.quanta", "10"},
                                       {"infection.stay", "600"},
                                       {"occupant.at", "[2.4, 1.4, 1.2]"},
                                       {"occupant.infectious", "true"}},
                                      mixed_room);
const KeyValues group =
    merged({{"occupant.count", "2"}, {"occupant.area", "[0.8, 0.8]"}}, with_person);

struct KeyChange {
  std::string path;
  std::string value;
  KeyValues before{};     ///< that the key needs
  KeyValues alongside{};  ///< that must change with it
};

const std::vector<KeyChange> key_changes{
    {"format", "1"},
    {"title", "'a'"},
    {"room.box", "[3, 2.2, 2]"},
    {"room.scan", "'wider.ply'", as_scan},
    {"room.up", "'-z'", as_scan},
    {"room.unit", "'m'", as_scan},
    {"room.inside", "[1, 1.5, 1]", as_scan},
    {"room.furniture", "false", as_scan},
    {"room.outline", "[[0, 0], [3, 0], [3, 2.4], [0, 2]]", as_outline},
    {"room.height", "2.4", as_outline},
    {"room.holes", "[[[2.2, 1.4], [2.6, 1.4], [2.6, 1.7]]]", as_outline},
    {"room.use", "'office'"},
    {"room.people", "2", {{"room.use", "'office'"}}},
    {"obstacle.box", "[[1, 0, 0], [1.8, 1.2, 0.8]]"},
    {"obstacle.heat", "40"},
    {"mesh.size", "0.33"},
    {"mesh.cells", "[7, 5, 5]", {{"flow.model", "'navier-stokes'"}}, {{"mesh.size", ""}}},
    {"mesh.min_level", "1"},
    {"mesh.surface_level", "2"},
    {"mesh.max_level", "2"},
    {"mesh.refine.box", "[[0, 0, 0], [1, 1, 1]]"},
    {"mesh.refine.level", "1", {{"mesh.refine.box", "[[0, 0, 0], [1, 1, 1]]"}}},
    {"vent.kind", "'opening'", {}, {{"vent.flow", ""}, {"vent.pressure", "0.2"}}},
    {"vent.at", "[0, 0.6, 1]"},
    {"vent.size", "[0.6, 0.4]"},
    {"vent.radius", "0.3"},
    {"vent.flow", "0.08"},
    {"vent.potential", "0.2", {{"flow.model", "'potential'"}}, {{"vent.flow", ""}}},
    {"vent.temperature", "'16 C'"},
    {"vent.direction", "[1, 0.6, 0]"},
    {"vent.intensity", "0.4"},
    {"vent.pressure", "0.5", as_opening},
    {"vent.discharge", "0.3", as_opening},
    {"wall.temperature", "'15 C'"},
    {"wall.at", "[1.5, 1, 2]", cold_wall},
    {"wall.velocity", "[0.3, 0, 0]"},
    {"wall.slip", "true"},
    {"wall.u_value", "3", losing_wall},
    {"wall.outside", "'10 C'", losing_wall},
    {"wall.emissivity", "0.1", merged(radiating, cold_wall)},
    {"flow.radiation", "true",
     merged({{"flow.model", "'navier-stokes'"}, {"obstacle.heat", "40"}}, cold_wall)},
    {"sun.at", "[1, 0, 1.4]", sunlit},
    {"sun.size", "[0.3, 0.3]", sunlit},
    {"sun.direction", "[0.5, 1, -0.4]", sunlit},
    {"sun.heat", "60", sunlit},
    {"vent.mixing_length", "0.2"},
    {"flow.model", "'navier-stokes'", {{"flow.model", "'potential'"}}},
    {"flow.velocity",
     "[0.2, 0, 0]",
     {{"flow.model", "'uniform'"},
      {"flow.velocity", "[0.1, 0, 0]"},
      {"obstacle.box", ""},
      {"vent.kind", ""},
      {"vent.at", ""},
      {"vent.flow", ""}}},
    {"flow.turbulence", "'none'", {{"flow.model", "'navier-stokes'"}, {"flow.viscosity", "0.005"}}},
    {"flow.start", "'rest'", merged({{"flow.model", "'navier-stokes'"}}, over_time)},
    {"flow.temperature", "'25 C'", merged({{"flow.model", "'navier-stokes'"}}, cold_wall)},
    {"flow.viscosity", "0.01", {{"flow.model", "'navier-stokes'"}}},
    {"gas.name", "'hydrogen'"},
    {"gas.diffusivity", "0.02"},
    {"gas.relative_density", "3"},
    {"gas.molar_mass", "'4 g/mol'"},
    {"gas.background", "'50 ppm'"},
    {"gas.initial", "'90 ppm'", over_time},
    {"source.at", "[0.6, 1.4, 0.6]"},
    {"source.rate", "3e-6"},
    {"source.spread", "0.6"},
    {"source.start", "3", over_time},
    {"source.stop", "3", over_time},
    {"source.concentration", "'80 ppm'", by_central, {{"source.rate", ""}}},
    {"source.size", "[1, 1, 1]",
     merged({{"source.concentration", "'80 ppm'"}, {"source.rate", ""}}, by_central)},
    {"source.hole", "'0.2 mm'", as_hole},
    {"source.pressure", "'2 bar'", as_hole},
    {"source.discharge", "0.5", as_hole},
    {"source.direction", "[0, 0, 1]", as_hole},
    {"transport.stationary", "", {}, {{"transport.duration", "10"}}},
    {"transport.duration", "20", over_time},
    {"transport.step", "2", over_time},
    {"transport.scheme", "'central-rk4'", over_time},
    {"transport.boundary", "'open'", by_central},
    {"occupant.at", "[0.8, 1.4, 1.2]", with_person},
    {"occupant.rate", "'30 L/h'", with_person},
    {"occupant.heat", "20", with_person},
    {"limits.air_changes", "30"},
    {"limits.supply", "0.2"},
    {"limits.exposure", "'10 ppm'"},
    {"limits.flammable", "'30 ppm'"},
    {"limits.breathing_zone", "[0.8, 1.2]"},
    {"limits.rules", "'europe'", {{"room.use", "'office'"}}},
    {"limits.co2", "'450 ppm'", with_person},
    {"limits.alarm", "'10 ppm'"},
    {"probe.name", "'b'"},
    {"probe.at", "[2.5, 0.5, 1]"},
    {"probe.reading", "'800 ppm'"},
    {"probe.accuracy", "'3%'"},
    {"display.style", "'slice'"},
    {"display.height", "0.5", {{"display.style", "'slice'"}}},
    {"display.spheres", "200"},
    {"poisson.source.at", "[2.4, 1, 1]", with_poisson},
    {"poisson.source.strength", "2", with_poisson},
    {"poisson.boundary.at", "[3, 1, 1.5]", with_poisson},
    {"poisson.boundary.value", "2", with_poisson},
    {"room.floor", "-0.4", merged({{"room.height", "2.4"}}, as_outline)},
    {"room.all", "true", merged(as_scan, mixed_room)},
    {"room.space", "'room 1'", as_scan},
    {"space.name", "'b'", as_space},
    {"space.box", "[[0, 0, 0], [3, 2.2, 2]]", as_space},
    {"space.outline", "[[0, 0], [3, 0], [3, 2.4], [0, 2]]", as_drawn_space},
    {"space.height", "2.4", as_drawn_space},
    {"space.floor", "-0.2", as_drawn_space},
    {"space.holes", "[[[2.2, 1.4], [2.6, 1.4], [2.6, 1.7]]]", as_drawn_space},
    {"space.use", "'office'", as_space},
    {"space.people", "2", as_space},
    {"space.temperature", "'25 C'", as_space},
    {"space.containment", "5", as_space},
    {"space.model", "'potential'", as_space},
    {"door.name", "'d'", with_door},
    {"door.at", "[0.6, 2, 1]", with_door},
    {"door.size", "[0.6, 1.8]", with_door},
    {"door.open", "true", with_door},
    {"door.gap", "0.02", with_door},
    {"door.discharge", "0.3", with_door},
    {"door.closer", "10", with_door},
    {"crack.name", "'c'", with_crack},
    {"crack.at", "[0.6, 2, 1]", with_crack},
    {"crack.area", "0.02", with_crack},
    {"crack.discharge", "1", with_crack},
    {"crack.exponent", "0.65", with_crack},
    {"crack.pressure", "2", with_crack},
    {"door.pressure", "2", with_door},
    {"outside.temperature", "'5 C'", with_door},
    {"outside.wind", "3", merged({{"outside.direction", "[1, 0, 0]"}}, with_door)},
    {"outside.direction", "[0, 1, 0]",
     merged({{"outside.direction", "[1, 0, 0]"}, {"outside.wind", "3"}}, with_door)},
    {"vent.terminal", "'grille'"},
    {"vent.free_area", "0.05"},
    {"vent.throw", "2", with_throw},
    {"vent.throw_speed", "0.3", with_throw},
    {"vent.facing", "[1, 0.5, 0]"},
    {"vent.name", "'fan'"},
    {"obstacle.name", "'desk'"},
    {"source.name", "'valve'"},
    {"occupant.name", "'class'", with_person},
    {"wall.name", "'facade'", cold_wall},
    {"landmark.marker", "'airlens:b'", marked},
    {"landmark.anchor", "'c'", marked, {{"landmark.marker", ""}}},
    {"landmark.at", "[0, 2, 1]", marked},
    {"landmark.facing", "[0, 1, 0]", marked},
    {"sun.name", "'noon'", sunlit},
    {"cleaner.name", "'filter'", with_cleaner},
    {"vent.space", "'a'", as_space},
    {"vent.curve", "[[0, 50], [0.1, 0]]", mixed_room, {{"vent.flow", ""}}},
    {"vent.concentration", "'10 ppm'"},
    {"vent.recirculated", "0.2", returning},
    {"vent.from", "'way out'", returning},
    {"vent.filter", "0.5", merged(returning, with_cleaner)},
    {"gas.diameter", "2e-6", with_cleaner},
    {"source.gas", "'CO'", {{"gas.name", "'CO'"}}},
    {"cleaner.at", "[1, 1, 1]", with_cleaner},
    {"cleaner.clean_air", "0.2", with_cleaner},
    {"control.probe", "'b'", controlled, {{"probe.name", "'b'"}}},
    {"control.above", "2e-7", controlled},
    {"control.below", "1e-8", controlled},
    {"control.delay", "2", controlled},
    {"control.vent", "'way out'", controlled},
    {"control.flow", "0.2", controlled},
    {"control.door", "'d'", controlled, {{"control.open", "true"}}},
    {"control.open", "false",
     merged({{"control.door", "'d'"}, {"control.open", "true"}}, controlled)},
    {"occupant.count", "3", group},
    {"occupant.area", "[0.4, 0.8]", group},
    {"occupant.age", "8", with_person},
    {"occupant.activity", "2", with_person},
    {"occupant.present", "false", with_person},
    {"occupant.infectious", "true", with_person},
    {"comfort.clothing", "1"},
    {"comfort.activity", "2", {{"comfort.clothing", "1"}}},
    {"comfort.humidity", "0.3", {{"comfort.clothing", "1"}}},
    {"comfort.category", "'C'", {{"comfort.clothing", "1"}}},
    {"infection.quanta", "20", with_illness},
    {"infection.breathing", "'1 m3/h'", with_illness},
    {"infection.acceptable", "0.1", with_illness},
    {"infection.stay", "900", with_illness},
    {"report.author", "'a'"},
    {"report.client", "'a'"},
    {"report.revision", "'a'"},
    {"report.date", "'a'"}};

/// Only OpenFOAM solves with these. It goes on from an earlier site alone, whose key holds them
/// all.
const KeyValues in_weather{{"wind.weather", "'year.epw'"}};
const KeyValues by_tree{{"tree.at", "[9, 0, -2]"}};
const KeyValues by_screen{{"screen.from", "[9, 0, -2]"}, {"screen.to", "[9, 4, -2]"}};
const KeyValues by_stack{{"stack.name", "'a'"}, {"stack.at", "[1, 0, 4]"}, {"stack.flow", "1"}};
const KeyValues by_intake{{"intake.name", "'a'"}, {"intake.at", "[3, 0, 0]"}, {"intake.flow", "1"}};
const KeyValues surrounded{
    {"room.buildings", ""}, {"room.box", "[3, 2, 2]"}, {"outside.buildings", "'room.ply'"}};

/// Each makes the wind stale.
const std::vector<KeyChange> outdoor_changes{{"room.buildings", "'wider.ply'"},
                                             {"room.terrain", "'wider.ply'"},
                                             {"room.margins", "[2, 4, 2, 2]"},
                                             {"wind.velocity", "[0, 3]"},
                                             {"wind.height", "4"},
                                             {"wind.roughness", "0.5"},
                                             {"wind.coupled", "false"},
                                             {"wind.weather", "'other.epw'", in_weather},
                                             {"wind.directions", "8", in_weather},
                                             {"wind.north", "30", in_weather},
                                             {"wind.station_roughness", "0.1", in_weather},
                                             {"wind.activity", "'sitting'", in_weather},
                                             {"tree.at", "[9, 1, -2]", by_tree},
                                             {"tree.height", "8", by_tree},
                                             {"tree.radius", "2", by_tree},
                                             {"tree.trunk", "1", by_tree},
                                             {"tree.leaf_area", "0.2", by_tree},
                                             {"tree.drag", "0.1", by_tree},
                                             {"tree.name", "'oak'", by_tree},
                                             {"screen.from", "[9, 1, -2]", by_screen},
                                             {"screen.to", "[9, 5, -2]", by_screen},
                                             {"screen.height", "3", by_screen},
                                             {"screen.porosity", "0.3", by_screen},
                                             {"screen.name", "'hedge'", by_screen},
                                             {"stack.name", "'b'", by_stack},
                                             {"stack.at", "[1, 0, 5]", by_stack},
                                             {"stack.flow", "2", by_stack},
                                             {"stack.diameter", "1", by_stack},
                                             {"stack.direction", "[1, 0, 0]", by_stack},
                                             {"intake.name", "'b'", by_intake},
                                             {"intake.at", "[3, 1, 0]", by_intake},
                                             {"intake.flow", "2", by_intake},
                                             {"outside.buildings", "'wider.ply'", surrounded},
                                             {"outside.terrain", "'wider.ply'", surrounded},
                                             {"outside.up", "'y'", surrounded},
                                             {"outside.unit", "'ft'", surrounded},
                                             {"outside.margins", "[2, 4, 2, 2]", surrounded}};

/// And none of these does.
const std::vector<KeyChange> changes_in_wind{
    {"probe.activity", "'sitting'", {{"probe.at", "[9, 0, 0]"}}},
    {"outside.at", "[1, 0, 0]", surrounded},
    {"outside.turn", "90", surrounded}};

model::Case case_of(const KeyValues& values, const Scratch& folder) {
  std::map<std::string, std::string> tables;
  for (const auto& [path, value] : values) {
    const std::size_t dot = path.rfind('.');
    tables[dot == base::npos ? "" : path.substr(0, dot)] +=
        fmt::format("{} = {}\n", path.substr(dot + 1), value);
  }
  std::string text;
  model::case_keys().for_each([&](const auto& table) {
    const auto keys = tables.find(std::string(table.path));
    if (keys == tables.end()) return;
    if (!table.path.empty())
      text += fmt::format("{}{}{}\n", table.repeats ? "[[" : "[", table.path,
                          table.repeats ? "]]" : "]");
    text += keys->second;
  });
  if (const auto kind = values.find("vent.kind"); kind != values.end())
    text += fmt::format("[[vent]]\nname = 'way out'\nat = [3, 1, 0.5]\nkind = {}\n",
                        kind->second == "'opening'" ? kind->second : "'outflow'");
  if (values.contains("infection.quanta")) text += "[[occupant]]\nat = [0.5, 1.4, 1.2]\n";
  return formats::parse_case(text, folder / "");
}

void write_boxes(const Scratch& folder) {
  for (const auto& [name, width] : {std::pair{"room.ply", 2.0}, {"wider.ply", 2.4}}) {
    scan::Scan box;
    add_box(box, {0, -2, -2}, {3, width, 2});  // Either way up, it holds the case's points.
    add_box(box, {2.2, -2, -2}, {2.8, -1.5, -1.3});
    folder.write(name, scan::format_ply(box, ""));
  }
}

TEST_CASE("After a change of any key, a run that goes on from the one before equals a fresh one") {
  const Scratch scratch;
  write_boxes(scratch);
  std::size_t kept_flows = 0;
  for (const KeyValues& start : {previewed, refined}) {
    for (const KeyChange& change : key_changes) {
      CAPTURE(change.path, start.contains("flow.model"));
      const KeyValues before = with_values(start, change.before);
      const model::Case changed =
          case_of(with_values(with_values(before, change.alongside), {{change.path, change.value}}),
                  scratch);
      fields::Result known = run::carry_over(run::solve(case_of(before, scratch)), changed);
      kept_flows += known.air ? 1 : 0;
      known.first_guess.reset();  // It would change the flow within its tolerance.
      CHECK(summary::summary_numbers(run::complete(known, {})) ==
            summary::summary_numbers(run::solve(changed)));
    }
  }
  CHECK(kept_flows > key_changes.size() / 2);
}

TEST_CASE("The wind is used again only after a change that leaves it as it is") {
  const Scratch scratch;
  const auto keeps_wind = [&](const KeyChange& change) {
    const KeyValues before = with_values(
        {{"room.buildings", "'room.ply'"}, {"wind.velocity", "[3, 0]"}, {"mesh.size", "20"}},
        change.before);
    const room::Room box = room::make_box({1, 1, 1});
    fields::Result earlier{.solved = case_of(before, scratch),
                           .site = std::make_shared<model::Site>()};
    if (earlier.solved.surroundings) {
      earlier.outdoors = std::make_shared<fields::Result>();
    } else {
      earlier.octree =
          std::make_shared<octree::Mesh>(octree::Refinement{mesh::fit_grid(box, 1.0)}, box);
      earlier.air = std::make_shared<fields::Air>(
          fields::Air{.solver_state = std::make_shared<fields::SolverState>()});
    }
    const fields::Result known = run::carry_over(
        earlier, case_of(with_values(before, {{change.path, change.value}}), scratch));
    return known.air || known.outdoors;
  };
  for (const KeyChange& change : outdoor_changes) {
    CAPTURE(change.path);
    CHECK_FALSE(keeps_wind(change));
  }
  for (const KeyChange& change : changes_in_wind) {
    CAPTURE(change.path);
    CHECK(keeps_wind(change));
  }
}

TEST_CASE("Those changes leave out no key") {
  model::case_keys().for_each([](const auto& table) {
    for (const model::KeyInfo& key : table.keys) {
      const std::string path =
          fmt::format("{}{}{}", table.path, table.path.empty() ? "" : ".", key.name);
      CAPTURE(path);
      CHECK(std::ranges::count(key_changes, path, &KeyChange::path) +
                std::ranges::count(outdoor_changes, path, &KeyChange::path) +
                std::ranges::count(changes_in_wind, path, &KeyChange::path) ==
            1);
    }
  });
}

TEST_CASE("A grid run makes no tetrahedra for its figures") {
  const fields::Result result = run::solve(case_of(refined, Scratch()));
  CHECK_FALSE(summary::format_summary(result, result.warnings(), 0).empty());
  CHECK_FALSE(result.mesh.is_made());
  CHECK(result.mesh->volume() == near(result.grid->volume(), 0.05));
}

TEST_CASE("A field that does not fit its mesh ends the run") {
  fields::Result result = run::solve(case_of(previewed, Scratch()));
  fields::Air air = *result.air;
  air.named.push_back({{"short", "Short", ""}, {1, 2}});
  result.air = std::make_shared<const fields::Air>(air);
  CHECK_THROWS_WITH(fields::check_result(result), mentions("a value at each node"));
}

TEST_CASE("The reference page and the schema come from the table of keys") {
  CHECK(contents(source_folder() / "docs/case-keys.md") == formats::format_key_reference());
  const auto tables = nlohmann::json::parse(formats::format_case_schema())["properties"];
  CHECK(tables["vent"]["items"]["required"] == nlohmann::json{"kind", "at"});
  CHECK(tables["flow"]["properties"]["model"]["enum"].size() == 4);
  CHECK(tables["mesh"]["properties"]["refine"]["items"]["properties"].contains("level"));
}

}  // namespace
}  // namespace airlens::testing
