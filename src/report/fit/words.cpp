#include "report/fit/words.hpp"

#include <fmt/format.h>

#include "base/units.hpp"

namespace airlens::fit {
namespace {

using base::describe_concentration;
using base::rounded;

using Decays = std::vector<const decay::Decay*>;

std::vector<double> rates_of(const Decays& decays) {
  std::vector<double> rates;
  rates.reserve(decays.size());
  for (const decay::Decay* one : decays) rates.push_back(one->curve.rate);
  return rates;
}

std::string summary_of(const Decays& decays) {
  const std::vector<double> rates = rates_of(decays);
  if (decays.size() == 1) {
    return fmt::format("{} air changes an hour (95% interval {})", hourly(rates[0]),
                       hourly(decays[0]->rate));
  }
  return fmt::format("{} decays give from {} to {} air changes an hour, with a median of {}",
                     decays.size(), hourly(std::ranges::min(rates)),
                     hourly(std::ranges::max(rates)), hourly(logs::median_of(rates)));
}

/// Of a channel's decays. Vague ones count only where there are no others, or where they surely
/// show stiller air than the others' median.
std::string answer_for(const Decays& own, const logs::Log& log) {
  Decays clear;
  Decays vague;
  for (const decay::Decay* one : own) (one->is_vague() ? vague : clear).push_back(one);
  if (clear.empty()) return fmt::format("only vaguely, {}.", summary_of(vague));
  const double usual = logs::median_of(rates_of(clear));
  const std::size_t left_out =
      std::erase_if(vague, [&](const decay::Decay* one) { return one->rate.high >= usual; });
  std::string answer = (left_out > 0 ? "with vague decays left out, " : "") + summary_of(clear);
  if (vague.empty()) return answer + '.';
  const decay::Decay* stillest =
      std::ranges::min(vague, {}, [](const decay::Decay* one) { return one->rate.high; });
  answer += fmt::format(", but at most {} from {}", hourly(stillest->rate.high),
                        log.describe(stillest->curve.start));
  if (vague.size() > 1)
    answer += fmt::format(", the stillest of {} vague decays that are surely slower", vague.size());
  return answer + '.';
}

std::string rows_of_decays(const Outcome& outcome) {
  constexpr std::string_view row = "{:>4}  {:<16}  {:<16}  {:>9}  {:>9}  {:>11}  {}\n";
  std::string text;
  std::size_t number = 0;
  std::optional<std::size_t> channel;
  for (const decay::Decay& one : outcome.findings.decays) {
    if (std::exchange(channel, one.channel) != one.channel) {
      if (outcome.log.channels.size() > 1) text += '\n' + outcome.log.channels[one.channel].name;
      text += '\n' + fmt::format(row, "", "start", "end", "from", "towards", "air changes",
                                 "95% interval (1/h)");
    }
    text += fmt::format(
        row, ++number, outcome.log.describe(one.curve.start), outcome.log.describe(one.end),
        describe_concentration(one.curve.at(one.curve.start)),
        describe_concentration(one.curve.background), hourly(one.curve.rate), hourly(one.rate));
  }
  return text;
}

std::string rows_of_calibration(const Outcome& outcome) {
  const calibration::Calibration& found = *outcome.calibration;
  std::string text = "\nCalibration\n";
  for (const calibration::Factor& factor : found.factors) {
    text += fmt::format("  {}\n", describe_factor(factor));
    for (const auto& [name, key, value, unit] : settings_of(found.given, factor)) {
      text +=
          fmt::format("    {}: {} {} becomes {} ({}) {}\n", name, key, rounded(value),
                      rounded(value * factor.value),
                      range_text(value * factor.interval.low, value * factor.interval.high), unit);
    }
  }
  if (found.initial)
    text += fmt::format("  The gas begins at {}.\n", describe_concentration(*found.initial));
  for (const calibration::Comparison& own : found.comparisons) {
    text += fmt::format(
        "  {}: the model {}; it is out by {}, and was by {} (root mean square).\n",
        outcome.log.channels[own.sensor.channel].name, own.matches ? "matches" : "DOES NOT MATCH",
        describe_concentration(own.agreement.rms), describe_concentration(own.rms_before));
  }
  return text;
}

}  // namespace

std::string range_text(double low, double high) {
  int digits = 3;
  while (digits < 6 && rounded(low, digits) == rounded(high, digits)) ++digits;
  return fmt::format("{} to {}", rounded(low, digits), rounded(high, digits));
}

std::string hourly(double rate) { return rounded(rate * base::hour); }

std::string hourly(decay::Interval rate) {
  return range_text(rate.low * base::hour, rate.high * base::hour);
}

std::string describe_log(const logs::Log& log) {
  return fmt::format("{} readings, every {}, from {} to {}", log.times.size(),
                     base::describe_duration(logs::usual_step(log.times)), log.describe(0),
                     log.describe(log.times.back()));
}

std::vector<std::string> answers(const Outcome& outcome) {
  std::vector<std::string> sentences;
  for (std::size_t channel = 0; channel < outcome.log.channels.size(); ++channel) {
    Decays own;
    for (const decay::Decay& one : outcome.findings.decays) {
      if (one.channel == channel) own.push_back(&one);
    }
    sentences.push_back(fmt::format(
        "{}: {}", outcome.log.channels[channel].name,
        own.empty() ? "no decay, so no air changes can be given." : answer_for(own, outcome.log)));
  }
  return sentences;
}

std::string meaning_of(const Outcome& outcome) {
  const std::vector<decay::Decay>& decays = outcome.findings.decays;
  if (decays.empty()) return "";
  std::string text =
      "A decay measures all that removes the gas at the sensor's place, exchange with other rooms "
      "included. The outdoor air may be less.";
  if (std::ranges::any_of(decays,
                          [&](auto& one) { return outcome.log.channels[one.channel].is_co2; })) {
    text +=
        " A rate from CO2 holds only if nobody came or left during the decay. Where people leave "
        "one by one, the rate and its whole interval can be several times too low.";
  }
  return text;
}

std::vector<std::string> remarks(const Outcome& outcome) {
  std::vector<std::pair<std::string, std::vector<std::size_t>>> grouped;
  double most_moved = 0;
  std::size_t number = 0;
  for (const decay::Decay& one : outcome.findings.decays) {
    ++number;
    for (const std::string& remark : one.remarks) {
      auto group = std::ranges::find_if(grouped, [&](auto& own) { return own.first == remark; });
      if (group == grouped.end())
        group = grouped.emplace(group, remark, std::vector<std::size_t>());
      group->second.push_back(number);
    }
    if (!one.rate_with_offset) continue;
    const double with = one.rate_with_offset->high / one.curve.rate - 1;
    const double without = one.rate.high / one.curve.rate - 1;
    most_moved = std::max(most_moved, std::sqrt(with * with - without * without));
  }
  std::vector<std::string> sentences;
  sentences.reserve(grouped.size() + 1);
  for (const auto& [remark, numbers] : grouped) {
    sentences.push_back(fmt::format("Decay{} {}: {}", numbers.size() > 1 ? "s" : "",
                                    fmt::join(numbers, ", "), remark));
  }
  if (most_moved > 0) {
    sentences.push_back(
        fmt::format("The background is taken as exactly what this sensor would read. Should it be "
                    "out by {0}, as is common, a rate moves by up to {1}%. --background-error "
                    "\"{0}\" puts that in the intervals.",
                    describe_concentration(decay::usual_offset), rounded(100 * most_moved, 2)));
  }
  return sentences;
}

std::string describe_factor(const calibration::Factor& factor) {
  return fmt::format("{}: {}{} times the case's value (95% interval {}).", factor.unknown.name,
                     factor.is_determined ? "" : "NOT DETERMINED. The best fit has ",
                     rounded(factor.value), range_text(factor.interval.low, factor.interval.high));
}

std::vector<calibration::Setting> settings_of(const model::Case& study,
                                              const calibration::Factor& factor) {
  std::vector<calibration::Setting> settings;
  bool has_occupant = false;
  for (const calibration::Item item : factor.unknown.items) {
    if (item.kind != calibration::Kind::occupant || !std::exchange(has_occupant, true))
      settings.push_back(calibration::setting_of(study, item));
  }
  return settings;
}

std::vector<std::string> Outcome::warnings() const {
  std::vector<std::string> all = log.warnings;
  all.insert(all.end(), findings.warnings.begin(), findings.warnings.end());
  if (calibration)
    all.insert(all.end(), calibration->warnings.begin(), calibration->warnings.end());
  return all;
}

std::string format_text(const Outcome& outcome) {
  std::string text =
      fmt::format("{}: {}\n{}\n", outcome.file, describe_log(outcome.log), rows_of_decays(outcome));
  for (const std::string& remark : remarks(outcome)) text += remark + '\n';
  if (!outcome.findings.decays.empty()) text += meaning_of(outcome) + "\n\n";
  for (const std::string& answer : answers(outcome)) text += answer + '\n';
  return outcome.calibration ? text + rows_of_calibration(outcome) : text;
}

}  // namespace airlens::fit
