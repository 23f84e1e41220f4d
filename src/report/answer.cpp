// The answer in words, and the figures behind it.
#include "analysis/verdict/findings.hpp"
#include "base/units.hpp"
#include "model/gases.hpp"
#include "report/chapters.hpp"
#include "report/html.hpp"
#include "report/words.hpp"

namespace airlens::report {
namespace {

using base::describe_duration;

/// Otherwise the case is a bare room or a Poisson problem, with nothing to say of its air.
bool asks_about_air(const fields::Result& result) {
  return result.gas || result.air->moves() || !result.solved.vents.empty() ||
         model::requires_ventilation(result.solved);
}

std::vector<std::string> sentences_of(const fields::Result& result,
                                      const figures::Figures& figures) {
  std::vector<std::string> sentences;
  if (asks_about_air(result)) sentences = verdict::findings(result, figures);
  if (const auto& poisson = result.poisson) {
    sentences.push_back(
        fmt::format("The solution of Poisson's equation runs from {} to {}, with a mean of {}.",
                    number(poisson->lowest), number(poisson->highest),
                    number(result.mesh->integral(poisson->values) / result.mesh->volume())));
  }
  if (!asks_about_air(result) && !result.poisson)
    sentences.emplace_back(
        "This case has no vents and no gas, so the report shows the room alone.");
  return sentences;
}

std::string cloud_table(const fields::Result& result, const figures::GasFigures& figures) {
  Table table({{"Flammable cloud, at its largest"},
               {"Reach from a leak", Table::numeric},
               {"Volume", Table::numeric},
               {"Gas in it", Table::numeric}});
  const std::optional<double> density = model::gas_density(result.solved);
  const auto add = [&](std::string_view name, double level, const figures::CloudSize& size) {
    if (size.volume == 0) return;
    table.add({{fmt::format("{} ({})", name, concentration(level))},
               {size.reach > 0 ? quantity(size.reach, "m") : ""},
               {quantity(size.volume, "m\u00B3")},
               {density ? quantity(1000 * *density * size.gas, "g") : ""}});
  };
  const double limit = figures.flammable->limit.value;
  add("Over the lower flammable limit", limit, figures.cloud->over_limit);
  add("Over half of it", limit / 2, figures.cloud->over_half);
  return table.html();
}

void add_gas_figures(Table& table, const fields::Result& result,
                     const figures::GasFigures& figures) {
  const fields::GasHistory& gas = *result.gas;
  const std::string end = gas.stationary ? "" : " at the end";
  const bool indoors = result.site->is_enclosed();
  if (indoors) {
    table.add({{"Mean of the room" + end},
               {concentration(gas.readings.back().mean)},
               {figures.well_mixed.empty()
                    ? ""
                    : concentration(figures.well_mixed.back()) + " if perfectly mixed"}});
  }
  if (indoors) table.add({{"Breathing zone, mean" + end}, {concentration(figures.zone_mean)}});
  table.add({{"Breathing zone, worst" + end},
             {concentration(figures.zone_worst)},
             {"at " + base::describe(figures.zone_worst_at)}});
  const double peak = gas.timeline[fields::Series::highest].peak();
  table.add(
      {{gas.stationary ? "Highest anywhere" : "Highest anywhere, at any time"},
       {concentration(peak)},
       {figures.flammable ? number(100 * peak / figures.flammable->limit.value) + "% LFL" : ""}});
  const auto add_volume = [&](std::string_view limit,
                              const std::optional<figures::Excess>& excess) {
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

std::string further_table(const fields::Result& result, const figures::Figures& figures) {
  Table table({{"Figures"}, {"Result", Table::numeric}, {"For comparison", "note"}});
  const fields::Air& air = *result.air;
  const figures::VentilationFigures& ventilation = figures.ventilation;
  if (ventilation.nominal_time) {
    table.add({{"Air changes an hour"}, {number(ventilation.air_changes)}});
    table.add({{"Supply of air"},
               {air_flow(air.supply)},
               {!result.balance && model::requires_ventilation(result.solved) &&
                        model::missing_rule(result.solved).empty()
                    ? air_flow(ventilation.required.value * result.domain().volume() / base::hour) +
                          " required"
                    : ""}});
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
               {base::rounded(100 * *ventilation.efficiency, 2) + "%"},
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

std::string verdict_cards(const verdict::Verdicts& verdicts) {
  std::string html;
  for (const verdict::Verdict& one : verdicts) {
    html += fmt::format("<div class='verdict {}'>\n<h3>{}{}{}</h3>\n{}", verdict::states[one.state],
                        element("strong", verdict::state_headings[one.state]),
                        element("span", verdict::topic_headings[one.topic]),
                        element("small", one.span), paragraph(one.why));
    if (const auto& comparison = one.comparison)
      html += note(fmt::format("{} \u00B7 {}", verdict::describe(*comparison), comparison->source));
    html += "</div>\n";
  }
  return html;
}

std::string answer_chapter(const fields::Result& result, const figures::Figures& figures,
                           const verdict::Verdicts& verdicts) {
  std::string html = verdict_cards(verdicts);
  if (result.building) {
    html += list(verdict::findings(result, figures), "answers");
    if (figures.gas && figures.gas->cloud) html += cloud_table(result, *figures.gas);
    return chapter("answer", "The answer", html);
  }
  html += list(sentences_of(result, figures), "answers");
  if (!asks_about_air(result)) return chapter("answer", "The answer", html);
  std::string remarks =
      fmt::format("The breathing zone is from {} to {} m over the {}.", number(figures.zone.x),
                  number(figures.zone.y), words_for(*result.site).floor);
  if (const std::string_view caveat = fields::note_on(result.air->model);
      !caveat.empty() && result.air->moves())
    remarks += fmt::format(" The air was solved as {} flow: {}.",
                           model::flow_models[result.air->model], caveat);
  if (figures.gas && figures.gas->cloud) html += cloud_table(result, *figures.gas);
  return chapter("answer", "The answer", html + further_table(result, figures) + note(remarks));
}

}  // namespace airlens::report
