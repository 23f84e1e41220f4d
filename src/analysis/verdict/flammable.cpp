#include "analysis/verdict/rules.hpp"
#include "base/units.hpp"

namespace airlens::verdict {
namespace {

using base::describe_concentration;
using base::rounded;
using fields::Series;

constexpr double most_tested_pressure = 10e5;  // Pa. The criterion was tested up to this.
constexpr std::string_view background_limit = "a quarter of its lower flammable limit";

std::string in_lfl(double fraction, double limit) {
  if (fraction < 1e-5 * limit) return "0.001% LFL";
  return fmt::format("{} ({}% LFL)", describe_concentration(fraction),
                     rounded(100 * fraction / limit));
}

std::string describe_volume(double volume) {
  if (volume < 1e-6) return "under 1 mL";
  return volume < 0.1 ? rounded(volume / base::litre, 2) + " L" : rounded(volume, 2) + " m\u00B3";
}

std::string describe_cloud(const figures::FlammableCloud& cloud) {
  return fmt::format("reaches {} m from the leak and fills {} ({} m and {} to half the limit)",
                     rounded(cloud.over_limit.reach, 2), describe_volume(cloud.over_limit.volume),
                     rounded(cloud.over_half.reach, 2), describe_volume(cloud.over_half.volume));
}

Comparison against_limit(std::optional<double> fraction, double share, const model::Limit& limit) {
  if (fraction) *fraction *= 100 / limit.value;
  return {fraction, 100 * share, "%LFL",
          fmt::format("LFL {}: {}{}", describe_concentration(limit.value), limit.source,
                      share < 1 ? "; a quarter of it for the background: IEC 60079-10-1" : "")};
}

Comparison against_negligible(double volume, const fields::Result& result) {
  return {volume, negligible_volume(result), "m3",
          "IEC 60079-10-1, negligible extent: the air whose mean is half the LFL fills under "
          "0.1 m\u00B3 and under 1% of the room"};
}

std::string heading_for(const Evidence& evidence, double limit) {
  const Outlook& outlook = evidence.outlook();
  return outlook.peaks_later && outlook.mixed_peak > model::flammable_background * limit
             ? "; the room is heading for " + in_lfl(outlook.mixed_peak, limit)
             : "";
}

std::optional<Verdict> find_fire_risk(const Evidence& evidence, const model::Limit& limit,
                                      Verdict verdict) {
  const std::string& gas = evidence.study().gas.name;
  const figures::FlammableCloud& cloud = *evidence.figures().gas->cloud;
  const double background = evidence.curve(Series::worst_part).peak();
  const fields::Curve highest = evidence.curve(Series::highest);
  if (background > model::flammable_background * limit.value) {
    verdict.comparison = against_limit(background, model::flammable_background, limit);
    return decided(
        verdict, State::fail,
        fmt::format("the air comes to {} of {} on average, which {}{}",
                    in_lfl(background, limit.value), gas,
                    background > limit.value ? "is enough to burn or explode"
                                             : fmt::format("is over {}", background_limit),
                    heading_for(evidence, limit.value)));
  }
  if (cloud.diluted_volume <= negligible_volume(evidence.result())) return std::nullopt;
  if (highest.peak() > limit.value) {
    verdict.comparison = against_limit(highest.peak(), 1, limit);
    const std::string when = evidence.result().gas->stationary
                                 ? ""
                                 : " at " + base::describe_duration(highest.peak_time());
    return decided(verdict, State::fail,
                   fmt::format("the {} reaches {}{}, and {} of air can burn", gas,
                               in_lfl(highest.peak(), limit.value), when,
                               describe_volume(cloud.over_limit.volume)));
  }
  verdict.comparison = against_negligible(cloud.diluted_volume, evidence.result());
  if (cloud.leaks.empty()) {
    return decided(verdict, State::fail,
                   fmt::format("the {} is over half its lower flammable limit in {} of air", gas,
                               describe_volume(cloud.over_half.volume)));
  }
  return decided(verdict, State::fail,
                 fmt::format("the flammable cloud of {} {}, and with the {} round it whose mean is "
                             "half the limit it is not of negligible extent{}",
                             gas, describe_cloud(cloud), describe_volume(cloud.diluted_volume),
                             heading_for(evidence, limit.value)));
}

/// `background` is the most that there may be.
std::optional<Doubt> doubt_of_cloud(const Evidence& evidence, double limit, double background) {
  const figures::FlammableCloud cloud =
      figures::flammable_cloud(evidence.result(), limit, background);
  const double allowance =
      std::ranges::any_of(cloud.leaks, &figures::LeakCloud::meets_surface) ? 3 : 1.5;
  if (allowance * cloud.diluted_volume > negligible_volume(evidence.result())) {
    return Doubt{fmt::format("the flammable cloud {}, and beside a surface or in more background "
                             "gas it may not be of negligible extent",
                             describe_cloud(*evidence.figures().gas->cloud)),
                 "treat the air round the leak as a hazardous zone"};
  }
  if (const double highest = evidence.curve(Series::highest).peak(); highest > limit / 2) {
    return Doubt{
        fmt::format("the gas reaches {} in a cloud too small for the mesh", in_lfl(highest, limit)),
        "use a smaller `size` under [mesh], or treat the air there as a hazardous zone"};
  }
  if (evidence.later(Series::highest, Extent::point) > limit / 2) {
    return Doubt{
        "the run ends while the gas is still gathering, and it may yet be over half its lower "
        "flammable limit",
        evidence.run_longer()};
  }
  for (const model::Source& source : evidence.study().sources) {
    if (source.hole && source.hole->pressure > most_tested_pressure * (1 + 1e-9))
      return Doubt{"a cloud counts as negligible only for leaks at up to 10 bar",
                   "treat the air round the leak as a hazardous zone"};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Verdict> judge_flammable(const Evidence& evidence) {
  const model::Case& study = evidence.study();
  if (!evidence.has_gas() || study.limits.not_flammable) return std::nullopt;
  Verdict verdict = evidence.open(Topic::flammable);
  const std::optional<model::Limit> limit = model::flammable_limit(study);
  if (!limit) return without_limit(verdict, study.gas, "flammable");
  verdict.comparison = against_limit(std::nullopt, model::flammable_background, *limit);
  if (!evidence.result().gas) return unknown(verdict, *evidence.doubt_of_run());
  if (auto failed = find_fire_risk(evidence, *limit, verdict)) return failed;

  const Margin background{Extent::room, evidence.curve(Series::worst_part).peak(),
                          evidence.later(Series::worst_part, Extent::room),
                          model::flammable_background * limit->value};
  verdict.comparison = against_limit(background.seen, model::flammable_background, *limit);
  const double most = std::max(evidence.at_most(background.seen, Extent::room, false),
                               evidence.at_most(background.later, Extent::room, true));
  if (const auto doubt = first_of({evidence.doubt_of_balance(background.limit, background_limit),
                                   evidence.doubt_of_run_or_weight(),
                                   evidence.doubt_of(background, background_limit),
                                   doubt_of_cloud(evidence, limit->value, most)}))
    return unknown(verdict, *doubt);
  const figures::FlammableCloud& cloud = *evidence.figures().gas->cloud;
  return decided(
      verdict, State::pass,
      fmt::format("the air holds up to {} of {} on average{}",
                  in_lfl(background.seen, limit->value), study.gas.name,
                  cloud.leaks.empty() ? ""
                                      : fmt::format(", and the flammable cloud, which {}, is of "
                                                    "negligible extent by IEC 60079-10-1",
                                                    describe_cloud(cloud))));
}

}  // namespace airlens::verdict
