// The figures of each space, and the air that passes between them.
#include "base/units.hpp"
#include "report/building.hpp"
#include "report/charts.hpp"
#include "report/html.hpp"

namespace airlens::report {
namespace {

using fields::BuildingResult;

std::string space_verdicts(const BuildingResult& result,
                           const verdict::BuildingVerdicts& verdicts) {
  std::vector<Table::Cell> headings{{"Space"}};
  for (const std::string_view topic : verdict::topic_headings.words)
    headings.push_back({std::string(topic)});
  Table table(std::move(headings));
  for (std::size_t space = 0; space < result.plan.size(); ++space) {
    if (verdicts.spaces[space].empty()) continue;
    std::vector<Table::Cell> row{{result.plan.name(space)}};
    row.resize(1 + verdict::topics.words.size());
    for (const verdict::Verdict& one : verdicts.spaces[space])
      row[1 + static_cast<std::size_t>(one.topic)] = {
          std::string(verdict::state_headings[one.state]), state_class(one.state)};
    table.add(row);
  }
  return table.html("The verdicts in each space");
}

/// One value, or the least and the most over the run.
std::string range_over(const BuildingResult& result, const auto& value_in, const auto& describe) {
  const auto [low, high] = std::ranges::minmax_element(result.spells, {}, value_in);
  std::string least = describe(value_in(*low));
  const std::string most = describe(value_in(*high));
  if (least == most) return least;
  return fmt::format("{} to {}", least.substr(0, least.find(' ')), most);
}

std::string flow_range(const BuildingResult& result, std::size_t link,
                       double fields::LinkFlow::* way) {
  return range_over(
      result, [&](const fields::Spell& spell) { return spell.links[link].*way; },
      [](double flow) { return air_flow(flow < 1e-6 ? 0 : flow); });
}

std::string passage_table(const BuildingResult& result) {
  Table table({{"Door or crack"},
               {"From"},
               {"To"},
               {"State"},
               {"That way", Table::numeric},
               {"Back", Table::numeric},
               {"Drop", Table::numeric},
               {"To open", Table::numeric}});
  for (std::size_t k = 0; k < result.plan.links.size(); ++k) {
    const model::Link& link = result.plan.links[k];
    if (link.kind == model::LinkKind::vent) continue;
    std::size_t open = 0;
    double force = 0;
    bool is_sealed = false;
    for (const fields::Spell& spell : result.spells) {
      const fields::LinkFlow& flow = spell.links[k];
      open += flow.is_open ? 1 : 0;
      is_sealed = is_sealed || !result.knows_drop(spell, k);
      if (link.is_walked && !flow.is_open)
        force = std::max(force,
                         fields::door_force(link, result.plan.study.doors[link.item], flow.drop));
    }
    table.add({{link.name},
               {result.plan.name(link.from)},
               {link.to ? result.plan.name(*link.to) : "outside"},
               {link.kind == model::LinkKind::crack ? ""
                : open == 0                         ? "shut"
                : open == result.spells.size()      ? "open"
                                                    : "varies"},
               {flow_range(result, k, &fields::LinkFlow::forward)},
               {flow_range(result, k, &fields::LinkFlow::backward)},
               {is_sealed ? "not known"
                          : range_over(
                                result, [k](const fields::Spell& s) { return s.links[k].drop; },
                                pascals)},
               {force > 0 && !is_sealed ? quantity(force, "N") : ""}});
  }
  return table.html();
}

std::string fan_table(const BuildingResult& result) {
  Table table({{"Vent"}, {"Space"}, {"In", Table::numeric}, {"Out", Table::numeric}});
  for (std::size_t k = 0; k < result.given.vents.size(); ++k) {
    const model::Link& link = result.plan.links[k];
    table.add({{link.name},
               {result.plan.name(link.from)},
               {flow_range(result, k, &fields::LinkFlow::backward)},
               {flow_range(result, k, &fields::LinkFlow::forward)}});
  }
  return table.html();
}

std::string switch_table(const BuildingResult& result) {
  constexpr std::size_t most_rows = 12;
  Table table({{"After"}, {"Detector"}, {"Switches"}, {"To"}});
  for (const auto& [number, time, on] :
       std::span(result.switches).first(std::min(result.switches.size(), most_rows))) {
    const model::Control& control = result.given.controls[number];
    table.add({{base::describe_duration(time)},
               {control.probe},
               {control.vent.empty() ? control.door : control.vent},
               {!on             ? "as it was"
                : control.flow  ? air_flow(*control.flow)
                : *control.open ? "open"
                                : "shut"}});
  }
  return table.html(
      result.switches.size() > most_rows
          ? fmt::format("The first {} of {} switches", most_rows, result.switches.size())
          : "What the detectors switched");
}

std::string mean_table(const BuildingResult& result, const fields::Dispersal& gas) {
  const bool steady = !result.given.is_transient();
  Table table({{"Space or probe"},
               {steady ? "Concentration" : "At the end", Table::numeric},
               {"Peak", Table::numeric},
               {"Peak at", Table::numeric},
               {"Mean over time", Table::numeric},
               {"Highest at any point", Table::numeric}});
  const auto add = [&](std::string name, const fields::Curve& curve, std::string highest) {
    table.add({{std::move(name)},
               {concentration(curve.last())},
               {steady ? "" : concentration(curve.peak())},
               {steady ? "" : base::describe_duration(curve.peak_time())},
               {steady ? "" : concentration(curve.mean())},
               {std::move(highest)}});
  };
  for (std::size_t space = 0; space < gas.spaces.size(); ++space) {
    const fields::Result& own = gas.spaces[space];
    const fields::Timeline& timeline = own.gas->timeline;
    add(result.plan.name(space) + ", mean", timeline[fields::Series::mean],
        own.air->model == model::FlowModel::network
            ? ""
            : concentration(timeline[fields::Series::highest].peak()));
    for (std::size_t k = 0; k < own.solved.probes.size(); ++k)
      add("Probe " + own.solved.probes[k].name, timeline.probe(k), "");
  }
  return table.html();
}

}  // namespace

std::string space_chapter(const BuildingResult& result, const verdict::BuildingVerdicts& verdicts) {
  Table table({{"Space"},
               {"Floor", Table::numeric},
               {"Air", Table::numeric},
               {"Outdoor air", Table::numeric},
               {"From next door", Table::numeric},
               {"Required", Table::numeric},
               {"Pressure", Table::numeric}});
  const auto add = [&](const std::string& name, double area, const fields::Airing& air,
                       std::string pressure) {
    table.add({{name},
               {quantity(area, "m\u00B2")},
               {quantity(air.volume, "m\u00B3")},
               {air_flow(air.outdoor)},
               {air.transfer > 1e-6 ? air_flow(air.transfer) : ""},
               {air.is_judged && air.missing.empty() ? air_flow(air.required) : ""},
               {std::move(pressure)}});
  };
  double area = 0;
  for (std::size_t k = 0; k < result.plan.size(); ++k) {
    const bool is_sealed = std::ranges::any_of(
        result.spells, [k](const fields::Spell& s) { return static_cast<bool>(s.is_sealed[k]); });
    area += result.plan.room(k).floor_area();
    add(result.plan.name(k), result.plan.room(k).floor_area(), result.space(k).balance->airing,
        is_sealed
            ? "sealed"
            : range_over(result, [k](const fields::Spell& s) { return s.pressures[k]; }, pascals));
  }
  const std::string remark = note(fmt::format(
      "{}{}Pressures are at the floor, over that of still air outside.",
      result.plan.size() > 1 ? "Air from next door leaves out what only trades places in a door. "
                             : "",
      result.spells.size() > 1
          ? "Flows are means over the time in which people are there, or else over the run. "
          : ""));
  if (result.plan.size() == 1) return chapter("spaces", "Its air", table.html() + remark);
  add("Whole building", area, result.whole, "");
  return chapter("spaces", "The spaces",
                 space_verdicts(result, verdicts) + table.html("Their air") + remark);
}

std::string flow_chapter(const BuildingResult& result) {
  return chapter("flows", "Where the air passes",
                 fan_table(result) + passage_table(result) + switch_table(result));
}

std::string dispersal_chapters(const BuildingResult& result) {
  std::string html;
  for (std::size_t k = result.plan.size() == 1 ? 1 : 0;
       k < result.gases.size() && result.given.transport; ++k) {
    const fields::Dispersal& gas = result.gases[k];
    html += chapter(fmt::format("gas-{}", k + 1),
                    fmt::format("Where the {} goes", gas.spaces.front().solved.gas.name),
                    space_charts(result, gas) + mean_table(result, gas));
  }
  return html;
}

}  // namespace airlens::report
