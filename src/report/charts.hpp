// Charts of concentrations, held against the limits and the well-mixed estimate.
#pragma once

#include "analysis/figures/figures.hpp"
#include "fields/building.hpp"

namespace airlens::report {

/// Over time: one for the room and one for each probe, to one scale. At steady state: bars.
std::string gas_charts(const fields::Result& result, const figures::Figures& figures);

/// The mean of each space over time, the worst first. Empty at steady state.
std::string space_charts(const fields::BuildingResult& result, const fields::Dispersal& gas);

struct NamedCurve {
  std::string name;
  fields::Curve curve;
};

/// At most eight, in one chart.
std::string overlaid_chart(std::span<const NamedCurve> curves);

}  // namespace airlens::report
