#include "analysis/decay/series.hpp"

#include <numeric>

#include "base/units.hpp"

namespace airlens::decay {
namespace {

/// Longer than this, a gap may hide a whole visit to the room.
constexpr double longest_gap = 2 * base::hour;

/// Sensors answer more slowly than this, so readings that come faster are not independent.
constexpr double shortest_step = 30;

/// Some loggers save each measurement several times over. Those become one, at their middle.
void join_repeats(Series& run) {
  std::vector<double> lengths;
  std::size_t repeats = 0;
  const auto end_of = [&](std::size_t first, std::size_t most) {
    std::size_t end = first + 1;
    while (end < run.size() && end - first < most && run.values[end] == run.values[first]) ++end;
    return end;
  };
  for (std::size_t first = 0, end = 0; first < run.size(); first = end) {
    end = end_of(first, run.size());
    if (end - first > 1) lengths.push_back(static_cast<double>(end - first));
    repeats += end - first - 1;
  }
  if (lengths.size() < 10 || 5 * repeats < 2 * run.size()) return;
  const auto usual = static_cast<std::size_t>(logs::median_of(lengths));
  Series joined;
  for (std::size_t first = 0, end = 0; first < run.size(); first = end) {
    end = end_of(first, 2 * usual);
    joined.times.push_back((run.times[first] + run.times[end - 1]) / 2);
    joined.values.push_back(run.values[first]);
  }
  run = std::move(joined);
}

std::vector<Series> runs_of(const logs::Log& log, const logs::Channel& channel) {
  std::vector<double> known;
  for (std::size_t k = 0; k < log.times.size(); ++k) {
    if (!std::isnan(channel.values[k])) known.push_back(log.times[k]);
  }
  const double step = logs::usual_step(known);
  std::vector<Series> runs;
  bool parts = true;
  for (std::size_t k = 0; k < log.times.size(); ++k) {
    parts = parts || std::ranges::binary_search(log.resets, k);
    if (std::isnan(channel.values[k])) continue;
    if (parts || log.times[k] - runs.back().times.back() > std::max(longest_gap, 3 * step))
      runs.emplace_back();
    parts = false;
    runs.back().times.push_back(log.times[k]);
    runs.back().values.push_back(channel.values[k]);
  }
  for (Series& run : runs) {
    join_repeats(run);
    const double count = std::min(shortest_step / logs::usual_step(run.times),
                                  static_cast<double>(run.size()) / 300);
    if (count >= 2) run = run.in_blocks(static_cast<std::size_t>(count));
  }
  return runs;
}

/// From the median of third differences, which a smooth curve hardly enters.
Noise noise_of(std::span<const Series> runs) {
  constexpr double median_of_normal = 0.6745;
  struct Sample {
    double level;
    double deviation;
  };
  std::vector<Sample> samples;
  double top = 1e-12;
  double resolution = 1;
  for (const Series& run : runs) {
    const std::vector<double>& v = run.values;
    for (std::size_t k = 3; k < v.size(); ++k) {
      const double third = v[k] - 3 * v[k - 1] + 3 * v[k - 2] - v[k - 3];
      samples.push_back({(v[k] + v[k - 1] + v[k - 2] + v[k - 3]) / 4,
                         std::abs(third) / std::sqrt(20.0) / median_of_normal});
      top = std::max(top, samples.back().level);
      if (v[k] != v[k - 1]) resolution = std::min(resolution, std::abs(v[k] - v[k - 1]));
    }
  }
  Noise noise{.floor = 0.02 * top};
  const double least = std::max(1e-5 * top, std::min(resolution, 0.01 * top) / std::sqrt(12.0));
  const auto middle = [&](std::span<const Sample> group) {
    std::vector<double> levels;
    std::vector<double> deviations;
    for (const auto& [level, deviation] : group) {
      levels.push_back(std::max(level, noise.floor));
      deviations.push_back(std::max(deviation, least));
    }
    return Sample{logs::median_of(levels), logs::median_of(deviations)};
  };
  if (samples.empty()) return {.deviation = least};
  const Sample all = middle(samples);
  noise.level = all.level;
  noise.deviation = all.deviation;
  const double between = std::sqrt(all.level * top) * 0.9;
  const auto high = std::ranges::partition(samples, [&](auto s) { return s.level < between; });
  if (high.size() >= 8 && samples.size() - high.size() >= 8) {
    const Sample lower = middle(std::span(samples.begin(), high.begin()));
    const Sample upper = middle(high);
    const double range = std::max(0.2, std::log(upper.level / lower.level));
    noise.exponent = std::clamp(std::log(upper.deviation / lower.deviation) / range, 0.0, 1.0);
  }
  return noise;
}

/// As when someone breathes on the sensor. A sharp peak has steep flanks, and stays.
std::size_t drop_spikes(Series& run, const Noise& noise) {
  if (run.size() < 5) return 0;
  const std::vector<double>& v = run.values;
  Series kept;
  for (std::size_t k = 0; k < v.size(); ++k) {
    if (k >= 2 && k + 2 < v.size()) {
      const double beyond =
          std::max(v[k] - std::max(v[k - 1], v[k + 1]), std::min(v[k - 1], v[k + 1]) - v[k]);
      const double flank = std::max(std::abs(v[k - 1] - v[k - 2]), std::abs(v[k + 1] - v[k + 2]));
      if (beyond > 5 * noise.at(v[k - 1]) + 2 * flank) continue;
    }
    kept.times.push_back(run.times[k]);
    kept.values.push_back(v[k]);
  }
  const std::size_t count = run.size() - kept.size();
  run = std::move(kept);
  return count;
}

}  // namespace

Series Series::part(std::size_t first, std::size_t last) const {
  const auto cut = [&](const std::vector<double>& all) {
    return std::vector(all.begin() + std::ptrdiff_t(first), all.begin() + std::ptrdiff_t(last + 1));
  };
  return {cut(times), cut(values)};
}

Series Series::in_blocks(std::size_t count) const {
  if (count < 2) return *this;
  const double step = logs::usual_step(times);
  Series blocks;
  for (std::size_t first = 0; first + count <= size();) {
    if (times[first + count - 1] - times[first] > 4 * step * static_cast<double>(count)) {
      ++first;  // A block may not span a gap.
      continue;
    }
    const auto mean = [&](std::span<const double> all) {
      const auto block = all.subspan(first, count);
      return std::reduce(block.begin(), block.end()) / static_cast<double>(count);
    };
    blocks.times.push_back(mean(times));
    blocks.values.push_back(mean(values));
    first += count;
  }
  return blocks.size() < 10 ? *this : blocks;
}

Readings readings_of(const logs::Log& log, const logs::Channel& channel) {
  Readings readings{.runs = runs_of(log, channel)};
  readings.noise = noise_of(readings.runs);
  for (Series& run : readings.runs) readings.spikes += drop_spikes(run, readings.noise);
  return readings;
}

}  // namespace airlens::decay
