#include <nlohmann/json.hpp>

#include "base/units.hpp"
#include "report/fit/words.hpp"

namespace airlens::fit {
namespace {

using Json = nlohmann::ordered_json;

constexpr int fit_format = 1;

/// To the digits that mean something; NaN becomes null.
double figure(double value) {
  return base::parse_number(fmt::format("{:.7g}", value)).value_or(value);
}

double ppm_figure(double fraction) { return figure(fraction / base::ppm); }

Json pair_of(decay::Interval interval, double factor) {
  return Json::array({figure(interval.low * factor), figure(interval.high * factor)});
}

Json moment(const logs::Log& log, double time) {
  const double clock = log.clock_at(time);
  if (log.kind == logs::TimeKind::elapsed) return std::round(clock * 1e6) / 1e6;
  return logs::iso_text(clock).substr(log.kind == logs::TimeKind::date ? 0 : 11);
}

Json decay_figures(const logs::Log& log, const decay::Decay& one) {
  Json json;
  json["sensor"] = log.channels[one.channel].name;
  json["start"] = moment(log, one.curve.start);
  json["end"] = moment(log, one.end);
  json["air_changes_per_hour"] = figure(one.curve.rate * base::hour);
  json["interval"] = pair_of(one.rate, base::hour);
  if (one.rate_with_offset)
    json["interval_with_offset"] = pair_of(*one.rate_with_offset, base::hour);
  json["start_s"] = figure(one.curve.start);
  json["end_s"] = figure(one.end);
  json["readings"] = one.readings;
  json["start_ppm"] = ppm_figure(one.curve.at(one.curve.start));
  json["end_ppm"] = ppm_figure(one.curve.at(one.end));
  json["background_ppm"] = ppm_figure(one.curve.background);
  json["background_fitted"] = one.fits_background;
  json["scatter_ppm"] = ppm_figure(one.scatter);
  json["remarks"] = one.remarks;
  return json;
}

Json factor_figures(const calibration::Calibration& found, const calibration::Factor& factor) {
  Json json;
  json["name"] = factor.unknown.name;
  json["factor"] = figure(factor.value);
  json["interval"] = pair_of(factor.interval, 1);
  json["determined"] = factor.is_determined;
  for (const calibration::Item item : factor.unknown.items) {
    const calibration::Setting setting = calibration::setting_of(found.given, item);
    Json& own = json["items"].emplace_back();
    own["name"] = setting.name;
    own["key"] = setting.key;
    own["unit"] = setting.unit;
    own["given"] = figure(setting.value);
    own["calibrated"] = figure(setting.value * factor.value);
    own["interval"] = pair_of(factor.interval, setting.value);
  }
  return json;
}

Json comparison_figures(const logs::Log& log, const calibration::Comparison& own) {
  Json json;
  json["sensor"] = log.channels[own.sensor.channel].name;
  json["place"] = own.sensor.place.empty() ? Json() : Json(own.sensor.place);
  json["matches"] = own.matches;
  json["offset_ppm"] = ppm_figure(own.offset);
  json["rms_ppm"] = ppm_figure(own.agreement.rms);
  json["rms_before_ppm"] = ppm_figure(own.rms_before);
  json["correlation"] = figure(own.agreement.correlation);
  json["slope"] = figure(own.agreement.slope);
  json["intercept"] = figure(own.agreement.intercept);
  json["nmse"] = figure(own.agreement.nmse);
  json["fractional_bias"] = figure(own.agreement.fractional_bias);
  json["variance_bias"] = figure(own.agreement.variance_bias);
  return json;
}

}  // namespace

std::string format_json(const Outcome& outcome) {
  const logs::Log& log = outcome.log;
  Json json;
  json["format"] = fit_format;
  json["decays"] = Json::array();
  for (const decay::Decay& one : outcome.findings.decays)
    json["decays"].push_back(decay_figures(log, one));
  json["meaning"] = meaning_of(outcome);
  if (const auto& found = outcome.calibration) {
    Json& own = json["calibration"];
    own["matches"] = found->matches();
    own["start"] = moment(log, found->start);
    if (found->initial) own["initial_ppm"] = ppm_figure(*found->initial);
    own["runs"] = found->runs;
    for (const calibration::Factor& factor : found->factors)
      own["unknowns"].push_back(factor_figures(*found, factor));
    for (const calibration::Comparison& comparison : found->comparisons)
      own["sensors"].push_back(comparison_figures(log, comparison));
  }
  Json& read = json["log"];
  read["file"] = outcome.file;
  read["readings"] = log.times.size();
  read["start"] = moment(log, 0);
  read["end"] = moment(log, log.times.back());
  read["step_s"] = figure(logs::usual_step(log.times));
  for (const logs::Channel& channel : log.channels) read["sensors"].push_back(channel.name);
  json["warnings"] = outcome.warnings();
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace airlens::fit
