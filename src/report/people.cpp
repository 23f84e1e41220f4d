// How the air feels at each seat, and the risk of infection there.
#include "base/units.hpp"
#include "fields/comfort.hpp"
#include "model/comfort.hpp"
#include "report/building.hpp"
#include "report/chapters.hpp"
#include "report/marks.hpp"

namespace airlens::report {
namespace {

std::string risk_table(const fields::BuildingResult& result) {
  const model::Case& study = result.plan.study;
  Table table({{"Seat"}, {"Space"}, {"Risk", Table::numeric}});
  for (std::size_t space = 0; space < result.plan.size(); ++space) {
    const std::vector<std::size_t>& seats = result.plan.contents[space].occupants;
    const auto risk_at = [&](std::size_t k) {
      return study.occupants[k].infectious ? "infectious"
                                           : base::rounded(100 * result.risks[k], 2) + "%";
    };
    for (std::size_t first = 0, last = 0; first < seats.size(); first = ++last) {
      while (last + 1 < seats.size() && seats[last + 1] == seats[last] + 1 &&
             risk_at(seats[last + 1]) == risk_at(seats[first]))
        ++last;
      table.add({{tags('O', seats[first], seats[last])},
                 {result.plan.size() > 1 ? result.plan.name(space) : ""},
                 {risk_at(seats[first]),
                  result.risks[seats[first]] > study.infection->acceptable ? "number bad" : ""}});
    }
  }
  return table.html();
}

std::string clean_air_table(const fields::BuildingResult& result) {
  Table table({{"Space"},
               {"For each person", Table::numeric},
               {"ASHRAE 241-2023 asks for", Table::numeric}});
  for (std::size_t space = 0; space < result.plan.size(); ++space) {
    const auto clean = figures::clean_air_of(result.space(space));
    if (!clean) continue;
    table.add({{result.plan.name(space)},
               {quantity(clean->given / base::litre, "L/s"),
                clean->required > clean->given ? "number bad" : ""},
               {clean->required ? quantity(*clean->required / base::litre, "L/s") : ""}});
  }
  return table.html("Equivalent clean air: outdoor air, and what filters and cleaners give");
}

}  // namespace

std::string comfort_table(const fields::Result& result, std::span<const std::size_t> numbers) {
  const model::Case& study = result.solved;
  if (!study.comfort || !fields::has_sensations(result)) return "";
  const model::ComfortLimits most = model::limits_of(study.comfort->category);
  Table table({{"Place"},
               {"Air", Table::numeric},
               {"Radiant", Table::numeric},
               {"Speed", Table::numeric},
               {"Mean vote", Table::numeric},
               {"Dissatisfied", Table::numeric},
               {"Draught rate", Table::numeric}});
  const auto add = [&](const std::string& name, const fields::Sensation& felt) {
    table.add(
        {{name},
         {celsius(felt.air + base::freezing)},
         {celsius(felt.radiant + base::freezing)},
         {fmt::format("{:.2f} m/s", felt.speed)},
         {fmt::format("{:+.2f}", felt.mean_vote),
          std::abs(felt.mean_vote) > most.mean_vote ? "number bad" : ""},
         {fmt::format("{:.0f}%", felt.dissatisfied)},
         {fmt::format("{:.0f}%", felt.draught), felt.draught > most.draught ? "number bad" : ""}});
  };
  for (std::size_t k = 0; k < study.occupants.size(); ++k)
    add(tag('O', numbers.empty() ? k : numbers[k]),
        fields::sensation_of(result, study.occupants[k]));
  for (const model::Probe& probe : study.probes)
    add(probe.name, fields::sensation_at(result, probe.at));
  return table.html();
}

std::string comfort_chapter(const model::Case& study, const std::string& tables) {
  if (tables.empty()) return "";
  const model::Comfort& person = *study.comfort;
  const model::ComfortLimits most = model::limits_of(person.category);
  return chapter("comfort", "How it feels",
                 tables + note(fmt::format("By ISO 7730:2005, for clothes of {:g} clo, an activity "
                                           "of {:g} met and a relative humidity "
                                           "of {:g}%. The mean vote runs from -3, cold, to +3, "
                                           "hot. Category {} asks for one within "
                                           "{:g} of 0, and a draught rate under {:g}%. An "
                                           "occupant's figures are those of the air 0.5 m "
                                           "round the body. Direct sun on a person is left out.",
                                           person.clothing, person.activity, 100 * person.humidity,
                                           model::comfort_categories[person.category],
                                           most.mean_vote, most.draught)));
}

std::string infection_chapter(const fields::BuildingResult& result) {
  if (result.risks.empty()) return "";
  const model::Infection& infection = *result.given.infection;
  return chapter("infection", "The risk of infection",
                 risk_table(result) + clean_air_table(result) +
                     note(fmt::format("By the model of Wells and Riley, on the air at each seat. "
                                      "Each infectious person breathes out {:g} "
                                      "quanta an hour, and everyone breathes {}. No one has a mask "
                                      "or is immune, and no virus settles "
                                      "or decays. Close contact and large drops are left out. "
                                      "Published quanta differ a hundredfold, so "
                                      "the ratio of two risks is far surer than either.",
                                      infection.quanta, air_flow(infection.breathing))));
}

}  // namespace airlens::report
