#include "analysis/verdict/outlook.hpp"

#include <numbers>

#include "analysis/figures/well_mixed.hpp"
#include "base/units.hpp"
#include "fields/space_balance.hpp"
#include "fields/zones.hpp"
#include "model/gases.hpp"
#include "solvers/displacement.hpp"
#include "solvers/time_steps.hpp"

namespace airlens::verdict {
namespace {

using model::Source;

bool is_on_after(const Source& source, double time) {
  return (source.rate > 0 || source.concentration) && (!source.stop || *source.stop > time);
}

/// How many times more slowly than a well-mixed room the stale corners settle.
double slowness(const fields::Result& result) {
  if (!result.age) return 1;
  return std::max((result.age->mean + result.age->oldest) / (2 * result.age->exhaust), 1.0);
}

void add_balances(Outlook& outlook, const fields::Result& result, std::span<const Source> sources,
                  double end) {
  const mesh::Domain& domain = result.domain();
  const model::Gas& gas = result.solved.gas;
  const std::vector<double> volumes = fields::part_sums(domain, domain.node_volumes());
  const std::vector<double> supplies = fields::part_sums(domain, result.air->flow.inflow);
  const double blown = solvers::blown_share(result.solved, result.air->supply);
  std::vector<std::vector<Source>> own(volumes.size());
  for (const Source& source : sources)
    own[domain.part_of(domain.locate(source.at).nodes[0])].push_back(source);
  for (std::size_t part = 0; part < volumes.size(); ++part) {
    const figures::WellMixed mixed(gas, own[part], volumes[part], supplies[part], blown);
    const double peak = result.gas->stationary ? mixed.steady() : mixed.peak_from(0);
    if (peak > outlook.mixed_peak) {
      outlook.mixed_peak = peak;
      outlook.peaks_later = !result.gas->stationary && mixed.peak_from(end) >= peak &&
                            peak > mixed.at(end) * (1 + 1e-3);
    }
    if (result.gas->stationary) continue;
    const figures::WellMixed slow(gas, own[part], volumes[part], supplies[part] / slowness(result),
                                  blown);
    outlook.room_rise = std::max(outlook.room_rise, slow.peak_from(end) - slow.at(end));
  }
}

/// At the centre of a Gaussian source in an unbounded space the gas grows as
///   q / (4 pi D) sqrt(2 / pi) (1 / sigma - 1 / sqrt(sigma^2 + 2 D t)).
/// Once that has spread over the room, the room's balance takes over.
double rise_beside(const Source& source, const fields::Result& result, double end) {
  const mesh::Domain& domain = result.domain();
  const mesh::Location where = domain.locate(source.at);
  const double spread = std::max(source.spread, result.spacing(where.nodes[0])[0] / 3);
  const double diffusivity =
      std::max({result.diffusivity, norm(where.sample(result.air->velocities)) * spread / 2,
                model::min_steady_diffusivity});
  const auto width_at = [&](double time) {
    return std::min(
        std::sqrt(spread * spread + 2 * diffusivity * std::max(time - source.start, 0.0)),
        std::cbrt(domain.volume()) / 2);
  };
  return source.rate / (4 * std::numbers::pi * diffusivity) * std::sqrt(2 / std::numbers::pi) *
         (1 / width_at(end) - 1 / width_at(source.stop.value_or(geometry::Bounds::unbounded)));
}

}  // namespace

// The slope is taken to go on falling as a power of the time since the last source started. A
// pocket is full within a few times the oldest air's age, unless a layer of the gas itself seals
// it. A short run cannot show that, so its slowing then counts for nothing.
double rise_by_trend(const fields::Result& result, fields::Series series) {
  const fields::Timeline& timeline = result.gas->timeline;
  const double end = timeline.times.back();
  std::optional<double> begin;
  double stop = 0;
  for (const Source& source : model::emitters(result.solved)) {
    if (source.start >= end || !is_on_after(source, end)) continue;
    begin = std::max(begin.value_or(0), source.start);
    stop = std::max(stop, source.stop.value_or(geometry::Bounds::unbounded));
  }
  if (!begin) return 0;
  const double length = end - *begin;
  const auto in_quarter = [&](int quarter) {
    constexpr int samples = 32;
    double sum = 0;
    for (int k = 0; k < samples; ++k) {
      const double time = *begin + length / 4 * (quarter + (k + 0.5) / samples);
      sum += timeline[series].at(time) - timeline[fields::Series::mean].at(time);
    }
    return sum / samples;
  };
  const double earlier = in_quarter(2) - in_quarter(1);  // About half of the length.
  const double latest = in_quarter(3) - in_quarter(2);   // About three quarters.
  if (latest <= 0) return 0;

  const bool may_seal = result.domain().has_solids() && model::has_buoyant_gas(result.solved);
  const double oldest = result.age ? result.age->oldest : base::hour;
  const bool slows = earlier > latest && !(may_seal && length < oldest);
  const double power = slows ? std::log(earlier / latest) / std::log(1.5) : 0;
  const double until = 1 + std::min(stop - end, (may_seal ? 10 : 2) * oldest) / length;
  const double integral =
      std::abs(power - 1) < 1e-6 ? std::log(until) : (std::pow(until, 1 - power) - 1) / (1 - power);
  return 4 * latest * std::pow(0.75, power) * integral;
}

Outlook outlook_of(const fields::Result& result) {
  const model::Case& study = result.solved;
  const std::vector<Source> sources = model::emitters(study);
  const double end = result.gas->timeline.times.back();
  Outlook outlook{.goes_on = result.gas->stationary};
  // A live run has had other settings than its case's.
  if (result.unfinished) return outlook;
  const fields::SpaceBalance* balance = result.balance.get();
  if (result.site->is_enclosed() && (balance == nullptr || balance->is_plain))
    add_balances(outlook, result, sources, end);
  if (balance != nullptr) {
    if (balance->peak > outlook.mixed_peak) outlook.peaks_later = balance->peaks_later;
    outlook.mixed_peak = std::max(outlook.mixed_peak, balance->peak);
    outlook.room_rise = std::max(outlook.room_rise, slowness(result) * balance->rise);
  }
  if (result.gas->stationary) return outlook;
  bool stops = false;
  for (const Source& source : sources) {
    if (!is_on_after(source, end)) continue;
    outlook.local_rise = std::max(outlook.local_rise, rise_beside(source, result, end));
    outlook.room_rise = std::max(outlook.room_rise, source.concentration.value_or(0));
    outlook.goes_on = outlook.goes_on || source.start < end;
    stops = stops || source.stop;
  }
  outlook.goes_on = outlook.goes_on && !stops && !(balance != nullptr && balance->airing.changes);
  const std::vector<double> events = solvers::source_events(study);
  outlook.is_spreading =
      (end - events[events.size() - 2]) * result.air->supply < result.domain().volume();
  return outlook;
}

}  // namespace airlens::verdict
