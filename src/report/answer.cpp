// The answer in words, and the figures behind it.
#include "core/units.hpp"
#include "report/chapters.hpp"
#include "report/html.hpp"
#include "report/words.hpp"

namespace airlens::report {
namespace {

using core::describe_duration;

/// Otherwise the case is a bare room or a Poisson problem, and a verdict would be beside the point.
bool asks_about_air(const study::Result& result) {
  return result.gas || result.air->moves() || !result.solved.vents.empty() ||
         !result.solved.occupants.empty();
}

std::vector<std::string> sentences_of(const study::Result& result, const study::Figures& figures) {
  std::vector<std::string> sentences;
  if (asks_about_air(result)) sentences = study::answers(result, figures);
  if (const auto& poisson = result.poisson) {
    sentences.push_back(
        fmt::format("The solution of Poisson's equation runs from {} to {}, with a mean of {}.",
                    number(poisson->lowest), number(poisson->highest),
                    number(result.mesh->integral(poisson->values) / result.mesh->volume())));
  }
  if (!sentences.empty()) return sentences;
  const study::Limit& required = figures.ventilation.required;
  return {"This case has no vents and no gas, so the report shows the room alone.",
          fmt::format(
              "The room needs {} air changes an hour, which is {} ({}).", number(required.value),
              air_flow(required.value * result.domain().volume() / core::hour), required.source)};
}

std::string limit_table(const study::Result& result, const study::Figures& figures) {
  Table table({{"Figure"},
               {"Result", Table::numeric},
               {"Limit", Table::numeric},
               {"Verdict"},
               {"Source of the limit", "note"}});
  const study::VentilationFigures& air = figures.ventilation;
  const bool indoors = result.solved.outdoors() == nullptr;
  if (indoors) {
    table.add({{"Air changes an hour"},
               {number(air.air_changes)},
               {"at least " + number(air.required.value)},
               air.is_enough() ? Table::Cell{"Met", "good"} : Table::Cell{"Not met", "bad"},
               {air.required.source}});
  }
  if (!figures.gas) return table.html();
  const auto add = [&](std::string name, double value, const study::Limit& limit,
                       std::string source) {
    table.add({{std::move(name)},
               {concentration(value)},
               {concentration(limit.value)},
               value > limit.value ? Table::Cell{"Over", "bad"} : Table::Cell{"Under", "good"},
               {std::move(source)}});
  };
  const study::GasHistory& gas = *result.gas;
  const std::string end = gas.stationary ? "" : " at the end";
  const std::string anywhere =
      gas.stationary ? "Highest anywhere" : "Highest anywhere, at any time";
  const double highest =
      std::max(gas.highest,
               std::ranges::max_element(gas.readings, {}, &study::GasReading::highest)->highest);
  if (const auto& excess = figures.gas->over_limit) {
    if (indoors)
      add("Breathing zone, mean" + end, figures.gas->zone_mean, excess->limit,
          excess->limit.source);
    add("Breathing zone, worst" + end, figures.gas->zone_worst, excess->limit,
        indoors ? "as above" : excess->limit.source);
    add(anywhere, highest, excess->limit, "as above");
  }
  if (const auto& excess = figures.gas->flammable)
    add(anywhere + " (fire risk)", highest, excess->limit, excess->limit.source);
  return table.html();
}

void add_gas_figures(Table& table, const study::Result& result, const study::GasFigures& figures) {
  const study::GasHistory& gas = *result.gas;
  const std::string end = gas.stationary ? "" : " at the end";
  const bool indoors = result.solved.outdoors() == nullptr;
  if (indoors) {
    table.add({{"Mean of the room" + end},
               {concentration(gas.readings.back().mean)},
               {figures.well_mixed.empty()
                    ? ""
                    : concentration(figures.well_mixed.back()) + " if perfectly mixed"}});
  }
  if (!figures.over_limit) {
    if (indoors) {
      table.add({{"Breathing zone, mean" + end},
                 {concentration(figures.zone_mean)},
                 {"no exposure limit is set for this gas"}});
    }
    table.add({{"Breathing zone, worst" + end},
               {concentration(figures.zone_worst)},
               {"at " + core::describe(figures.zone_worst_at)}});
  }
  const auto add_volume = [&](std::string_view limit, const std::optional<study::Excess>& excess) {
    if (!excess || !excess->anywhere.exceeded) return;
    table.add({{fmt::format("Air over the {} limit{}", limit, end)},
               {quantity(excess->volume, "m\u00B3")},
               {gas.stationary ? "" : quantity(excess->most_volume, "m\u00B3 at most")}});
  };
  add_volume("exposure", figures.over_limit);
  add_volume("flammable", figures.flammable);
  if (figures.removal_effectiveness)
    table.add({{"Removal effectiveness" + end},
               {number(*figures.removal_effectiveness)},
               {"1 if perfectly mixed; more is better"}});
}

std::string further_table(const study::Result& result, const study::Figures& figures) {
  Table table({{"Further figures"}, {"Result", Table::numeric}, {"For comparison", "note"}});
  const study::Air& air = *result.air;
  const study::VentilationFigures& ventilation = figures.ventilation;
  if (ventilation.nominal_time) {
    table.add({{"Supply of air"},
               {air_flow(air.supply)},
               {air_flow(ventilation.required.value * result.domain().volume() / core::hour) +
                " required"}});
  }
  if (result.age && ventilation.nominal_time) {
    table.add({{"Mean age of air"},
               {describe_duration(result.age->mean)},
               {describe_duration(*ventilation.nominal_time) + " if perfectly mixed"}});
  }
  if (ventilation.zone_age)
    table.add({{"Age of air in the breathing zone"}, {describe_duration(*ventilation.zone_age)}});
  if (ventilation.efficiency) {
    table.add({{"Air-change efficiency"},
               {core::rounded(100 * *ventilation.efficiency, 2) + "%"},
               {"50% if perfectly mixed, 100% in plug flow"}});
  }
  if (figures.gas) add_gas_figures(table, result, *figures.gas);
  if (air.moves()) table.add({{"Highest air speed"}, {quantity(air.max_speed, "m/s")}});
  if (!air.temperatures.empty()) {
    const auto [low, high] = std::ranges::minmax(air.temperatures);
    table.add({{"Mean temperature"},
               {celsius(result.domain().integral(air.temperatures) / result.domain().volume())},
               {fmt::format("from {} to {}", celsius(low), celsius(high))}});
  }
  return table.html();
}

}  // namespace

std::string answer_chapter(const study::Result& result, const study::Figures& figures) {
  std::string html = list(sentences_of(result, figures), "answers");
  if (!asks_about_air(result)) return chapter("answer", "The answer", html);
  std::string remarks =
      fmt::format("The breathing zone is from {} to {} m over the {}.", number(figures.zone.x),
                  number(figures.zone.y), words_for(result.solved).floor);
  if (const std::string_view caveat = study::note_on(result.air->model);
      !caveat.empty() && result.air->moves())
    remarks += fmt::format(" The air was solved as {} flow: {}.",
                           study::flow_models[result.air->model], caveat);
  return chapter(
      "answer", "The answer",
      html + limit_table(result, figures) + further_table(result, figures) + note(remarks));
}

}  // namespace airlens::report
