#include "analysis/verdict/verdict.hpp"

#include "analysis/verdict/rules.hpp"
#include "analysis/verdict/wind_year.hpp"

namespace airlens::verdict {

namespace {

void add_rulings(Verdicts& verdicts, const fields::SpaceBalance& balance) {
  for (const fields::Ruling& ruling : balance.rulings) {
    const auto* word = std::ranges::find(topics.words, ruling.topic);
    if (word == topics.words.end()) continue;
    const Verdict kept{static_cast<Topic>(word - topics.words.begin()),
                       ruling.fails ? State::fail : State::unknown, ruling.why, std::nullopt,
                       ruling.span};
    const auto own = std::ranges::find(verdicts, kept.topic, &Verdict::topic);
    if (own == verdicts.end()) {
      verdicts.push_back(kept);
    } else if (kept.state < own->state) {
      *own = kept;
    }
  }
}

}  // namespace

void sort_by_state(Verdicts& verdicts) {
  std::ranges::sort(verdicts, {}, [](const Verdict& v) { return std::pair(v.state, v.topic); });
}

Verdicts judge(const fields::Result& result, const figures::Figures& figures) {
  if (result.building) return judge_building(result).whole;
  const Evidence evidence(result, figures);
  Verdicts verdicts;
  for (const auto rule : {judge_flammable, judge_oxygen, judge_exposure, judge_co2,
                          judge_ventilation, judge_comfort}) {
    if (std::optional<Verdict> verdict = rule(evidence)) verdicts.push_back(std::move(*verdict));
  }
  add_year(verdicts, result);
  if (result.balance) add_rulings(verdicts, *result.balance);
  sort_by_state(verdicts);
  return verdicts;
}

BuildingVerdicts judge_building(const fields::Result& whole) {
  BuildingVerdicts verdicts = judge_building(*whole.building);
  add_year(verdicts.whole, whole);
  return verdicts;
}

Verdicts judge(const fields::Result& result) {
  return judge(result, result.building ? figures::Figures{} : figures::figures_of(result));
}

Assessment assess(const fields::Result& result, const figures::Figures& figures) {
  Assessment assessment{judge(result, figures)};
  const std::optional<Doubt> doubt = doubt_of_flow(result);
  if (doubt && !result.unfinished &&
      (assessment.verdicts.empty() || assessment.verdicts.front().state == State::fail))
    assessment.caveat = base::capitalised(fmt::format("{}; {}.", doubt->cause, doubt->remedy));
  return assessment;
}

const Verdict* find(const Verdicts& verdicts, Topic topic) {
  const auto found = std::ranges::find(verdicts, topic, &Verdict::topic);
  return found == verdicts.end() ? nullptr : &*found;
}

std::string describe(const Comparison& comparison) {
  const std::string unit = comparison.unit == "1/h"           ? " air changes an hour"
                           : comparison.unit == "m3"          ? " m\u00B3"
                           : comparison.unit.starts_with('%') ? std::string(comparison.unit)
                                                              : fmt::format(" {}", comparison.unit);
  const std::string limit = base::rounded(comparison.limit);
  if (!comparison.value) return fmt::format("The limit is {}{}", limit, unit);
  return fmt::format("{}{} against {}", base::rounded(*comparison.value), unit, limit);
}

}  // namespace airlens::verdict
