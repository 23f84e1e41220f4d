#include "analysis/verdict/rules.hpp"
#include "base/units.hpp"
#include "model/gases.hpp"

namespace airlens::verdict {
namespace {

using base::describe_concentration;
using fields::Series;

/// One of the exposure limits, and what the worst place in the breathing zone has against it.
struct Dose {
  model::Limit limit;
  std::string_view name;
  std::string_view measure;  ///< how the value is taken
  double window = 0;         ///< s; 0 for a limit that holds at every moment
  double value = 0;

  double share() const { return value / limit.value; }
  std::string named(const model::Case& study) const {
    return fmt::format("its {} of {}", name, model::describe_amount(limit.value, study));
  }
};

double worst_of(const fields::Curve& curve, double window, double afterwards) {
  return window > 0 ? curve.worst_mean(window, afterwards) : std::max(curve.peak(), afterwards);
}

/// The lowest limit first.
std::vector<Dose> doses_for(const model::Case& study) {
  const auto [long_term, short_term, ceiling] = model::exposure_limits(study);
  std::vector<Dose> doses;
  if (long_term) doses.push_back({*long_term, "8-hour limit", " over 8 hours", 8 * base::hour});
  if (short_term) doses.push_back({*short_term, "15-minute limit", " over 15 minutes", 15 * 60});
  if (ceiling)
    doses.push_back({*ceiling, study.limits.exposure ? "exposure limit" : "ceiling limit", ""});
  std::ranges::stable_sort(doses, {}, [](const Dose& dose) { return dose.limit.value; });
  return doses;
}

/// The least that the exposure will be after the run: what it is then, if nothing will lower it.
double least_afterwards(const Evidence& evidence, const fields::Curve& zone) {
  const bool stays =
      evidence.outlook().goes_on && zone.last() >= 0.99 * zone.at(0.9 * zone.times.back());
  return stays ? zone.last() : std::min(zone.last(), evidence.study().gas.background);
}

Comparison against(const Dose& dose, bool has_value = true) {
  return {has_value ? std::optional(dose.value / base::ppm) : std::nullopt,
          dose.limit.value / base::ppm, "ppm", fmt::format("{}: {}", dose.name, dose.limit.source)};
}

std::optional<Doubt> doubt_of_doses(const Evidence& evidence, std::span<const Dose> doses) {
  const Dose& lowest = doses.front();
  if (auto doubt =
          first_of({evidence.doubt_of_balance(lowest.limit.value, lowest.named(evidence.study())),
                    evidence.doubt_of_run_or_weight(), evidence.doubt_of_heads()}))
    return doubt;
  if (const double mean = evidence.curve(Series::zone_mean).peak(); mean > lowest.limit.value) {
    return Doubt{fmt::format("for a while the breathing zone holds {} of {} on average, which is "
                             "over {}",
                             model::describe_amount(mean, evidence.study()),
                             evidence.study().gas.name, lowest.named(evidence.study())),
                 "supply more air, or weigh how long people stay"};
  }
  const fields::Curve zone = evidence.upper_curve(Series::zone_highest);
  const double later = evidence.later(Series::zone_highest, Extent::point);
  for (const Dose& dose : doses) {
    const Margin margin{Extent::point,
                        worst_of(zone, dose.window, least_afterwards(evidence, zone)),
                        worst_of(zone, dose.window, later), dose.limit.value};
    if (auto doubt = evidence.doubt_of(margin, dose.named(evidence.study()))) return doubt;
  }
  const reference::Gas* known = model::known_gas(evidence.study().gas);
  if (known != nullptr && known->idlh && std::max(zone.peak(), later) > known->idlh->value) {
    return Doubt{fmt::format("the {} is under the case's own limit, but over the {} that is "
                             "immediately dangerous to life or health",
                             known->name, describe_concentration(known->idlh->value)),
                 "lower `exposure` under [limits], or leave it out"};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Verdict> judge_exposure(const Evidence& evidence) {
  const model::Case& study = evidence.study();
  if (!evidence.has_gas() || study.limits.no_exposure_limit) return std::nullopt;
  Verdict verdict = evidence.open(Topic::exposure);
  std::vector<Dose> doses = doses_for(study);
  if (doses.empty()) return without_limit(verdict, study.gas, "exposure");
  verdict.comparison = against(doses.front(), false);
  if (!evidence.result().gas) return unknown(verdict, *evidence.doubt_of_run());

  const fields::Curve zone = evidence.curve(Series::zone_highest);
  for (Dose& dose : doses)
    dose.value = worst_of(zone, dose.window, least_afterwards(evidence, zone));
  const Dose& worst = *std::ranges::max_element(doses, {}, &Dose::share);
  verdict.comparison = against(worst);
  const bool is_level = worst.value >= 0.99 * zone.peak();
  const std::string found =
      fmt::format("at its worst the breathing zone has {} of {}{}",
                  model::describe_amount(worst.value, study), study.gas.name,
                  is_level ? ""
                           : fmt::format("{} ({} at its peak)", worst.measure,
                                         model::describe_amount(zone.peak(), study)));
  if (worst.share() > 1)
    return decided(verdict, State::fail,
                   fmt::format("{}, which is over {}", found, worst.named(study)));
  if (const auto doubt = doubt_of_doses(evidence, doses)) return unknown(verdict, *doubt);
  return decided(
      verdict, State::pass,
      fmt::format("{}, which is under {}{}", found, worst.named(study), evidence.beside_sources()));
}

}  // namespace airlens::verdict
