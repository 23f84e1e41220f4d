#include "analysis/figures/figures.hpp"

#include "analysis/figures/well_mixed.hpp"
#include "base/units.hpp"
#include "fields/space_balance.hpp"
#include "fields/zones.hpp"
#include "model/reference/room_uses.hpp"
#include "solvers/displacement.hpp"

namespace airlens::figures {
namespace {

std::optional<double> weighted_mean(std::span<const double> values,
                                    std::span<const double> weights) {
  const double total = std::reduce(weights.begin(), weights.end());
  if (total == 0) return std::nullopt;
  return std::transform_reduce(values.begin(), values.end(), weights.begin(), 0.0) / total;
}

Index highest_node(std::span<const double> values, std::span<const double> weights) {
  std::optional<Index> best;
  for (Index i = 0; i < values.size(); ++i) {
    if (weights[i] > 0 && (!best || values[i] > values[*best])) best = i;
  }
  return best.value_or(0);
}

/// The age of a person's air shows how much of the supply gets there. A part of the air must also
/// have its people's share of the supply.
void add_people(VentilationFigures& figures, const fields::Result& result) {
  const mesh::Domain& domain = result.domain();
  const std::vector<model::Occupant>& occupants = result.solved.occupants;
  std::vector<double> shares(domain.part_count());
  double rate = geometry::Bounds::unbounded;  // 1/s
  for (const model::Occupant& occupant : occupants) {
    const mesh::Location head = domain.locate(occupant.at);
    shares[domain.part_of(head.nodes[0])] += 1 / static_cast<double>(occupants.size());
    if (!result.air->reaches(head)) ++figures.unaired_people;
    rate = std::min(
        rate, 1 / fields::mean_over(fields::air_around(occupant, result), result.age->seconds));
  }
  const std::vector<double> supplies = fields::part_sums(domain, result.air->flow.inflow);
  for (std::size_t part = 0; part < shares.size(); ++part) {
    if (shares[part] > 0 && supplies[part] < shares[part] * result.air->supply * (1 - 1e-6))
      rate = std::min(rate, supplies[part] / (shares[part] * domain.volume()));
  }
  figures.at_people = rate * base::hour;
}

VentilationFigures ventilation_of(const fields::Result& result, mesh::Field zone) {
  if (!result.site->is_enclosed()) return {};
  const fields::Air& air = *result.air;
  const double volume = result.domain().volume();
  VentilationFigures figures{
      air.air_changes_per_hour,
      model::required_air_changes(result.solved, result.site->room.floor_area(), volume)};
  if (air.supply == 0) return figures;
  figures.nominal_time = volume / air.supply;
  if (!result.age) return figures;
  // The exhaust's age is the nominal time of the air that the supply reaches.
  figures.efficiency = result.age->exhaust / (2 * result.age->mean);
  const double whole_zone = std::reduce(zone.begin(), zone.end());
  for (std::size_t i = 0; i < zone.size(); ++i) zone[i] = air.ventilated[i] ? zone[i] : 0;
  figures.unaired_zone = 1 - std::reduce(zone.begin(), zone.end()) / whole_zone;
  figures.zone_age = weighted_mean(result.age->seconds, zone);
  const std::vector<model::Occupant>& occupants = result.solved.occupants;
  if (!occupants.empty()) add_people(figures, result);
  if (occupants.size() < result.solved.people.value_or(1) || occupants.empty()) {
    figures.at_people = std::min(figures.at_people.value_or(geometry::Bounds::unbounded),
                                 figures.zone_age ? base::hour / *figures.zone_age : 0);
  }
  return figures;
}

std::optional<Excess> excess_over(const fields::Timeline& timeline, fields::Series air,
                                  const std::optional<model::Limit>& limit) {
  if (!limit) return std::nullopt;
  return Excess{*limit, timeline[air].last(), timeline[air].peak(),
                timeline[fields::Series::highest].crossing(limit->value)};
}

ProbeExposure exposure_at(const fields::Result& result, std::size_t probe,
                          const std::optional<Excess>& against) {
  const fields::Curve curve = result.gas->timeline.probe(probe);
  ProbeExposure exposure{.peak = curve.peak(), .time_weighted = curve.mean()};
  if (!result.gas->stationary) exposure.peak_time = curve.peak_time();
  if (against) exposure.crossing = curve.crossing(against->limit.value);
  for (const double level : result.solved.limits.alarms)
    exposure.alarms.push_back(curve.crossing(level));
  return exposure;
}

/// A live run has had other settings than its case's, and held sources and open walls have no rate.
bool has_well_mixed_estimate(const fields::Result& result) {
  const model::Case& study = result.solved;
  return !result.unfinished && study.transport->boundary != model::Boundary::open &&
         std::ranges::none_of(study.sources,
                              [](const model::Source& s) { return s.concentration.has_value(); });
}

GasFigures gas_figures_of(const fields::Result& result, const mesh::Field& zone) {
  const model::Case& study = result.solved;
  const fields::GasHistory& gas = *result.gas;
  const fields::GasReading& last = gas.readings.back();
  const Index worst = highest_node(gas.concentration, fields::mostly_inside(result.domain(), zone));
  GasFigures figures{.zone_mean = *weighted_mean(gas.concentration, zone),
                     .zone_worst = gas.concentration[worst],
                     .zone_worst_at = result.position_of(worst),
                     .highest_at = result.position_of(
                         highest_node(gas.concentration, result.domain().node_volumes())),
                     .over_limit = excess_over(gas.timeline, fields::Series::air_over_exposure,
                                               model::exposure_limit(study)),
                     .flammable = excess_over(gas.timeline, fields::Series::air_over_flammable,
                                              model::flammable_limit(study))};
  if (figures.flammable) {
    figures.cloud = flammable_cloud(result, figures.flammable->limit.value,
                                    gas.timeline[fields::Series::worst_part].peak());
  }
  for (std::size_t probe = 0; probe < last.probes.size(); ++probe)
    figures.probes.push_back(
        exposure_at(result, probe, figures.over_limit ? figures.over_limit : figures.flammable));
  if (!result.site->is_enclosed()) return figures;
  const double background = study.gas.background;
  if (result.air->model != model::FlowModel::network && last.exhaust &&
      last.mean - background > 1e-6 * gas.highest)
    figures.removal_effectiveness = (*last.exhaust - background) / (last.mean - background);
  if (result.balance && result.air->model != model::FlowModel::network)
    figures.well_mixed = result.balance->mixed;
  if (result.balance || !has_well_mixed_estimate(result)) return figures;
  const double supply = result.air->supply;
  const WellMixed mixed(study.gas, model::emitters(study), result.domain().volume(), supply,
                        solvers::blown_share(study, supply));
  for (const fields::GasReading& reading : gas.readings)
    figures.well_mixed.push_back(gas.stationary ? mixed.steady() : mixed.at(reading.time));
  return figures;
}

}  // namespace

std::optional<CleanAir> clean_air_of(const fields::Result& space) {
  const fields::Airing& air = space.balance->airing;
  if (air.people == 0) return std::nullopt;
  const std::optional<std::string>& use = space.solved.use;
  return CleanAir{air.clean / air.people, use ? reference::room_use(*use).clean_air : std::nullopt};
}

Figures figures_of(const fields::Result& result) {
  const Vec2 heights = model::breathing_zone(result.solved, result.site->room);
  const mesh::Field zone = fields::zone_volumes(result);
  Figures figures{heights, ventilation_of(result, zone)};
  figures.hazards = model::hazard_levels(result.solved);
  if (result.gas) figures.gas = gas_figures_of(result, zone);
  return figures;
}

}  // namespace airlens::figures
