#include "run/infection.hpp"

#include "base/units.hpp"
#include "model/gases.hpp"
#include "run/spaces_job.hpp"

namespace airlens::run {
namespace {

constexpr double quantum = 1e-9;  // m3 that stand for one, so that they stay a trace

/// Of the curve over the times in which the occupant is present, s.
double integral_while_present(const fields::Curve& curve, const model::Occupant& occupant) {
  double sum = 0;
  for (std::size_t k = 1; k < curve.times.size(); ++k) {
    const double middle = (curve.times[k - 1] + curve.times[k]) / 2;
    sum += model::value_at(occupant.schedules, "present", middle, occupant.present ? 1 : 0) *
           (curve.times[k] - curve.times[k - 1]) * (curve.values[k - 1] + curve.values[k]) / 2;
  }
  return sum;
}

}  // namespace

model::Case aerosol_case(model::Case study) {
  study.further_gases = {
      {.name = "aerosol", .diffusivity = study.gas.diffusivity, .diameter = 1e-8}};
  study.sources.clear();
  study = model::with_gas(std::move(study), 1);
  study.probes.clear();
  for (model::Occupant occupant : study.occupants) {
    study.probes.push_back({std::to_string(study.probes.size()), occupant.at});
    if (!occupant.infectious) continue;
    occupant.rate = quantum * study.infection->quanta / base::hour;
    std::erase_if(occupant.schedules, [](const model::Schedule& s) { return s.key != "present"; });
    std::ranges::move(model::breath_of(occupant), std::back_inserter(study.sources));
  }
  return study;
}

void add_risks(fields::BuildingResult& result, const fields::Dispersal& aerosol) {
  const model::Case& study = result.plan.study;
  const model::Infection& infection = *study.infection;
  result.risks.resize(study.occupants.size());
  const auto risk_of = [&](const fields::Curve& curve, const model::Occupant& occupant) {
    const double exposure = infection.stay ? (occupant.present ? *infection.stay : 0) * curve.last()
                                           : integral_while_present(curve, occupant);
    return -std::expm1(-infection.breathing * exposure / quantum);
  };
  std::vector<double> in_spaces;
  for (std::size_t space = 0; space < aerosol.spaces.size(); ++space) {
    const fields::Result& own = aerosol.spaces[space];
    fields::check_result(own);
    const std::vector<std::size_t>& seats = result.plan.contents[space].occupants;
    for (std::size_t k = 0; k < seats.size(); ++k) {
      const model::Occupant& occupant = study.occupants[seats[k]];
      if (!occupant.infectious)
        result.risks[seats[k]] = risk_of(own.gas->timeline.probe(k), occupant);
    }
    in_spaces.push_back(risk_of(own.gas->timeline[fields::Series::mean], {}));
    if (own.air->convergence && !own.air->convergence->converged) {
      result.risk_doubts.push_back(
          {"the flow did not converge", "follow it in time, with a `duration` under [transport]"});
    }
  }
  result.risks_next_door = worst_next_door(in_spaces, result.plan, result.spells);
  if (std::ranges::max(in_spaces) == 0)
    result.risk_doubts.push_back(
        {"no infectious person is there in the run", "see to their `present`"});
}

}  // namespace airlens::run
