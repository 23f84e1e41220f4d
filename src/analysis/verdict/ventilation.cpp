#include "analysis/verdict/rules.hpp"

namespace airlens::verdict {
namespace {

using base::rounded;

/// Of the breathing zone. Less than this is taken for the inside of furniture.
constexpr double most_unaired_zone = 0.05;

std::optional<std::string> find_shortfall(const Evidence& evidence) {
  const figures::VentilationFigures& air = evidence.figures().ventilation;
  const std::string required = rounded(air.required.value);
  if (!air.nominal_time) {
    return fmt::format("the room has no supply of air, and {} air changes an hour are required",
                       required);
  }
  if (const std::size_t all = evidence.study().occupants.size(); air.unaired_people > 0) {
    return fmt::format("none of the supply reaches {}: furniture or obstacles cut them off",
                       air.unaired_people == all
                           ? "the people"
                           : fmt::format("{} of the {} people", air.unaired_people, all));
  }
  if (!air.has_required_supply()) {
    return fmt::format(
        "the supply falls short of the required rate: it gives {} air changes an hour, and {} are "
        "required",
        rounded(air.air_changes), required);
  }
  if (!air.at_people || *air.at_people * evidence.flow_error(Extent::room) >= air.required.value)
    return std::nullopt;
  return fmt::format(
      "too little of the supply reaches the people: their air is changed {} times an hour, and {} "
      "are required",
      rounded(*air.at_people), required);
}

/// A flow that fans set is known. One that wind or buoyancy drives is the model's.
bool has_given_supply(const fields::Result& result) {
  std::array<double, 3> flows{};  // By kind.
  for (const model::Vent& vent : result.solved.vents)
    flows[static_cast<std::size_t>(vent.kind)] += vent.flow.value_or(0);
  return std::ranges::max(flows) > 0.99 * result.air->supply;
}

std::optional<Doubt> doubt_of_delivery(const Evidence& evidence) {
  const figures::VentilationFigures& air = evidence.figures().ventilation;
  if (!air.at_people)
    return Doubt{"the age of the air is not known yet", "solve the case to its end"};
  const model::Case& study = evidence.study();
  if (study.flow.model == model::FlowModel::uniform)
    return Doubt{"a uniform flow comes through the walls",
                 "give the room vents, and another `model`"};
  const bool are_placed =
      !study.occupants.empty() && study.occupants.size() >= study.people.value_or(0);
  if (!are_placed && air.unaired_zone > most_unaired_zone) {
    return Doubt{fmt::format("none of the supply reaches {}% of the breathing zone",
                             rounded(100 * air.unaired_zone, 2)),
                 "say where the people are, with [[occupant]]"};
  }
  const double error = evidence.flow_error(Extent::room);
  double least = *air.at_people / error;
  if (!has_given_supply(evidence.result())) least = std::min(least, air.air_changes / error);
  if (!evidence.result().air->convergence)
    least = std::min(least, effectiveness_with_jets * air.air_changes);
  if (least >= air.required.value) return std::nullopt;
  const double delivered = std::min(*air.at_people, air.air_changes);
  return Doubt{
      fmt::format("the supply gives {} air changes an hour, but the {} that reach the people are "
                  "within the model's error of the {} required",
                  rounded(air.air_changes), rounded(delivered), rounded(air.required.value)),
      evidence.result().air->model == model::FlowModel::navier_stokes
          ? "supply more air, or measure in the room"
          : "use model = \"navier-stokes\" under [flow], or supply more air"};
}

Verdict judge_delivery(const Evidence& evidence) {
  const model::Case& study = evidence.study();
  Verdict verdict = evidence.open(Topic::ventilation);
  if (const std::string missing = model::missing_rule(study); !missing.empty()) {
    return unknown(verdict, {missing,
                             "give `air_changes` or `supply` under [limits], or use "
                             "rules = \"us\""});
  }
  const figures::VentilationFigures& air = evidence.figures().ventilation;
  const double delivered = std::min(air.air_changes, air.at_people.value_or(air.air_changes));
  verdict.comparison = {delivered, air.required.value, "1/h", air.required.source};
  if (air.required.value == 0) return decided(verdict, State::pass, "no supply of air is required");
  if (const auto shortfall = find_shortfall(evidence))
    return decided(verdict, State::fail, *shortfall);
  if (const auto doubt = first_of({doubt_of_flow(evidence.result()), doubt_of_delivery(evidence)}))
    return unknown(verdict, *doubt);
  return decided(verdict, State::pass,
                 fmt::format("the supply meets the required rate: it gives {} air changes an hour, "
                             "{} of them reach the people, and {} are required",
                             rounded(air.air_changes),
                             delivered < air.air_changes ? rounded(delivered) : "all",
                             rounded(air.required.value)));
}

}  // namespace

std::optional<Verdict> judge_ventilation(const Evidence& evidence) {
  const fields::SpaceBalance* balance = evidence.result().balance.get();
  if (!(balance != nullptr ? balance->airing.is_judged
                           : model::requires_ventilation(evidence.study())))
    return std::nullopt;
  const figures::VentilationFigures& air = evidence.figures().ventilation;
  if (balance == nullptr || (balance->is_plain && balance->airing.natural == 0) ||
      air.unaired_people > 0)
    return judge_delivery(evidence);
  const double reaching = air.at_people ? *air.at_people / air.air_changes : 1;
  const Verdict verdict = judge_airing(
      balance->airing, std::min(effectiveness_with_jets, reaching / (air.at_people ? 1.25 : 1)));
  const auto doubt = verdict.state == State::pass ? doubt_of_flow(evidence.result()) : std::nullopt;
  return doubt ? unknown(verdict, *doubt) : verdict;
}

}  // namespace airlens::verdict
