#include "analysis/verdict/rules.hpp"
#include "base/units.hpp"

namespace airlens::verdict {

Verdict judge_airing(const fields::Airing& air, double effectiveness) {
  constexpr double natural_error = 2;  // as a factor, of what wind and warmth drive
  Verdict verdict{.topic = Topic::ventilation,
                  .span = air.changes ? "on average, while people are there" : "at steady flow"};
  if (!air.missing.empty()) {
    return unknown(
        verdict,
        {air.missing, "give `air_changes` or `supply` under [limits], or use rules = \"us\""});
  }
  const auto in_changes = [&](double flow) { return flow * base::hour / air.volume; };
  const auto per_hour = [](double flow) { return base::rounded(flow * base::hour) + " m\u00B3/h"; };
  verdict.comparison = {in_changes(air.outdoor), in_changes(air.required), "1/h", air.source};
  if (air.required == 0) return decided(verdict, State::pass, "no supply of air is required");
  const double required = air.required * (1 - 1e-9);
  const std::string found = fmt::format("{} of outdoor air come in, and {} are required",
                                        per_hour(air.outdoor), per_hour(air.required));
  if (air.outdoor + air.transfer < required)
    return decided(verdict, State::fail, "the supply falls short of the required rate: " + found);
  if (air.outdoor < required) {
    return unknown(
        verdict,
        {fmt::format("{}; the rest comes from other spaces, which only some rules allow", found),
         "supply outdoor air, or judge the whole building"});
  }
  if (air.least_share < 1 - 1e-9) {
    return unknown(verdict,
                   {fmt::format("on average {}, but for a while people get only {}% of the rate",
                                found, base::rounded(100 * air.least_share, 2)),
                    "supply air whenever people are there"});
  }
  if (effectiveness * (air.outdoor - air.natural * (1 - 1 / natural_error)) < required) {
    return unknown(verdict,
                   {fmt::format("{}, but {}", found,
                                air.natural > 0.01 * air.outdoor
                                    ? "what wind and warmth drive may be half as much"
                                    : fmt::format("only {:.0f}% of that may reach the people",
                                                  100 * effectiveness)),
                    "supply more air, or measure in the room"});
  }
  return decided(verdict, State::pass, "the supply meets the required rate: " + found);
}

}  // namespace airlens::verdict
