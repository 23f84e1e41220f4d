#include "analysis/verdict/rules.hpp"
#include "base/units.hpp"

namespace airlens::verdict {
namespace {

constexpr double close_contact = 1.5;  // m, within which breath has not yet mixed with the room's

std::string as_percent(double share) { return base::rounded(100 * share, 2) + "%"; }

/// In the space, or through an open door of it.
bool has_close_contact(const fields::BuildingResult& result, std::size_t space,
                       std::span<const std::size_t> seats) {
  const std::vector<model::Occupant>& all = result.plan.study.occupants;
  std::vector<std::size_t> around = result.plan.contents[space].occupants;
  for (const std::size_t k : result.plan.contents[space].links) {
    const model::Link& link = result.plan.links[k];
    if (link.to && result.is_ever(k, true))
      std::ranges::copy(result.plan.contents[link.from == space ? *link.to : link.from].occupants,
                        std::back_inserter(around));
  }
  return std::ranges::any_of(around, [&](std::size_t ill) {
    return all[ill].infectious && std::ranges::any_of(seats, [&](std::size_t k) {
             return norm(all[k].at - all[ill].at) < close_contact;
           });
  });
}

}  // namespace

std::optional<Verdict> judge_infection(const fields::BuildingResult& result, std::size_t space) {
  const model::Case& study = result.plan.study;
  std::vector<std::size_t> seats = result.plan.contents[space].occupants;

  std::erase_if(seats, [&](std::size_t k) { return study.occupants[k].infectious; });
  if (!study.infection || seats.empty()) return std::nullopt;
  const model::Infection& infection = *study.infection;
  const std::size_t worst =
      std::ranges::max(seats, {}, [&](std::size_t k) { return result.risks[k]; });
  const double risk = result.risks[worst];
  const Verdict verdict{
      .topic = Topic::infection,
      .comparison =
          Comparison{
              100 * risk, 100 * infection.acceptable, "%",
              fmt::format("the case's acceptable risk, by Wells and Riley for {:g} quanta an "
                          "hour and {} m\u00B3/h of breath",
                          infection.quanta, base::rounded(infection.breathing * base::hour))},
      .span = infection.stay ? "over a stay of " + base::describe_duration(*infection.stay)
                             : span_of(result)};
  const std::string found =
      fmt::format("the risk is up to {}, at the seat of occupant {}, and {} is acceptable",
                  as_percent(risk), worst + 1, as_percent(infection.acceptable));
  if (risk > infection.acceptable) return decided(verdict, State::fail, found);
  const fields::Result& own = result.space(space);
  if (const auto doubt = doubt_of_flow(own)) return unknown(verdict, *doubt);
  if (!result.risk_doubts.empty()) return unknown(verdict, result.risk_doubts.front());
  if (const double there = result.risks_next_door[space]; there > infection.acceptable) {
    return unknown(verdict,
                   {fmt::format("open doors join it to air with a risk of {}", as_percent(there)),
                    "shut them, or air that space better"});
  }
  if (has_close_contact(result, space, seats)) {
    return unknown(verdict, {fmt::format("{}, but someone is within {} m of an infectious person, "
                                         "where breath has not yet mixed",
                                         found, close_contact),
                             "seat them further apart"});
  }
  const double error = own.air->model == model::FlowModel::navier_stokes ? 1.4 : 2;
  if (error * risk > infection.acceptable) {
    return unknown(verdict,
                   {found + ", which is within the model's error", "supply or clean more air"});
  }
  if (const auto clean = figures::clean_air_of(own);
      clean && clean->required && clean->given < *clean->required) {
    return unknown(
        verdict,
        {fmt::format("{}, but each person gets {} L/s of clean air, and ASHRAE 241 asks for {}",
                     found, base::rounded(clean->given / base::litre),
                     base::rounded(*clean->required / base::litre)),
         "supply or clean more air"});
  }
  return decided(verdict, State::pass,
                 fmt::format("{}, for the given quanta and a stay of up to {}", found,
                             base::describe_duration(infection.stay ? *infection.stay
                                                                    : *study.transport->duration)));
}

}  // namespace airlens::verdict
