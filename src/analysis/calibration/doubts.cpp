#include "analysis/calibration/doubts.hpp"

#include "base/units.hpp"

namespace airlens::calibration {
namespace {

using base::describe_concentration;
using base::in_quotes;

constexpr double widest_ratio = 3;  // Of the ends of an interval that still tells something.

/// Empty if the log does determine it.
std::string why_undetermined(const Calibration& found, const Solution& solution, std::size_t k) {
  const Factor& factor = found.factors[k];
  const std::string name = in_quotes(factor.unknown.name);
  const bool is_vague = factor.interval.high > widest_ratio * factor.interval.low;
  for (std::size_t other = 0; other < found.factors.size() && is_vague; ++other) {
    if (other == k || std::abs(solution.correlations[k][other]) < 0.9) continue;
    return fmt::format(
        "The log cannot tell {} from {}: more of one can be made up for by the other. Join them "
        "with +, measure one, or add a sensor where they act differently.",
        name, in_quotes(found.factors[other].unknown.name));
  }
  if (is_vague) return fmt::format("The log says too little of {} to calibrate it.", name);
  if (factor.value > 0.999 * factor.unknown.greatest || factor.value < 1.001 / most_factor) {
    return fmt::format(
        "{} has reached its limit of {} times the case's value, and the log asks for more. Give a "
        "better first guess, or another size.",
        name, base::rounded(factor.value));
  }
  return "";
}

void note_sensor(const logs::Log& log, const Comparison& own, Calibration& found) {
  const logs::Channel& channel = log.channels[own.sensor.channel];
  if (!own.matches) {
    found.warnings.push_back(fmt::format(
        "The model cannot match {}: it is still out by {} (root mean square). Do not rely on the "
        "calibrated values. Check the sources, the schedules, the background and --start.",
        in_quotes(channel.name), describe_concentration(own.agreement.rms)));
  }
  if (channel.is_co2 && std::abs(own.offset) > 2.5 * decay::usual_offset) {
    found.warnings.push_back(fmt::format(
        "{} reads {} {} than the model throughout. Check the sensor, and the case's background of "
        "{}.",
        in_quotes(channel.name), describe_concentration(std::abs(own.offset)),
        own.offset > 0 ? "more" : "less", describe_concentration(found.given.gas.background)));
  }
}

}  // namespace

void note_doubts(const logs::Log& log, const Solution& solution, Calibration& found) {
  for (const Comparison& own : found.comparisons) note_sensor(log, own, found);
  if (!solution.converged)
    found.warnings.emplace_back("The calibration has not converged; give better first guesses.");
  for (std::size_t k = 0; k < found.factors.size(); ++k) {
    const std::string doubt = why_undetermined(found, solution, k);
    found.factors[k].is_determined = doubt.empty() && solution.converged && found.matches();
    if (!doubt.empty()) found.warnings.push_back(doubt);
  }
  const bool has_releases = !found.given.sources.empty() || !found.given.occupants.empty();
  if (has_releases && std::ranges::none_of(found.factors, &Unknown::is_release, &Factor::unknown)) {
    found.warnings.emplace_back(
        "The intervals take the case's sources and occupants as exact, and an error in those moves "
        "the flows by about as much. To fit them too, give --unknown flows --unknown sources.");
  }
  if (found.initial && found.given.has_many_spaces()) {
    found.warnings.emplace_back(
        "The log begins over the background, and all spaces are taken to begin at one level.");
  }
}

}  // namespace airlens::calibration
