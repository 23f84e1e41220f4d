// What the user gave, with the defaults that were taken.
#include "base/units.hpp"
#include "model/gases.hpp"
#include "report/chapters.hpp"
#include "report/marks.hpp"
#include "report/site_inputs.hpp"
#include "report/words.hpp"

namespace airlens::report {
namespace {

using base::describe;
using base::describe_duration;

std::string gas_rate(double rate) { return quantity(rate * 1000 * base::hour, "L/h"); }

std::string general_table(const fields::Result& result) {
  const model::Case& study = result.solved;
  Table table;
  const Words words = words_for(*result.site);
  const room::Room& room = result.site->room;
  if (study.outdoors() == nullptr) table.add({{"Room"}, {origin_of(study.room)}});
  const fields::Result* outdoors = result.site->wind ? &result : result.outdoors.get();
  add_open_air(table, result.given(), outdoors != nullptr ? outdoors->site.get() : nullptr);
  table.add({{"Positions"},
             {fmt::format("(x, y, z) in metres, as on the plan; the {}{} is at z = {:.2f}",
                          room.terrain ? "lowest " : "", words.floor, room.floor_z + 0.0)}});
  if (study.flow.model == model::FlowModel::uniform)
    table.add({{"Velocity of the air"}, {describe(study.flow.velocity) + " m/s"}});
  if (study.flow.temperature)
    table.add({{"Temperature at first"}, {celsius(*study.flow.temperature)}});
  if (study.flow.viscosity)
    table.add({{"Viscosity"}, {quantity(*study.flow.viscosity, "m\u00B2/s")}});
  if (study.use) table.add({{"Use"}, {*study.use}});
  if (study.people) table.add({{"People"}, {std::to_string(*study.people)}});
  if (!result.gas) return table.html();
  table.add({{"Gas"}, {study.gas.name}});
  if (const auto mass = model::molar_mass(study.gas))
    table.add({{"Molar mass"}, {quantity(1000 * *mass, "g/mol")}});
  if (study.gas.relative_density)
    table.add({{"Density over that of air"}, {number(*study.gas.relative_density)}});
  table.add(
      {{fmt::format("In the {}", words.supply)},
       {concentration(study.gas.background) + (study.gas.background_assumed ? ", assumed" : "")}});
  if (study.gas.initial)
    table.add(
        {{fmt::format("In the {} at first", words.place)}, {concentration(*study.gas.initial)}});
  const auto& duration = study.transport->duration;
  table.add({{"Duration"}, {duration ? describe_duration(*duration) : "until nothing changes"}});
  return table.html();
}

std::string with_name(const std::string& tag, std::string_view name) {
  return name.empty() ? tag : fmt::format("{}, {}", tag, name);
}

std::string flow_through(const fields::PlacedVent& vent) {
  if (vent.exchange > 1e-3 * std::abs(vent.flow))
    return fmt::format("{} in, {} out", air_flow(vent.inflow()), air_flow(vent.outflow()));
  return air_flow(std::abs(vent.flow)) + (vent.flow > 0 ? " in" : vent.flow < 0 ? " out" : "");
}

std::string vent_table(const fields::Result& result) {
  Table table({{"Vent"},
               {"Kind"},
               {"Position"},
               {"Open area", Table::numeric},
               {"Flow", Table::numeric},
               {"Pressure", Table::numeric},
               {"Temperature", Table::numeric},
               {"Blows along"}});
  for (std::size_t k = 0; k < result.air->vents.size(); ++k) {
    const fields::PlacedVent& placed = result.air->vents[k];
    const model::Vent& given = result.solved.vents[k];
    table.add({{with_name(tag('V', k), given.name)},
               {fmt::format("{} {}", kind_of_vent(given),
                            placed.is_free() ? "on a duct or machine"
                                             : "in " + placed.patch.surface.name())},
               {describe(placed.patch.centre())},
               {quantity(placed.area, "m\u00B2")},
               {flow_through(placed)},
               {placed.kind == model::VentKind::opening ? quantity(given.pressure, "Pa") : ""},
               {given.temperature ? celsius(*given.temperature) : ""},
               {given.direction ? describe(*given.direction) : ""}});
  }
  return table.html();
}

std::string hole_of(const model::Source& source, const model::Case& study) {
  if (!source.hole) return "";
  return fmt::format("{} at {}{}", quantity(1000 * source.hole->diameter, "mm"),
                     quantity(source.hole->pressure / 1e5, "bar"),
                     model::flow_through(*source.hole, study).choked ? ", choked" : "");
}

std::string source_table(const model::Case& study) {
  std::vector<model::Case> by_gas;
  for (std::size_t gas = 0; gas <= study.further_gases.size(); ++gas)
    by_gas.push_back(model::with_gas(study, gas));
  Table table({{"Source"},
               {"Gas"},
               {"Position"},
               {"Release", Table::numeric},
               {"By mass", Table::numeric},
               {"Hole"},
               {"Extent", Table::numeric},
               {"From", Table::numeric},
               {"Until", Table::numeric}});
  for (std::size_t k = 0; k < study.sources.size(); ++k) {
    const model::Source& source = study.sources[k];
    const model::Case& own = by_gas[source.gas];
    const std::optional<double> density = model::gas_density(own);
    table.add(
        {{with_name(tag('S', k), source.name)},
         {by_gas.size() > 1 ? own.gas.name : ""},
         {describe(source.at)},
         {source.concentration
              ? "held at " + concentration(*source.concentration)
              : (source.schedules.empty() ? "" : "up to ") + gas_rate(source.rate)},
         {density && !source.concentration ? quantity(1000 * *density * source.rate, "g/s") : ""},
         {hole_of(source, own)},
         {source.size ? describe(*source.size) + " m" : quantity(source.spread, "m")},
         {source.start > 0 ? describe_duration(source.start) : "the start"},
         {source.stop ? describe_duration(*source.stop) : "the end"}});
  }
  return table.html();
}

std::string occupant_table(const model::Case& study) {
  Table table({{"Occupant"}, {"Head at"}, {"CO2", Table::numeric}, {"Heat", Table::numeric}});
  const std::vector<model::Occupant>& all = study.occupants;
  for (std::size_t first = 0, last = 0; first < all.size(); first = ++last) {
    const model::Occupant& occupant = all[first];
    while (last + 1 < all.size() && all.size() > 8 && all[last + 1].rate == occupant.rate &&
           all[last + 1].heat == occupant.heat && all[last + 1].name == occupant.name)
      ++last;
    table.add(
        {{with_name(tags('O', first, last), occupant.name)},
         {last > first ? fmt::format("{} to {}", describe(occupant.at), describe(all[last].at))
                       : describe(occupant.at)},
         {gas_rate(occupant.rate)},
         {quantity(occupant.heat, "W")}});
  }
  return table.html();
}

std::string obstacle_table(const model::Case& study) {
  Table table({{"Obstacle"}, {"From"}, {"To"}, {"Heat", Table::numeric}});
  for (std::size_t k = 0; k < study.obstacles.size(); ++k) {
    const room::Box& obstacle = study.obstacles[k];
    const auto heater = std::ranges::find(study.heaters, obstacle, &model::Heater::box);
    table.add({{with_name(std::to_string(k + 1), study.obstacle_name(k))},
               {describe(obstacle.low)},
               {describe(obstacle.high)},
               {heater == study.heaters.end() ? "" : quantity(heater->power, "W")}});
  }
  return table.html();
}

std::string wall_table(const model::Case& study) {
  Table table({{"Surface"},
               {"Temperature", Table::numeric},
               {"Velocity (m/s)"},
               {"Friction"},
               {"Emissivity", Table::numeric}});
  for (const model::Wall& wall : study.walls) {
    table.add({{wall.at ? "nearest to " + describe(*wall.at) : "all"},
               {wall.temperature ? celsius(*wall.temperature)
                : wall.u_value   ? fmt::format("{} outside, by U = {} W/(m\u00B2 K)",
                                               celsius(*wall.outside), number(*wall.u_value))
                                 : "insulated"},
               {wall.velocity == Vec3{} ? "" : describe(wall.velocity)},
               {wall.slip ? "none" : ""},
               {wall.emissivity ? number(*wall.emissivity) : ""}});
  }
  return table.html();
}

std::string sun_table(const model::Case& study) {
  Table table({{"Sun through a window at"}, {"Shines along"}, {"Heat", Table::numeric}});
  for (const model::Sun& sun : study.suns)
    table.add({{describe(sun.at)}, {describe(sun.direction)}, {quantity(sun.heat, "W")}});
  return table.html();
}

std::string poisson_table(const model::PoissonProblem& problem) {
  Table table({{"Poisson's problem"}, {"Position"}, {"Value", Table::numeric}});
  for (std::size_t k = 0; k < problem.sources.size(); ++k)
    table.add({{"Point source " + tag('Q', k)},
               {describe(problem.sources[k].at)},
               {number(problem.sources[k].value)}});
  for (const model::PointValue& boundary : problem.boundaries)
    table.add(
        {{"Fixed on the nearest surface"}, {describe(boundary.at)}, {number(boundary.value)}});
  return table.html();
}

}  // namespace

/// A scan is named without its folder, which is no business of a client's.
std::string origin_of(const model::RoomSource& source) {
  if (const auto* scanned = std::get_if<model::ScannedRoom>(&source))
    return fmt::format(
        "{} the scan {}{}", scanned->options.outline.empty() ? "found in" : "drawn by hand in",
        scanned->file.filename().string(), scanned->furniture ? "" : ", without its furniture");
  if (const auto* outdoors = std::get_if<model::Outdoors>(&source))
    return "from the model " + outdoors->file.filename().string();
  if (const auto* box = std::get_if<model::BoxRoom>(&source))
    return fmt::format("a box of {:g} \u00D7 {:g} \u00D7 {:g} m", box->size.x, box->size.y,
                       box->size.z);
  return fmt::format("an outline with {} corners",
                     std::get<model::OutlineRoom>(source).outline.size());
}

std::string kind_of_vent(const model::Vent& vent) {
  return fmt::format(
      "{}{}{}", model::vent_kinds[vent.kind], vent.terminal == model::Terminal::plain ? "" : ", ",
      vent.terminal == model::Terminal::plain ? "" : model::terminal_kinds[vent.terminal]);
}

std::string item_tables(const model::Case& study) {
  return source_table(study) + occupant_table(study) + obstacle_table(study) + wall_table(study) +
         sun_table(study);
}

std::string input_chapter(const fields::Result& result) {
  const model::Case& study = result.solved;
  return chapter("inputs", "Inputs",
                 general_table(result) + vent_table(result) + item_tables(study) +
                     site_tables(result.given()) + schedule_table(study) +
                     (study.poisson ? poisson_table(*study.poisson) : ""));
}

}  // namespace airlens::report
