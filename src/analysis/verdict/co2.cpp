#include "analysis/verdict/rules.hpp"
#include "base/units.hpp"
#include "solvers/emissions.hpp"

namespace airlens::verdict {
namespace {

/// Sources may stand for them, if they give off as much as children would.
std::optional<Doubt> doubt_of_people(const fields::Result& result) {
  const model::Case& study = result.solved;
  const std::size_t people = model::people_in(study, result.site->room.floor_area());
  double released = 0;
  for (const model::Source& source : model::emitters(study)) released += source.rate;
  if (study.occupants.size() >= people ||
      released >= 0.6 * static_cast<double>(people) * model::Occupant{}.rate)
    return std::nullopt;
  return Doubt{"not all of the room's people breathe in this case", "add an [[occupant]] for each"};
}

}  // namespace

std::optional<Verdict> judge_co2(const Evidence& evidence) {
  using base::describe_concentration;
  const model::Case& study = evidence.study();
  const std::optional<model::Limit> limit = model::co2_limit(study);
  if (!limit || !evidence.has_gas()) return std::nullopt;
  Verdict verdict = evidence.open(Topic::co2);
  verdict.comparison = {std::nullopt, limit->value / base::ppm, "ppm", limit->source};
  if (!evidence.result().gas) return unknown(verdict, *evidence.doubt_of_run());

  constexpr fields::Series breathed = fields::Series::breathed;
  const double worst = evidence.curve(breathed).peak();
  verdict.comparison->value = worst / base::ppm;
  const std::string named = "the limit of " + describe_concentration(limit->value);
  const auto found = [&](std::string_view side) {
    return fmt::format(
        "the air {} has up to {} of CO2, which is {} {}",
        study.occupants.empty() ? "in the breathing zone" : "round the worst-off person",
        describe_concentration(worst), side, named);
  };
  if (worst > limit->value) return decided(verdict, State::fail, found("over"));
  const Margin margin{Extent::room, evidence.upper_curve(breathed).peak(),
                      evidence.later(breathed, Extent::room), limit->value};
  if (const auto doubt = first_of(
          {doubt_of_people(evidence.result()), evidence.doubt_of_balance(limit->value, named),
           evidence.doubt_of_run_or_weight(), evidence.doubt_of(margin, named)}))
    return unknown(verdict, *doubt);
  return decided(verdict, State::pass, found("under"));
}

}  // namespace airlens::verdict
