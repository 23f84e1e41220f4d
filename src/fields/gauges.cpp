#include "fields/gauges.hpp"

#include "fields/zones.hpp"
#include "kernels/sums.hpp"
#include "model/limits.hpp"

namespace airlens::fields {
namespace {

/// The m3 of air whose excess is over `level`, and of excess gas in it.
std::array<double, 2> cloud_over(std::span<const double> excess, std::span<const double> volumes,
                                 double level) {
  return kernels::sum_blocks<2>(excess.size(), [&](std::size_t first, std::size_t end) {
    std::array<double, kernels::sum_block> over;
    kernels::for_row(first, end, [&](std::size_t i) {
      over[i - first] = volumes[i] * kernels::is_positive(excess[i] - level);
    });
    return std::array{kernels::block_sum(over.data(), end - first),
                      kernels::block_product(over.data(), &excess[first], end - first)};
  });
}

double between_frames(const GasHistory& gas, const mesh::Location& where, double time) {
  if (time >= gas.frames.back().time) return where.sample(gas.concentration);
  const auto next = std::ranges::upper_bound(gas.frames, time, {}, &GasFrame::time);
  if (next == gas.frames.begin()) return where.sample(next->concentration);
  const GasFrame& last = *std::prev(next);
  return std::lerp(where.sample(last.concentration), where.sample(next->concentration),
                   (time - last.time) / (next->time - last.time));
}

}  // namespace

Gauges::Gauges(const Result& on)
    : domain_(&on.domain()),
      zone_shares_(zone_volumes(on)),
      zone_core_(mostly_inside(*domain_, zone_shares_)),
      small_parts_(domain_->part_count() - 1) {
  const double zone = std::reduce(zone_shares_.begin(), zone_shares_.end());
  for (double& share : zone_shares_) share /= zone;
  const auto volumes = domain_->node_volumes();
  for (Index node = 0; node < volumes.size() && !small_parts_.empty(); ++node) {
    const Index part = domain_->part_of(node);
    if (part == 0 || part == mesh::no_part) continue;
    small_parts_[part - 1].volume += volumes[node];
    small_parts_[part - 1].nodes.push_back({node, volumes[node]});
  }
  const model::Case& study = on.solved;
  for (const model::Occupant& occupant : study.occupants) {
    heads_.push_back(domain_->locate(occupant.at));
    around_heads_.push_back(air_around(occupant, on));
  }
  for (const model::Probe& probe : study.probes) probes_.push_back(domain_->locate(probe.at));
  if (const auto limit = model::exposure_limit(study)) exposure_limit_ = limit->value;
  if (const auto limit = model::flammable_limit(study)) flammable_limit_ = limit->value;
}

double Gauges::worst_part(std::span<const double> excess, double mean) const {
  if (small_parts_.empty()) return mean;
  double volume = domain_->volume();  // Both end as those of the largest part.
  double gas = mean * volume;
  double worst = mean;
  for (const SmallPart& part : small_parts_) {
    const double own = mean_over(part.nodes, excess);
    worst = std::max(worst, own / part.volume);
    gas -= own;
    volume -= part.volume;
  }
  return std::max(worst, gas / volume);
}

void Gauges::measure_clouds(std::span<const double> excess, double baseline, Moment& moment) const {
  const auto over = [&](double level) {
    if (moment[Series::highest] <= level) return std::pair{0.0, 0.0};
    const auto [air, gas] = cloud_over(excess, domain_->node_volumes(), level - baseline);
    return std::pair{air, gas + baseline * air};
  };
  if (exposure_limit_) moment[Series::air_over_exposure] = over(*exposure_limit_).first;
  if (!flammable_limit_) return;
  std::tie(moment[Series::air_over_flammable], moment[Series::gas_over_flammable]) =
      over(*flammable_limit_);
  std::tie(moment[Series::air_over_half], moment[Series::gas_over_half]) =
      over(*flammable_limit_ / 2);
}

Moment Gauges::measure(double time, std::span<const double> excess, double baseline) const {
  Moment moment{time, std::vector<double>(series_before_probes)};
  const double mean = domain_->integral(excess) / domain_->volume();
  const double zone_mean = kernels::inner_product(excess, zone_shares_);
  double zone_highest = kernels::weighted_range(excess, zone_core_).high;
  double breathed = heads_.empty() ? zone_mean : -geometry::Bounds::unbounded;
  for (std::size_t k = 0; k < heads_.size(); ++k) {
    zone_highest = std::max(zone_highest, heads_[k].sample(excess));
    breathed = std::max(breathed, mean_over(around_heads_[k], excess));
  }
  moment[Series::mean] = baseline + mean;
  moment[Series::highest] =
      baseline + kernels::weighted_range(excess, domain_->node_volumes()).high;
  moment[Series::worst_part] = baseline + worst_part(excess, mean);
  moment[Series::zone_mean] = baseline + zone_mean;
  moment[Series::zone_highest] = baseline + zone_highest;
  moment[Series::breathed] = baseline + breathed;
  measure_clouds(excess, baseline, moment);
  for (const mesh::Location& probe : probes_)
    moment.values.push_back(baseline + probe.sample(excess));
  return moment;
}

Timeline timeline_from_frames(const Result& on, const GasHistory& gas,
                              std::span<const GasReading> moments, Coverage coverage) {
  const Gauges gauges(on);
  Timeline at_frames;
  for (const GasFrame& frame : std::span(gas.frames).first(gas.frames.size() - 1)) {
    at_frames.add(gauges.measure(
        frame.time, mesh::Field(frame.concentration.begin(), frame.concentration.end()), 0));
  }
  at_frames.add(gauges.measure(gas.frames.back().time, gas.concentration, 0));
  Timeline timeline{.coverage = coverage};
  for (const GasReading& known : moments) {
    Moment moment{known.time};
    for (std::size_t s = 0; s < series_before_probes; ++s)
      moment.values.push_back(at_frames[static_cast<Series>(s)].at(known.time));
    moment[Series::mean] = known.mean;
    moment[Series::highest] = known.highest;
    moment[Series::worst_part] = on.domain().part_count() == 1
                                     ? known.mean
                                     : std::max(moment[Series::worst_part], known.mean);
    moment.values.insert(moment.values.end(), known.probes.begin(), known.probes.end());
    timeline.add(moment);
  }
  return timeline;
}

Result with_probes(Result result, const std::vector<model::Probe>& probes) {
  const std::vector<model::Probe> earlier = std::exchange(result.solved.probes, probes);
  if (!result.gas || earlier == probes) return result;
  GasHistory gas = *result.gas;
  gas.every_reading.reset();
  for (GasReading& reading : gas.readings) reading.probes.clear();
  const Timeline& old_line = result.gas->timeline;
  gas.timeline.series.resize(series_before_probes);
  for (const model::Probe& probe : probes) {
    const auto known = std::ranges::find(earlier, probe.at, &model::Probe::at);
    const mesh::Location where = result.domain().locate(probe.at);
    for (std::size_t k = 0; k < gas.readings.size(); ++k) {
      const GasReading& old = result.gas->readings[k];
      gas.readings[k].probes.push_back(known == earlier.end()
                                           ? between_frames(gas, where, old.time)
                                           : old.probes.begin()[known - earlier.begin()]);
    }
    std::vector<double>& values = gas.timeline.series.emplace_back();
    if (known != earlier.end()) {
      values =
          old_line.series[series_before_probes + static_cast<std::size_t>(known - earlier.begin())];
    } else {
      for (const double time : old_line.times) values.push_back(between_frames(gas, where, time));
    }
    if (known != earlier.end() || gas.stationary) continue;
    gas.warnings.push_back(fmt::format(
        "{} was placed after the run, so it has only the stored frames and may miss a brief peak.",
        base::in_quotes(probe.name)));
  }
  result.gas = std::make_shared<const GasHistory>(std::move(gas));
  return result;
}

}  // namespace airlens::fields
