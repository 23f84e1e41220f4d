#include "analysis/verdict/rules.hpp"
#include "base/units.hpp"

namespace airlens::verdict {

std::optional<Verdict> judge_oxygen(const Evidence& evidence) {
  // Where a run leaves the weight of a gas out, a layer may hold this many times its highest.
  constexpr double most_layering = 10;
  const model::Case& study = evidence.study();
  const model::OxygenBalance balance = model::oxygen_balance(study);
  const double most_gas = balance.gas_at_limit();
  if (!evidence.has_gas() || most_gas >= 1 || study.gas.diameter) return std::nullopt;
  Verdict verdict = evidence.open(Topic::oxygen);
  const double limit = 100 * balance.limit.value;
  verdict.comparison = {std::nullopt, limit, "%", balance.limit.source};
  if (!evidence.result().gas) return unknown(verdict, *evidence.doubt_of_run());

  const Margin gas{Extent::point, evidence.curve(fields::Series::highest).peak(),
                   evidence.later(fields::Series::highest, Extent::point), most_gas};
  const double oxygen = 100 * balance.oxygen(gas.seen);
  verdict.comparison->value = oxygen;
  const bool enriches = balance.slope > 0;
  const std::string found =
      fmt::format("where the {} is highest, at {}, the air has {:.1f}% of oxygen", study.gas.name,
                  base::describe_concentration(gas.seen), oxygen);
  if (gas.seen > most_gas) {
    return decided(verdict, State::fail,
                   fmt::format("{}, and {} {:g}% {}", found, enriches ? "over" : "under", limit,
                               enriches ? "it feeds fire" : "it is not safe to breathe"));
  }
  const std::string named = fmt::format("the {} that leaves {:g}% of oxygen",
                                        base::describe_concentration(most_gas), limit);
  const bool could_layer = most_layering * std::max(gas.seen, gas.later) > most_gas;
  if (const auto doubt = first_of(
          {evidence.doubt_of_balance(most_gas, named),
           could_layer ? evidence.doubt_of_run_or_weight() : evidence.doubt_of_run(),
           evidence.doubt_of(gas, named), could_layer ? evidence.doubt_of_heads() : std::nullopt}))
    return unknown(verdict, *doubt);
  return decided(verdict, State::pass,
                 fmt::format("{}, and {:g}% is the {} allowed{}", found, limit,
                             enriches ? "most" : "least", evidence.beside_sources()));
}

}  // namespace airlens::verdict
