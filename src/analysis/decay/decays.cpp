#include "analysis/decay/decays.hpp"

#include <numeric>

#include "analysis/decay/falls.hpp"
#include "analysis/decay/shape.hpp"
#include "analysis/decay/stretches.hpp"
#include "base/units.hpp"

namespace airlens::decay {
namespace {

using base::describe_concentration;
using base::ppm;

constexpr std::size_t most_fitted = 600;  // Readings; more are taken in blocks.
constexpr double contradiction = 0.01;    // The p-value at which a given background is dropped.
constexpr double suspicion = 0.08;  // The one at which the interval also holds the free fit's.

constexpr double lagging_rate = 8 / base::hour;
constexpr double sensor_rate = 15 / base::hour;  // A logger answers a step about so fast.

/// What a channel's gas allows.
struct Levels {
  double lowest = 1;  ///< of the smoothed readings
  double highest = -1;
  double least_fall = 0;
  double least_start = -1;  ///< under this, CO2 only follows the air outdoors
  double floor = 0;         ///< of a fitted background
  bool is_co2 = false;
};

Levels levels_of(const Readings& readings, const logs::Channel& channel,
                 const Assumptions& assumptions) {
  const bool is_co2 = channel.is_co2;
  Levels levels;
  for (const Series& run : readings.runs) {
    const auto [low, high] = std::ranges::minmax(smoothed(run, readings.noise).mean);
    levels.lowest = std::min(levels.lowest, low);
    levels.highest = std::max(levels.highest, high);
  }
  const double range = levels.highest - levels.lowest;
  levels.is_co2 = is_co2;
  levels.least_fall = is_co2 ? 50 * ppm : std::max(0.05 * range, 1e-3 * std::abs(levels.highest));
  levels.floor = std::min(0.0, levels.lowest) - 0.05 * range;
  if (is_co2) levels.least_start = std::min(levels.lowest, 420 * ppm) + 120 * ppm;
  if (is_co2 && channel.names_co2)
    levels.floor =
        std::min({400 * ppm, levels.lowest, assumptions.background.value_or(1)}) - 100 * ppm;
  return levels;
}

/// With the moves that this error in the background makes, added in quadrature.
Interval widened(const Series& series, const Decay& decay, double error) {
  const std::vector<double> even(series.size(), 1);
  const auto rate_with = [&](double shift) {
    return LeastSquares(series, even, {}, {.given = decay.curve.background + shift})
        .best()
        .curve.rate;
  };
  const double rate = decay.curve.rate;
  const double scale = rate / rate_with(0);
  return {std::max(0.0, rate - std::hypot(rate - decay.rate.low, rate - scale * rate_with(-error))),
          rate + std::hypot(decay.rate.high - rate, scale * rate_with(error) - rate)};
}

double chance_of_given(const Series& series, const Assumptions& assumptions, double floor,
                       double evidence) {
  const double given = *assumptions.background;
  const double error = assumptions.background_error;
  const double fitted =
      error > 0 ? estimate_rate(series, {.floor = floor}, evidence).curve.background : given;
  return chance_of_background(series, std::clamp(fitted, given - error, given + error), floor,
                              evidence);
}

/// Whether CO2 falls by less than half of its way to fresh air, and then stays.
bool stops_early(const Decay& decay, const Levels& levels) {
  return levels.is_co2 && decay.fits_background &&
         decay.curve.excess < decay.curve.background - std::min(levels.lowest, 500 * ppm);
}

void add_remarks(Decay& decay, const Stretch& stretch, const Levels& levels,
                 const Assumptions& assumptions) {
  const double level = decay.curve.background;
  if (assumptions.background && decay.fits_background) {
    decay.remarks.emplace_back(
        level > *assumptions.background
            ? "It levels off over the given background, so its own level is fitted. People may "
              "have stayed, the air may come from another room, or the sensor reads high."
            : "It heads under the given background, so its own level is fitted. The sensor may "
              "read low, or the rate was rising.");
  } else if (decay.fits_background && levels.is_co2 && !decay.is_vague() &&
             level > std::min(levels.lowest, 450 * ppm) + 200 * ppm) {
    decay.remarks.emplace_back(
        "It levels off well over outdoor air. People may have stayed, or the air comes from "
        "another room.");
  }
  if (!decay.fits_background && decay.curve.rate * (decay.end - decay.curve.start) < 0.7) {
    decay.remarks.emplace_back(
        "It ends too early to confirm the background. If the room was not empty, the true rate is "
        "higher.");
  }
  if (decay.fits_background && level == levels.floor && !decay.is_vague()) {
    decay.remarks.emplace_back(
        "It is straighter than a decay to fresh air can be. The rate was probably rising, or "
        "people left one by one, so the interval is too narrow.");
  }
  if (strays_from(stretch.readings, decay.curve)) {
    decay.remarks.emplace_back(
        "It strays from an exponential by more than its noise. People may have left one by one, or "
        "the airing or the sensor drifted, so the true rate may be well outside the interval.");
  }
  if (stretch.follows_another) {
    decay.remarks.emplace_back(
        "It follows the one before with no rise between: a window, a fan or a source changed, or "
        "the room is not well mixed.");
  }
  if (decay.is_vague()) {
    decay.remarks.push_back(fmt::format(
        "It is too short or too shallow to tell the rate well.{}",
        assumptions.background ? "" : " If the room was empty, --background would narrow it."));
  }
  if (decay.curve.rate > lagging_rate) {
    decay.remarks.emplace_back(
        "It is so fast that a sensor's own lag may hide a higher rate. A sensor that is carried "
        "out of the room shows the same.");
  }
}

/// `evidence` is that of the other stretches for a wander.
std::optional<Decay> fit_stretch(const Stretch& stretch, const Levels& levels,
                                 const Assumptions& assumptions, double evidence) {
  const Series& all = stretch.readings;
  const Series series = all.thinned(most_fitted);
  Background background{.floor = levels.floor};
  const double chance =
      assumptions.background ? chance_of_given(series, assumptions, levels.floor, evidence) : 0;
  if (chance >= contradiction) background.given = assumptions.background;
  const Estimate estimate = estimate_rate(series, background, evidence);
  if (!estimate.is_bounded || estimate.curve.excess <= 0) return std::nullopt;
  Decay decay{.end = all.times.back(),
              .readings = all.size(),
              .curve = estimate.curve,
              .rate = estimate.rate,
              .fits_background = !background.given};
  decay.curve.excess = estimate.curve.at(all.times[0]) - estimate.curve.background;
  decay.curve.start = all.times[0];
  for (std::size_t k = 0; k < all.size(); ++k)
    decay.scatter += std::pow(all.values[k] - decay.curve.at(all.times[k]), 2);
  decay.scatter = std::sqrt(decay.scatter / static_cast<double>(all.size()));
  if (background.given && assumptions.background_error > 0)
    decay.rate = widened(series, decay, assumptions.background_error);
  if (background.given && chance < suspicion) {
    const Interval free = estimate_rate(series, {.floor = levels.floor}, evidence).rate;
    decay.rate = {std::min(decay.rate.low, free.low), std::max(decay.rate.high, free.high)};
    decay.remarks.emplace_back(
        "It hardly seems to tend to the given background, so the interval also allows for another "
        "level.");
  }
  if (background.given && assumptions.background_error == 0 && levels.is_co2)
    decay.rate_with_offset = widened(series, decay, usual_offset);
  add_remarks(decay, stretch, levels, assumptions);
  return decay;
}

std::string why_none(const Readings& readings, const Levels& levels, std::size_t too_short) {
  if (too_short > 0) {
    return fmt::format(
        "its falls are passing puffs, or over within fewer than {} readings. Log more often, and "
        "on after the room is left",
        least_readings);
  }
  if (std::ranges::none_of(readings.runs, [](auto& run) { return run.size() >= least_readings; }))
    return fmt::format("it has fewer than {} readings in a row", least_readings);
  const double noise = readings.noise.at(levels.highest);
  const std::string range =
      fmt::format("between {} and {}, with a noise of {}", describe_concentration(levels.lowest),
                  describe_concentration(levels.highest), describe_concentration(noise));
  if (levels.highest - levels.lowest < std::max(levels.least_fall, 6 * noise) ||
      levels.highest < levels.least_start)
    return fmt::format("it stays {}. Raise the level, leave the room, and log on", range);
  return fmt::format(
      "it moves {}, but never falls steadily by {} or more. Log on after the room is left", range,
      describe_concentration(std::max(levels.least_fall, 3 * noise)));
}

/// Where others tell more, drops those that tell little, unless they show that the air can be
/// stiller than the others say. Returns how many went.
std::size_t drop_weak(std::vector<Decay>& decays, const Levels& levels) {
  const auto is_weak = [&](const Decay& one) {
    const bool is_shallow =
        one.curve.at(one.curve.start) - one.curve.at(one.end) < 4 * levels.least_fall;
    return (levels.is_co2 && one.rate.low > sensor_rate) ||
           (is_shallow && (one.is_vague() || stops_early(one, levels)));
  };
  std::vector<double> rates;
  for (const Decay& one : decays) {
    if (!is_weak(one) && !one.is_vague()) rates.push_back(one.curve.rate);
  }
  if (rates.empty()) return 0;
  const double usual = logs::median_of(rates);
  return std::erase_if(decays,
                       [&](const Decay& one) { return is_weak(one) && one.rate.high > usual; });
}

void add_channel(const logs::Log& log, std::size_t number, const Assumptions& assumptions,
                 const base::Progress& progress, Findings& findings) {
  const logs::Channel& channel = log.channels[number];
  const std::string name = base::in_quotes(channel.name);
  const Readings readings = readings_of(log, channel);
  const Levels levels = levels_of(readings, channel, assumptions);
  auto [stretches, too_short] = find_stretches(readings, levels.least_fall, progress);
  std::erase_if(stretches,
                [&](const Stretch& one) { return one.readings.values[0] < levels.least_start; });
  std::vector<double> evidence;
  evidence.reserve(stretches.size());
  for (const Stretch& one : stretches)
    evidence.push_back(wander_evidence(one.readings.thinned(most_fitted), levels.floor));
  const double all_evidence = std::reduce(evidence.begin(), evidence.end());
  std::vector<Decay> decays;
  for (std::size_t k = 0; k < stretches.size(); ++k) {
    progress.check();
    auto decay = fit_stretch(stretches[k], levels, assumptions, all_evidence - evidence[k]);
    // A breath that passes the sensor is gone quickly, and leaves the room as it was.
    if (decay && decay->rate.low > lagging_rate && stops_early(*decay, levels)) decay.reset();
    too_short += decay ? 0 : 1;
    if (decay) decays.push_back(*std::move(decay));
  }
  if (readings.spikes > 0) {
    findings.warnings.push_back(
        fmt::format("Lone spikes in {} are left out: {}.", name, readings.spikes));
  }
  if (decays.empty()) {
    findings.warnings.push_back(
        fmt::format("No decay is found in {}: {}.", name, why_none(readings, levels, too_short)));
    return;
  }
  too_short += drop_weak(decays, levels);
  if (too_short > 0) {
    findings.warnings.push_back(fmt::format(
        "Falls in {} that are too short, shallow or sudden to tell air changes are left out: {}.",
        name, too_short));
  }
  for (Decay& decay : decays) {
    decay.channel = number;
    findings.decays.push_back(std::move(decay));
  }
}

}  // namespace

Findings find_decays(const logs::Log& log, const Assumptions& assumptions,
                     const base::Progress& progress) {
  Findings findings;
  for (std::size_t number = 0; number < log.channels.size(); ++number)
    add_channel(log, number, assumptions, progress, findings);
  return findings;
}

}  // namespace airlens::decay
