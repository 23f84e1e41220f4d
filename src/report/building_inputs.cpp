// What the user gave for a building, with the defaults that were taken.
#include <fmt/ranges.h>

#include "base/units.hpp"
#include "model/gases.hpp"
#include "report/building.hpp"
#include "report/chapters.hpp"
#include "report/marks.hpp"
#include "report/site_inputs.hpp"

namespace airlens::report {
namespace {

std::string as_share(double share) { return number(100 * share) + "%"; }

std::string climate_table(const model::Case& study, bool has_site) {
  Table table;
  if (!std::holds_alternative<model::GivenSpaces>(study.room))
    table.add({{"Geometry"}, {origin_of(study.room)}});
  table.add({{"Positions"}, {"(x, y, z) in metres, as on the plan"}});
  if (study.use) table.add({{"Use"}, {*study.use}});
  if (study.people) table.add({{"People"}, {std::to_string(*study.people)}});
  const model::Climate outside = study.outside.value_or(model::Climate{});
  const bool changes = model::schedule_of(outside.schedules, "temperature") != nullptr;
  table.add(
      {{"Outside"},
       {fmt::format(
           "{}, and {}",
           changes ? "as scheduled"
                   : celsius(outside.temperature.value_or(model::room_temperature(study))),
           outside.wind > 0
               ? fmt::format("a wind of {}{} along {}", outside.schedules.empty() ? "" : "up to ",
                             quantity(outside.wind, "m/s"), base::describe(*outside.direction))
           : has_site ? "the wind round the site"
                      : "no wind")}});
  if (!study.transport) return table.html();
  for (std::size_t k = 0; k <= study.further_gases.size(); ++k) {
    const model::Gas& gas = k == 0 ? study.gas : study.further_gases[k - 1];
    table.add(
        {{gas.diameter ? "Particles" : "Gas"},
         {fmt::format("{}{}; {} outside{}{}", gas.name,
                      gas.diameter ? ", of " + quantity(1e6 * *gas.diameter, "\u00B5m") : "",
                      concentration(gas.background), gas.background_assumed ? ", assumed" : "",
                      gas.initial ? "; " + concentration(*gas.initial) + " at first" : "")}});
  }
  table.add({{"Duration"},
             {study.is_transient() ? base::describe_duration(*study.transport->duration)
                                   : "until nothing changes"}});
  return table.html();
}

/// A value that has a schedule is given in the table of those.
std::string fixed(const model::Schedules& schedules, std::string_view key, std::string text) {
  return model::schedule_of(schedules, key) != nullptr ? "scheduled" : std::move(text);
}

std::string space_table(const model::Building& plan) {
  Table table({{"Space"},
               {"Model"},
               {"Use"},
               {"People", Table::numeric},
               {"Height", Table::numeric},
               {"Temperature", Table::numeric},
               {"Must hold", Table::numeric}});
  for (std::size_t k = 0; k < plan.size(); ++k) {
    const model::Space& space = plan.study.spaces[k];
    table.add({{space.name},
               {std::string(model::flow_models[plan.model(k)])},
               {space.use.value_or("")},
               {space.people ? std::to_string(*space.people) : ""},
               {quantity(plan.room(k).height, "m")},
               {fixed(space.schedules, "temperature",
                      celsius(space.temperature.value_or(model::room_temperature(plan.study))))},
               {space.containment ? pascals(*space.containment) : ""}});
  }
  return table.html();
}

std::string plant_table(const model::Building& plan) {
  Table table({{"Vent"},
               {"Kind"},
               {"Position"},
               {"Flow", Table::numeric},
               {"Temperature", Table::numeric},
               {"Throw", Table::numeric},
               {"Return air", Table::numeric},
               {"Filter", Table::numeric},
               {"Gas in it", Table::numeric}});
  for (std::size_t k = 0; k < plan.study.vents.size(); ++k) {
    const model::Vent& vent = plan.study.vents[k];
    table.add(
        {{plan.links[k].name},
         {kind_of_vent(vent)},
         {base::describe(plan.links[k].at[0])},
         {fixed(vent.schedules, "flow",
                vent.flow            ? air_flow(*vent.flow)
                : vent.curve.empty() ? "free"
                                     : "by its curve")},
         {vent.temperature ? fixed(vent.schedules, "temperature", celsius(*vent.temperature)) : ""},
         {vent.reach ? quantity(*vent.reach, "m") : ""},
         {vent.recirculated > 0 ? fixed(vent.schedules, "recirculated", as_share(vent.recirculated))
                                : ""},
         {vent.filter > 0 ? as_share(vent.filter) : ""},
         {vent.concentration ? concentration(*vent.concentration) : ""}});
  }
  return table.html();
}

std::string leak_table(const model::Building& plan) {
  Table table({{"Door or crack"},
               {"Position"},
               {"Size", Table::numeric},
               {"Gap when shut", Table::numeric},
               {"Discharge", Table::numeric},
               {"Exponent", Table::numeric},
               {"Closer", Table::numeric}});
  for (const model::Link& link : plan.links) {
    if (link.kind == model::LinkKind::door) {
      const model::Door& door = plan.study.doors[link.item];
      table.add({{link.name},
                 {base::describe(link.at[0])},
                 {fmt::format("{} \u00D7 {} m", number(link.size.x), number(link.size.y))},
                 {door.gap > 0 ? quantity(1000 * door.gap, "mm") : "none"},
                 {number(door.discharge)},
                 {},
                 {link.is_walked ? quantity(door.closer, "N") : ""}});
    } else if (link.kind == model::LinkKind::crack) {
      const model::Crack& crack = plan.study.cracks[link.item];
      table.add({{link.name},
                 {base::describe(link.at[0])},
                 {quantity(1e4 * crack.area, "cm\u00B2")},
                 {},
                 {number(crack.discharge)},
                 {number(crack.exponent)}});
    }
  }
  return table.html();
}

std::string device_table(const model::Case& study) {
  Table table;
  for (std::size_t k = 0; k < study.cleaners.size(); ++k) {
    const model::Cleaner& cleaner = study.cleaners[k];
    table.add({{cleaner.name.empty() ? fmt::format("Cleaner {}", k + 1) : cleaner.name},
               {fmt::format("at {}; clean air: {}", base::describe(cleaner.at),
                            fixed(cleaner.schedules, "clean_air", air_flow(cleaner.clean_air)))}});
  }
  for (const model::Control& control : study.controls) {
    table.add(
        {{"Detector " + control.probe},
         {fmt::format(
             "Over {}{}:{}{} {}", concentration(control.above),
             control.delay > 0 ? ", after " + base::describe_duration(control.delay) : "",
             control.flow ? fmt::format(" {} runs at {}.", control.vent, air_flow(*control.flow))
                          : "",
             control.open ? fmt::format(" {} {}.", control.door, *control.open ? "opens" : "shuts")
                          : "",
             control.below
                 ? fmt::format("Under {} it switches back.", concentration(*control.below))
                 : "It stays so.")}});
  }
  for (const model::Vent& vent : study.vents) {
    std::vector<std::string> points;
    points.reserve(vent.curve.size());
    for (const auto [flow, pressure] : vent.curve)
      points.push_back(fmt::format("{} at {}", air_flow(flow), quantity(pressure, "Pa")));
    if (!points.empty())
      table.add({{"Fan curve " + vent.name}, {fmt::format("{}", fmt::join(points, "; "))}});
  }
  return table.html();
}

}  // namespace

std::string input_chapter(const fields::BuildingResult& result, const model::Site* site) {
  Table open_air;
  add_open_air(open_air, result.given, site);
  const model::Building& plan = result.plan;
  return chapter("inputs", "Inputs",
                 climate_table(plan.study, result.given.surroundings.has_value()) +
                     open_air.html() + site_tables(result.given) + space_table(plan) +
                     plant_table(plan) + leak_table(plan) + item_tables(plan.study) +
                     device_table(plan.study) + schedule_table(plan.study));
}

}  // namespace airlens::report
