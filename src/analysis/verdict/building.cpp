// A building is as good as its worst space, and a space as its worst gas.
#include "analysis/verdict/rules.hpp"
#include "base/units.hpp"
#include "model/timetable.hpp"

namespace airlens::verdict {
namespace {

/// How much of its margin a verdict has used up: 1 at its limit.
double share_of_limit(const Verdict& one) {
  if (!one.comparison || !one.comparison->value) return 0;
  const double value = *one.comparison->value;
  const double limit = one.comparison->limit;
  if (one.topic == Topic::oxygen)
    return (value - 100 * model::oxygen_in_air) / (limit - 100 * model::oxygen_in_air);
  const bool is_least = one.topic == Topic::ventilation || one.comparison->unit == "Pa";
  return is_least ? limit / std::max(value, 1e-12) : value / limit;
}

bool is_worse(const Verdict& a, const Verdict& b) {
  if (a.state != b.state) return a.state < b.state;
  const auto is_containment = [](const Verdict& v) {
    return v.comparison && v.comparison->unit == "Pa";
  };
  if (is_containment(a) != is_containment(b)) return is_containment(a);
  return share_of_limit(a) > share_of_limit(b);
}

/// What a gas may come to, in the run or after it, over its limits on fire, oxygen and exposure.
std::array<double, 3> shares_of(const fields::Result& own, const Verdicts& verdicts) {
  const double peak = own.balance->peak;
  const auto over = [&](const std::optional<model::Limit>& limit, double share) {
    return limit ? peak / (share * limit->value) : 0;
  };
  std::array shares{over(model::flammable_limit(own.solved), model::flammable_background),
                    peak / model::oxygen_balance(own.solved).gas_at_limit(),
                    over(model::exposure_limit(own.solved), 1)};
  for (std::size_t k = 0; k < shares.size(); ++k) {
    const Verdict* seen = find(verdicts, static_cast<Topic>(k));
    shares[k] = seen == nullptr ? 0 : std::max(shares[k], share_of_limit(*seen));
  }
  return shares;
}

// Gases add up: by Le Chatelier's rule in a fire, and by the mixture rule in the body.
void doubt_mixture(Verdict& worst, std::span<const std::array<double, 3>> gases) {
  if (worst.topic > Topic::exposure) return;
  double sum = 0;
  double most = 0;
  for (const std::array<double, 3>& shares : gases) {
    sum += shares[static_cast<std::size_t>(worst.topic)];
    most = std::max(most, shares[static_cast<std::size_t>(worst.topic)]);
  }
  if (sum - most < 0.05 || sum < 0.5) return;
  worst = unknown(
      worst,
      {fmt::format("each gas is under its own limit, but together they may come to {}% of it",
                   base::rounded(100 * sum, 2)),
       "supply more air, or judge them as one mixture"});
}

/// Only the gases are followed beyond the run.
void doubt_later_settings(Verdict& one, const fields::BuildingResult& result, double last_change) {
  if (one.topic != Topic::pressure && one.topic != Topic::infection &&
      one.topic != Topic::ventilation)
    return;
  if (!result.given.is_transient() || last_change <= *result.given.transport->duration) return;
  one = unknown(one, {fmt::format("the schedules go on until {}, after the run has ended",
                                  base::describe_duration(last_change)),
                      "give [transport] a longer `duration`"});
}

double last_change_of(model::Case study) {
  study.sources.clear();
  return model::change_times(study).back();
}

Verdicts judge_space(const fields::BuildingResult& result, std::size_t space, double last_change) {
  Verdicts all;
  std::vector<std::array<double, 3>> shares;
  for (const fields::Dispersal& gas : result.gases) {
    const fields::Result& own = gas.spaces[space];
    const bool has_people = !own.solved.occupants.empty() || !own.solved.probes.empty();
    const bool has_comfort = has_people || result.plan.size() == 1 ||
                             (result.given.occupants.empty() && result.given.probes.empty());
    Verdicts found = judge(own, figures::figures_of(own));
    shares.push_back(shares_of(own, found));
    for (Verdict& one : found) {
      if (one.topic != Topic::comfort || has_comfort) all.push_back(std::move(one));
    }
  }
  for (const auto rule : {judge_pressure, judge_infection}) {
    if (std::optional<Verdict> one = rule(result, space)) all.push_back(std::move(*one));
  }
  std::ranges::stable_sort(all, is_worse);
  Verdicts worst;
  for (const Verdict& one : all) {
    if (find(worst, one.topic) != nullptr) continue;
    Verdict& kept = worst.emplace_back(one);
    if (kept.state != State::pass) continue;
    doubt_mixture(kept, shares);
    doubt_later_settings(kept, result, last_change);
  }
  sort_by_state(worst);
  return worst;
}

/// "In "hall", the air ...", and the like.
void name_space(Verdict& one, const std::string& name, std::size_t alike) {
  one.why[0] = base::lower_case(one.why.substr(0, 1))[0];
  const std::string_view state = one.state == State::pass   ? "pass"
                                 : one.state == State::fail ? "fail"
                                                            : "are in doubt";
  one.why = alike == 1 ? fmt::format("In {}, {}", base::in_quotes(name), one.why)
                       : fmt::format("{} spaces {}; in {}, the worst, {}", alike, state,
                                     base::in_quotes(name), one.why);
}

}  // namespace

std::string span_of(const fields::BuildingResult& result) {
  return result.given.is_transient()
             ? "over the first " + base::describe_duration(*result.given.transport->duration)
             : "at steady state";
}

BuildingVerdicts judge_building(const fields::BuildingResult& result) {
  BuildingVerdicts found;
  const double last_change = last_change_of(result.given);
  for (std::size_t space = 0; space < result.plan.size(); ++space)
    found.spaces.push_back(judge_space(result, space, last_change));
  if (result.plan.size() == 1) return {found.spaces.front(), found.spaces};
  for (std::size_t number = 0; number < topics.words.size(); ++number) {
    const auto topic = static_cast<Topic>(number);
    std::optional<Verdict> worst;
    std::size_t where = 0;
    std::array<std::size_t, 3> counts{};  // By state.
    for (std::size_t space = 0; space < found.spaces.size(); ++space) {
      const Verdict* own = find(found.spaces[space], topic);
      if (own == nullptr) continue;
      ++counts[static_cast<std::size_t>(own->state)];
      if (worst && !is_worse(*own, *worst)) continue;
      worst = *own;
      where = space;
    }
    if (worst)
      name_space(*worst, result.plan.name(where), counts[static_cast<std::size_t>(worst->state)]);
    if (topic == Topic::ventilation && result.whole.is_judged) {
      Verdict whole = judge_airing(result.whole, effectiveness_with_jets);
      if (whole.state == State::pass) doubt_later_settings(whole, result, last_change);
      for (std::size_t space = 0; space < result.plan.size(); ++space) {
        const auto doubt = doubt_of_flow(result.space(space));
        if (doubt && whole.state == State::pass) whole = unknown(whole, *doubt);
      }
      whole.why[0] = base::lower_case(whole.why.substr(0, 1))[0];
      whole.why.insert(0, "In the whole building, ");
      if (!worst || is_worse(whole, *worst)) worst = std::move(whole);
    }
    if (worst) found.whole.push_back(std::move(*worst));
  }
  sort_by_state(found.whole);
  return found;
}

fields::Result detached(const fields::BuildingResult& result, std::size_t space,
                        const Verdicts& own) {
  fields::Result alone = result.space(space);
  fields::SpaceBalance balance = *alone.balance;
  for (const Verdict& one : own) {
    if (one.state == State::pass) continue;
    balance.rulings.push_back(
        {std::string(topics[one.topic]), one.state == State::fail, one.why, one.span});
  }
  alone.balance = std::make_shared<const fields::SpaceBalance>(std::move(balance));
  fields::Air air = *alone.air;
  air.warnings.emplace_back(
      "This is one space of a building's run. Its vents stand for the flows of the last moment, so "
      "solving it again by itself gives other figures.");
  alone.air = std::make_shared<const fields::Air>(std::move(air));
  return alone;
}

}  // namespace airlens::verdict
