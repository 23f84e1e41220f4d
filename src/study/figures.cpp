#include "study/figures.hpp"

#include "study/well_mixed.hpp"

namespace airlens::study {
namespace {

/// Each node's air within the breathing zone, m3. A node stands for a layer's height round it.
fem::Field zone_volumes(const Result& result, Vec2 zone) {
  const room::Room& room = result.site->room;
  const auto volumes = result.domain().node_volumes();
  fem::Field inside(volumes.size());
  for (Index i = 0; i < inside.size(); ++i) {
    if (volumes[i] == 0) continue;
    const double z = result.position_of(i).z - room.floor_z;
    const double half = result.spacing(i)[2] / 2;
    const double low = std::max(z - half, 0.0);
    const double high = std::min(z + half, room.height);
    inside[i] =
        volumes[i] * std::max(std::min(high, zone.y) - std::max(low, zone.x), 0.0) / (high - low);
  }
  // Furniture may fill the zone.
  if (std::ranges::max(inside) == 0) inside.assign(volumes.begin(), volumes.end());
  return inside;
}

/// The zone without the nodes that only reach into it, unless it has no others.
fem::Field mostly_inside(const mesh::Domain& domain, const fem::Field& zone) {
  fem::Field kept = zone;
  for (std::size_t i = 0; i < kept.size(); ++i) {
    if (2 * zone[i] < domain.node_volumes()[i] * (1 - 1e-9)) kept[i] = 0;
  }
  return std::ranges::max(kept) > 0 ? kept : zone;
}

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

VentilationFigures ventilation_of(const Result& result, fem::Field zone) {
  if (result.solved.outdoors() != nullptr) return {};
  const Air& air = *result.air;
  const double volume = result.domain().volume();
  VentilationFigures figures{air.air_changes_per_hour,
                             required_air_changes(result.solved, result.site->room, volume)};
  if (air.supply == 0) return figures;
  figures.nominal_time = volume / air.supply;
  if (!result.age) return figures;
  // The exhaust's age is the nominal time of the air that the supply reaches.
  figures.efficiency = result.age->exhaust / (2 * result.age->mean);
  for (std::size_t i = 0; i < zone.size(); ++i) zone[i] = air.ventilated[i] ? zone[i] : 0;
  figures.zone_age = weighted_mean(result.age->seconds, zone);
  return figures;
}

/// Of `value(reading)`, taken as straight between readings.
template <class Value>
Crossing crossing_of(const GasHistory& gas, double limit, const Value& value) {
  Crossing crossing;
  for (std::size_t k = 0; k < gas.readings.size(); ++k) {
    const GasReading& now = gas.readings[k];
    const GasReading& before = gas.readings[k == 0 ? 0 : k - 1];
    const bool over = value(now) > limit;
    crossing.exceeded = crossing.exceeded || over;
    if (gas.stationary || over == (k > 0 && value(before) > limit)) continue;
    const double share = k == 0 ? 0 : (limit - value(before)) / (value(now) - value(before));
    const double time = before.time + share * (now.time - before.time);
    if (!crossing.reached_at) crossing.reached_at = time;
    crossing.cleared_at = over ? std::nullopt : std::optional(time);
  }
  return crossing;
}

template <class Values>
double volume_over(const mesh::Domain& domain, const Values& c, double limit) {
  const auto volumes = domain.node_volumes();
  // The frames are in single precision, where a value at the limit could round past it.
  const auto rounded = static_cast<typename Values::value_type>(limit);
  double sum = 0;
  for (std::size_t i = 0; i < c.size(); ++i) sum += c[i] > rounded ? volumes[i] : 0;
  return sum;
}

std::optional<Excess> excess_over(const Result& result, const std::optional<Limit>& limit) {
  if (!limit) return std::nullopt;
  const GasHistory& gas = *result.gas;
  Excess excess{*limit, volume_over(result.domain(), gas.concentration, limit->value)};
  excess.anywhere = crossing_of(gas, limit->value, [](const GasReading& r) { return r.highest; });
  excess.most_volume = excess.volume;
  for (std::size_t k = 0; excess.anywhere.exceeded && k + 1 < gas.frames.size(); ++k) {
    excess.most_volume =
        std::max(excess.most_volume,
                 volume_over(result.domain(), gas.frames[k].concentration, limit->value));
  }
  return excess;
}

ProbeExposure exposure_at(const GasHistory& gas, std::size_t probe,
                          const std::optional<Excess>& against) {
  const auto value = [probe](const GasReading& reading) { return reading.probes[probe]; };
  const GasReading& peak = *std::ranges::max_element(gas.readings, {}, value);
  ProbeExposure exposure{.peak = value(peak), .time_weighted = value(peak)};
  if (against) exposure.crossing = crossing_of(gas, against->limit.value, value);
  if (gas.stationary) return exposure;
  exposure.peak_time = peak.time;
  double dose = 0;
  for (std::size_t k = 1; k < gas.readings.size(); ++k) {
    dose += (gas.readings[k].time - gas.readings[k - 1].time) *
            (value(gas.readings[k]) + value(gas.readings[k - 1])) / 2;
  }
  if (const double span = gas.readings.back().time - gas.readings.front().time; span > 0)
    exposure.time_weighted = dose / span;
  return exposure;
}

/// A live run has had other settings than its case's, and held sources and open walls have no rate.
bool has_well_mixed_estimate(const Result& result) {
  const Case& study = result.solved;
  return !result.unfinished && study.transport->boundary != Boundary::open &&
         std::ranges::none_of(study.sources,
                              [](const Source& s) { return s.concentration.has_value(); });
}

GasFigures gas_figures_of(const Result& result, const fem::Field& zone) {
  const Case& study = result.solved;
  const GasHistory& gas = *result.gas;
  const GasReading& last = gas.readings.back();
  const Index worst = highest_node(gas.concentration, mostly_inside(result.domain(), zone));
  GasFigures figures{.zone_mean = *weighted_mean(gas.concentration, zone),
                     .zone_worst = gas.concentration[worst],
                     .zone_worst_at = result.position_of(worst),
                     .highest_at = result.position_of(
                         highest_node(gas.concentration, result.domain().node_volumes())),
                     .over_limit = excess_over(result, exposure_limit(study)),
                     .flammable = excess_over(result, flammable_limit(study))};
  for (std::size_t probe = 0; probe < last.probes.size(); ++probe)
    figures.probes.push_back(
        exposure_at(gas, probe, figures.over_limit ? figures.over_limit : figures.flammable));
  if (study.outdoors() != nullptr) return figures;
  const double background = study.gas.background;
  if (last.exhaust && last.mean - background > 1e-6 * gas.highest)
    figures.removal_effectiveness = (*last.exhaust - background) / (last.mean - background);
  if (!has_well_mixed_estimate(result)) return figures;
  for (const GasReading& reading : gas.readings) {
    figures.well_mixed.push_back(
        well_mixed(study, result.domain().volume(), result.air->supply,
                   gas.stationary ? std::nullopt : std::optional(reading.time)));
  }
  return figures;
}

}  // namespace

Figures figures_of(const Result& result) {
  const Vec2 heights = breathing_zone(result.solved, result.site->room);
  const fem::Field zone = zone_volumes(result, heights);
  Figures figures{heights, ventilation_of(result, zone)};
  if (result.gas) figures.gas = gas_figures_of(result, zone);
  return figures;
}

}  // namespace airlens::study
