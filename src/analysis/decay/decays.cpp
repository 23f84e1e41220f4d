#include "analysis/decay/decays.hpp"

#include "analysis/decay/stretches.hpp"
#include "base/units.hpp"

namespace airlens::decay {
namespace {

using base::describe_concentration;
using base::ppm;

constexpr std::size_t most_fitted = 600;  // Readings; more are taken in blocks.
constexpr double contradiction = 0.005;   // The p-value at which a given background is dropped.
constexpr double vague_ratio = 3;         // Of an interval's ends.
constexpr double lagging_rate = 8 / base::hour;

/// What a channel's gas allows.
struct Levels {
  double lowest = 1;  ///< of the smoothed readings
  double highest = -1;
  double least_fall = 0;
  double least_start = -1;  ///< under this, CO2 only follows the air outdoors
  double floor = 0;         ///< of a fitted background
  bool is_co2 = false;
};

Levels levels_of(const Readings& readings, bool is_co2) {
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
  if (is_co2) {
    levels.least_start = std::min(levels.lowest, 420 * ppm) + 120 * ppm;
    levels.floor = std::min(300 * ppm, levels.lowest - 100 * ppm);
  }
  return levels;
}

/// With the moves that this error in the background makes, added in quadrature.
Interval widened(const Series& series, const Decay& decay, double error) {
  const std::vector<double> even(series.size(), 1);
  const auto rate_with = [&](double shift) {
    return LeastSquares(series, even, {}, {.given = decay.curve.background + shift}).best().curve.rate;
  };
  const double rate = decay.curve.rate;
  const double scale = rate / rate_with(0);
  return {std::max(0.0, rate - std::hypot(rate - decay.rate.low, rate - scale * rate_with(-error))),
          rate + std::hypot(decay.rate.high - rate, scale * rate_with(error) - rate)};
}

bool is_contradicted(const Series& series, const Assumptions& assumptions, double floor) {
  const double given = *assumptions.background;
  const double error = assumptions.background_error;
  const double fitted = error > 0 ? estimate_rate(series, {.floor = floor}).curve.background : given;
  return chance_of_background(series, std::clamp(fitted, given - error, given + error), floor) <
         contradiction;
}

void add_remarks(Decay& decay, const Stretch& stretch, const Levels& levels,
                 const Assumptions& assumptions) {
  const double level = decay.curve.background;
  const std::string tends = "It tends to " + describe_concentration(level);
  if (assumptions.background && decay.fits_background) {
    decay.remarks.push_back(fmt::format(
        "{}, and not to the given background, so that level is fitted. {}", tends,
        level > *assumptions.background
            ? "People may have stayed, the air may come from another room, or the sensor reads high."
            : "The sensor may read low."));
  } else if (decay.fits_background && levels.is_co2 && decay.rate.high < 1.5 * decay.rate.low &&
             level > std::min(levels.lowest, 450 * ppm) + 200 * ppm) {
    decay.remarks.push_back(
        tends + ", well over outdoor air. People may have stayed, or the air comes from another room.");
  }
  if (stretch.follows_another) {
    decay.remarks.emplace_back(
        "It follows the one before with no rise between: a window, a fan or a source changed, or "
        "the room is not well mixed.");
  }
  if (decay.rate.high > 2 * decay.rate.low) {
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

std::optional<Decay> fit_stretch(const Series& run, const Stretch& stretch, const Levels& levels,
                                 const Assumptions& assumptions) {
  const Series all = run.part(stretch.readings.first, stretch.readings.last);
  const Series series = all.thinned(most_fitted);
  Background background{.floor = levels.floor};
  if (assumptions.background && !is_contradicted(series, assumptions, levels.floor))
    background.given = assumptions.background;
  const Estimate estimate = estimate_rate(series, background);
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
  if (background.given && assumptions.background_error > 0) {
    decay.rate = widened(series, decay, assumptions.background_error);
  } else if (background.given && levels.is_co2) {
    decay.rate_with_offset = widened(series, decay, usual_offset);
  }
  add_remarks(decay, stretch, levels, assumptions);
  return decay;
}

std::string why_none(const Readings& readings, const Levels& levels, std::size_t too_short) {
  if (too_short > 0) {
    return fmt::format(
        "its falls are over within fewer than {} readings. Log more often, or for longer",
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

void add_channel(const logs::Log& log, std::size_t number, const Assumptions& assumptions,
                 const base::Progress& progress, Findings& findings) {
  const logs::Channel& channel = log.channels[number];
  const std::string name = base::in_quotes(channel.name);
  const Readings readings = readings_of(log, channel);
  const Levels levels = levels_of(readings, channel.is_co2);
  std::vector<Decay> decays;
  std::size_t too_short = 0;
  for (const Series& run : readings.runs) {
    const Stretches stretches = find_stretches(run, readings.noise, levels.least_fall);
    too_short += stretches.too_short;
    for (const Stretch& stretch : stretches.found) {
      progress.check();
      if (run.values[stretch.readings.first] < levels.least_start) continue;
      auto decay = fit_stretch(run, stretch, levels, assumptions);
      too_short += decay ? 0 : 1;
      if (decay) decays.push_back(*std::move(decay));
    }
  }
  if (readings.spikes > 0) {
    findings.warnings.push_back(fmt::format(
        "{} of the readings of {} are lone spikes, and are left out.", readings.spikes, name));
  }
  if (decays.empty()) {
    findings.warnings.push_back(
        fmt::format("No decay is found in {}: {}.", name, why_none(readings, levels, too_short)));
    return;
  }
  const auto is_vague = [](const Decay& one) { return one.rate.high > vague_ratio * one.rate.low; };
  if (!std::ranges::all_of(decays, is_vague)) too_short += std::erase_if(decays, is_vague);
  if (too_short > 0) {
    findings.warnings.push_back(fmt::format(
        "{} more of the falls in {} are too short or uneven to tell a rate, and are left out.",
        too_short, name));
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
