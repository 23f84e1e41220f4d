#include "analysis/inverse/timing.hpp"

namespace airlens::inverse {
namespace {

constexpr std::size_t start_count = 36;
constexpr std::size_t span_count = 11;

/// The mean excess in one of `parts` equal runs of the readings.
Mean part_of(const Excess& sensor, std::size_t part, std::size_t parts) {
  const std::size_t count = sensor.times.size();
  const std::size_t first = count * part / parts;
  return sensor.mean(first, std::max(count * (part + 1) / parts, first + 1));
}

/// Means of the last half of the readings, the last quarter, and so on down to three.
std::vector<Mean> endings_of(const Excess& sensor) {
  const std::size_t count = sensor.times.size();
  std::vector<Mean> means;
  for (std::size_t size = count / 2; size >= 3; size /= 2)
    means.push_back(sensor.mean(count - size, count));
  return means;
}

/// Less what noise may have added.
double plateau_of(const Excess& sensor) {
  constexpr std::size_t parts = 8;
  double most = 0;
  for (std::size_t part = 0; part < parts; ++part) {
    const Mean mean = part_of(sensor, part, parts);
    most = std::max(most, mean.excess() - std::sqrt(mean.variance));
  }
  // A leak may have begun just before the end of a long log.
  for (const Mean& mean : endings_of(sensor))
    most = std::max(most, mean.excess() - 3 * std::sqrt(mean.variance));
  return most;
}

/// The sensor's own offset, if its log opens with a level stretch that is well under the plateau.
double offset_of(const Excess& sensor, double plateau) {
  if (sensor.times.size() < 32) return 0;
  const Mean first = part_of(sensor, 0, 8);
  const Mean second = part_of(sensor, 1, 8);
  const bool is_flat = std::abs(second.excess() - first.excess()) <
                       0.01 * plateau + 2 * std::sqrt(first.variance + second.variance);
  return is_flat && first.excess() < 0.3 * plateau ? first.excess() : 0;
}

/// The first reading from which it stays over the level, on the whole: the change point of Page's
/// cumulative sum, which a stray reading does not move.
std::size_t crossing_of(const Excess& sensor, double level) {
  std::size_t best = 0;
  double sum = 0;
  double least = 0;
  for (std::size_t k = 0; k + 1 < sensor.times.size(); ++k) {
    sum += sensor.values[k] - sensor.known[k] - level;
    if (sum >= least) continue;
    least = sum;
    best = k + 1;
  }
  return best;
}

/// Whether, from that reading on, it rises twice as fast in the second half as in the first.
bool speeds_up(const Excess& sensor, std::size_t first) {
  const std::size_t third = (sensor.times.size() - first) / 3;
  if (third == 0) return false;
  const auto [a, b, c] =
      std::array{sensor.mean(first, first + third), sensor.mean(first + third, first + 2 * third),
                 sensor.mean(first + 2 * third, first + 3 * third)};
  const double gain = c.excess() - b.excess() - 2 * std::abs(b.excess() - a.excess());
  return gain > std::sqrt(c.variance + 9 * b.variance + 4 * a.variance);
}

/// Of the sensor that the gas reaches first.
struct Onset {
  double time = geometry::Bounds::unbounded;  ///< of a tenth of its plateau
  double rise = 0;                            ///< s from then to half of it
  double quiet = 0;                           ///< s of readings before
  double slack = 0;                           ///< s by which noise may have made it too early
  bool is_arriving = false;
};

Onset onset_of(std::span<const Excess> sensors) {
  std::vector<double> plateaus;
  std::ranges::transform(sensors, std::back_inserter(plateaus), plateau_of);
  const double highest = std::ranges::max(plateaus);
  Onset first;
  bool is_arriving = false;
  for (std::size_t s = 0; s < sensors.size(); ++s) {
    if (plateaus[s] < 0.2 * highest) continue;
    const std::vector<double>& times = sensors[s].times;
    const double offset = offset_of(sensors[s], plateaus[s]);
    const std::size_t tenth = crossing_of(sensors[s], std::lerp(offset, plateaus[s], 0.1));
    const std::size_t half =
        std::max(crossing_of(sensors[s], std::lerp(offset, plateaus[s], 0.5)), tenth);
    // The gas came at some time since the reading before.
    const double rise = times[half] - times[std::max<std::size_t>(tenth, 1) - 1];
    // A cumulative sum wanders for about as many readings as the noise's variance is over the
    // level's square.
    const double variance = sensors[s].mean(tenth, tenth + 1).variance;
    const double wander = std::min(3 * variance / std::pow(0.1 * plateaus[s] + 1e-30, 2),
                                   static_cast<double>(half - tenth));
    const double slack = times[tenth + static_cast<std::size_t>(wander)] - times[tenth];
    if (times[tenth] < first.time)
      first = {times[tenth], rise, times[tenth] - times.front(), slack};
    if (plateaus[s] == highest) is_arriving = speeds_up(sensors[s], tenth);
  }
  first.is_arriving = is_arriving;
  return first;
}

}  // namespace

bool is_level(std::span<const Excess> sensors) {
  double highest = 0;
  for (const Excess& sensor : sensors) highest = std::max(highest, part_of(sensor, 0, 1).excess());
  return std::ranges::all_of(sensors, [&](const Excess& sensor) {
    const Mean last = part_of(sensor, 1, 2);
    // A quick rise is over within the first part of a long log, and a late one has only begun.
    std::vector<Mean> others = endings_of(sensor);
    for (const std::size_t parts : {2U, 16U, 128U}) others.push_back(part_of(sensor, 0, parts));
    return std::ranges::all_of(others, [&](const Mean& other) {
      return std::abs(last.excess() - other.excess()) <=
             0.1 * std::max(last.excess(), 0.1 * highest) +
                 3.5 * std::sqrt(other.variance + last.variance);
    });
  });
}

Timing time_leak(std::span<const Excess> sensors, double air_change) {
  double last = 0;
  double first = geometry::Bounds::unbounded;
  for (const Excess& sensor : sensors) {
    first = std::min(first, sensor.times.front());
    last = std::max(last, sensor.times.back());
  }
  const Onset onset = onset_of(sensors);
  const double rise = std::max({onset.rise, onset.quiet > 0 ? 0 : (last - first) / 8, 1e-3});
  // How long before the onset the leak began. If the log opens with gas in the air, that may be
  // long.
  const double longest =
      onset.slack + (onset.quiet > 0 ? std::min(8 * rise, onset.quiet + rise / 2)
                                     : std::max(std::min(3 * air_change, 30 * rise), rise));
  // The leads crowd where they are short, as the gas changes fastest then.
  const double power = onset.quiet > 0 ? 2 : 3;
  const auto lead_at = [&](double k) { return longest * std::pow(k / start_count, power); };
  Timing timing;
  timing.is_arriving = onset.is_arriving;
  for (std::size_t k = 0; k < start_count; ++k) {
    const auto from = static_cast<double>(k);
    const double width = lead_at(from + 1) - lead_at(from);
    timing.starts.push_back(
        {onset.time + onset.slack - lead_at(from + 0.5), width / longest, width / 2});
  }
  if (onset.time > 0 && onset.time + onset.slack <= longest)
    timing.starts.push_back({0, 0.3, 0});  // As in a tracer test.
  std::ranges::sort(timing.starts, std::greater{}, &Start::time);

  // The spans grow as the gas slows down.
  const double origin = onset.time - rise / 2;
  const double first_edge = rise / 3;
  const double growth = std::pow((last - origin) / first_edge, 1.0 / span_count);
  for (std::size_t k = 0; k < span_count; ++k)
    timing.edges.push_back(origin + first_edge * std::pow(growth, k));
  return timing;
}

}  // namespace airlens::inverse
