// One rule for each topic. Each gives nothing where it does not apply.
#pragma once

#include "analysis/verdict/evidence.hpp"

namespace airlens::verdict {

std::optional<Verdict> judge_flammable(const Evidence& evidence);
std::optional<Verdict> judge_oxygen(const Evidence& evidence);
std::optional<Verdict> judge_exposure(const Evidence& evidence);
std::optional<Verdict> judge_co2(const Evidence& evidence);
std::optional<Verdict> judge_ventilation(const Evidence& evidence);
std::optional<Verdict> judge_comfort(const Evidence& evidence);
std::optional<Verdict> judge_pressure(const fields::BuildingResult& result, std::size_t space);
std::optional<Verdict> judge_infection(const fields::BuildingResult& result, std::size_t space);

/// The largest diluted volume that is of negligible extent, m3.
inline double negligible_volume(const fields::Result& result) {
  return std::min(0.1, 0.01 * result.domain().volume());
}

/// A flow without jets, or one whose jets have yet to form, pushes old air out as a piston would.
/// Real jets may bring this little of the supply to the people (ASHRAE 62.1's zone air distribution
/// effectiveness).
inline constexpr double effectiveness_with_jets = 0.8;

/// Ventilation by a network's flows, of which that share reaches the people.
Verdict judge_airing(const fields::Airing& air, double effectiveness);

std::string span_of(const fields::BuildingResult& result);

/// The worst first.
void sort_by_state(Verdicts& verdicts);

}  // namespace airlens::verdict
