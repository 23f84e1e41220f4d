#include "analysis/inverse/screening.hpp"

#include "base/text.hpp"
#include "base/units.hpp"
#include "formats/logs/log.hpp"
#include "model/limits.hpp"

namespace airlens::inverse {
namespace {

using fields::Caveat;

/// Whether a sensor's excess grows by a quarter between two times.
bool rises_between(const Excess& sensor, double from, double to) {
  const auto first =
      static_cast<std::size_t>(std::ranges::lower_bound(sensor.times, from) - sensor.times.begin());
  const auto end =
      static_cast<std::size_t>(std::ranges::upper_bound(sensor.times, to) - sensor.times.begin());
  if (end < first + 2) return false;
  const std::size_t third = std::max<std::size_t>((end - first) / 3, 1);
  const Mean early = sensor.mean(first, first + third);
  const Mean late = sensor.mean(end - third, end);
  return late.excess() >
         1.25 * std::max(early.excess(), 0.0) + 3 * std::sqrt(early.variance + late.variance);
}

/// It holds its highest value, which is a round one or stays while others rise.
bool is_saturated(const Excess& sensor, std::span<const Excess> all, const Levels& levels) {
  const double top = std::ranges::max(sensor.values);
  const auto held = std::ranges::search_n(sensor.values, 3, top);
  if (sensor.times.empty() || held.empty() || top - levels.background < 10 * levels.resolution)
    return false;
  if (logs::is_top_of_range(top)) return true;
  const auto first = static_cast<std::size_t>(held.begin() - sensor.values.begin());
  std::size_t last = sensor.values.size() - 1;
  while (sensor.values[last] != top) --last;
  return std::ranges::any_of(all, [&](const Excess& other) {
    return &other != &sensor &&
           std::ranges::max(other.values) - levels.background > 0.1 * (top - levels.background) &&
           rises_between(other, sensor.times[first], sensor.times[last]);
  });
}

/// The highest of the readings that are far over the fit: three in a row, or one over the `limit`.
std::optional<double> unexplained(const Excess& sensor, std::span<const double> fitted,
                                  const Levels& levels, double limit) {
  std::vector<double> misses;
  misses.reserve(fitted.size());
  for (std::size_t k = 0; k < fitted.size(); ++k)
    misses.push_back(std::abs(sensor.values[k] - fitted[k]));
  const double scatter = misses.size() > 6 ? 1.5 * logs::median_of(misses) : 0;
  std::optional<double> highest;
  std::size_t run = 0;
  for (std::size_t k = 0; k < fitted.size(); ++k) {
    const double bound =
        fitted[k] + (fitted[k] - levels.background) + 0.1 * levels.coarseness * levels.peak +
        3 * (sensor.accuracy * levels.background + levels.resolution) + 4 * scatter;
    run = sensor.values[k] > bound ? run + 1 : 0;
    if (run >= 3 || (run > 0 && sensor.values[k] >= limit))
      highest = std::max(highest.value_or(0), sensor.values[k]);
  }
  return highest;
}

/// Whether the first readings have under half of the gas that people and sources should have added.
bool lack_known_gas(std::span<const Excess> sensors, double background) {
  double read = 0;
  double known = 0;
  double variance = 0;
  for (const Excess& sensor : sensors) {
    const Mean first = sensor.mean(0, std::max<std::size_t>(sensor.values.size() / 32, 1));
    read += first.reading - background;
    known += first.known - background;
    variance += first.variance + std::pow(0.5 * sensor.accuracy * first.reading, 2);
  }
  return known > 0 && read < known / 2 && known - read > 3 * std::sqrt(variance);
}

}  // namespace

std::optional<Caveat> screen(const Finding& finding, std::span<const Excess> sensors) {
  const Levels& levels = finding.evidence.levels;
  const auto name_of = [&](std::size_t s) {
    return base::in_quotes(finding.readings.sensors[s].probe.name);
  };
  for (std::size_t s = 0; s < sensors.size(); ++s) {
    if (is_saturated(sensors[s], sensors, levels)) {
      return Caveat{
          fmt::format("{} stays at {}, the top of its range, so there may be far more gas",
                      name_of(s),
                      base::describe_concentration(std::ranges::max(sensors[s].values))),
          "empty its cells from then on, or use a sensor with a wider range"};
    }
    const auto [low, high] = std::ranges::minmax(sensors[s].values);
    if (finding.mixing_factor < 1 && low == high && sensors[s].values.size() > 1)
      return Caveat{
          fmt::format("{} never moves, though the gas should have reached it", name_of(s)),
          "check that sensor, or leave its column out"};
  }
  if (lack_known_gas(sensors, levels.background)) {
    return Caveat{"they begin with far less gas than the case has without a leak",
                  "check its people and `initial` level; if they came later, give [transport] a "
                  "`duration`, and count the time from then"};
  }
  const auto hazards = model::hazard_levels(finding.flow.solved);
  for (std::size_t s = 0; s < sensors.size(); ++s) {
    if (const auto value =
            unexplained(sensors[s], finding.fitted[s], levels, hazards ? hazards->limit : 1)) {
      return Caveat{fmt::format("{} has read {}, which no single, constant leak explains",
                                name_of(s), base::describe_concentration(*value)),
                    "look for a leak near it that comes and goes"};
    }
  }
  if (std::max(finding.mixing_factor, 1 / finding.mixing_factor) > 10)
    return Caveat{"they fit only if the air mixes over ten times more, or less, than is usual",
                  "check the sensors and the vents, or give the `diffusivity` under [gas]"};
  return std::nullopt;
}

}  // namespace airlens::inverse
