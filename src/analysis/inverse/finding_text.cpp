#include "analysis/inverse/finding_text.hpp"

#include "analysis/inverse/judgement.hpp"
#include "analysis/summary/parts.hpp"
#include "model/gases.hpp"

namespace airlens::inverse {
namespace {

using summary::in_ppm;
using summary::Json;

constexpr int locate_format = 1;

/// To the millimetre.
Json point_json(Vec3 point) {
  const auto round = [](double metres) { return std::round(1000 * metres) / 1000 + 0.0; };
  return {round(point.x), round(point.y), round(point.z)};
}

Json region_json(const Finding& finding) {
  const Leak& leak = *finding.leak;
  Json json{{"probability", finding.has_sound_region() ? Json(region_chance) : Json()},
            {"volume_m3", leak.region.volume},
            {"radius_m", leak.radius},
            {"min", point_json(leak.region.bounds.low)},
            {"max", point_json(leak.region.bounds.high)}};
  for (const room::Box& box : boxes_of(leak.region, *finding.places))
    json["boxes"].push_back({point_json(box.low), point_json(box.high)});
  return json;
}

void add_leak_figures(Json& json, const Finding& finding) {
  const Leak& leak = *finding.leak;
  json["at"] = point_json(leak.at);
  json["rate_m3_h"] = leak.rate * base::hour;
  json["rate_interval_m3_h"] = {leak.rates.low * base::hour, leak.rates.high * base::hour};
  if (const auto density = model::gas_density(finding.flow.solved))
    json["rate_g_s"] = 1000 * *density * leak.rate;
  if (leak.began) json["start_interval_s"] = {leak.began->low, leak.began->high};
  json["region"] = region_json(finding);
}

}  // namespace

std::pair<double, double> measured_and_fitted(const Finding& finding, std::size_t sensor) {
  const auto mean_of = [](const std::vector<double>& values) {
    return std::reduce(values.begin(), values.end()) / static_cast<double>(values.size());
  };
  return {mean_of(finding.readings.sensors[sensor].values), mean_of(finding.fitted[sensor])};
}

std::string format_finding_json(const Finding& finding) {
  Json json{{"format", locate_format}, {"state", states[finding.state]}, {"why", finding.why}};
  json["warnings"] = finding.warnings;
  json["at"] = nullptr;
  json["rate_m3_h"] = nullptr;
  if (finding.leak) {
    add_leak_figures(json, finding);
  } else {
    json["region"] = nullptr;
    if (finding.state == State::none) json["unseen_rate_m3_h"] = finding.unseen_rate * base::hour;
  }
  if (finding.next) json["next"] = point_json(finding.next->at);
  json["fit"] = {{"chi_squared", finding.leak ? finding.fit.misfit : finding.fit.misfit_of_none},
                 {"degrees_of_freedom", finding.degrees_of_freedom},
                 {"steady", finding.is_steady()},
                 {"flow_model", model::flow_models[finding.flow.air->model]},
                 {"diffusivity_m2_s", finding.flow.diffusivity}};
  for (std::size_t s = 0; s < finding.readings.sensors.size(); ++s) {
    const Sensor& sensor = finding.readings.sensors[s];
    const auto [measured, fitted] = measured_and_fitted(finding, s);
    json["sensors"][sensor.probe.name] = {{"at", summary::list(sensor.probe.at)},
                                          {"readings", sensor.values.size()},
                                          {"measured_ppm", in_ppm(measured)},
                                          {"fitted_ppm", in_ppm(fitted)}};
  }
  return summary::text_of(json);
}

std::string format_chances_csv(const Finding& finding) {
  std::string text = "x_m,y_m,z_m,probability\n";
  for (std::size_t place = 0; finding.leak && place < finding.places->count(); ++place) {
    const Vec3 point = finding.places->point(place);
    fmt::format_to(std::back_inserter(text), "{:.3f},{:.3f},{:.3f},{:.4g}\n", point.x, point.y,
                   point.z, finding.leak->chances[place]);
  }
  return text;
}

std::vector<std::string> further_sentences(const Finding& finding) {
  std::vector<std::string> sentences;
  if (const auto& leak = finding.leak) {
    if (finding.state == State::vague)
      sentences.push_back(fmt::format("The best guess is {}.", describe_place(leak->at)));
    if (finding.state == State::unknown) {
      sentences.push_back(fmt::format("A guess that cannot be relied on is {}, with {}.",
                                      describe_place(leak->at), describe_rate(leak->rate)));
    } else if (leak->began) {
      const auto [low, high] = *leak->began;
      sentences.push_back(fmt::format(
          "It began at about {} s on the readings' clock, give or take {}.",
          std::llround((low + high) / 2), base::describe_duration(std::ceil((high - low) / 2))));
    }
  }
  if (!finding.next) return sentences;
  const std::string place = describe_place(finding.next->at);
  sentences.push_back(finding.danger.is_grave
                          ? fmt::format("A further sensor would tell most at {}, but "
                                        "nobody may carry it there unprotected.",
                                        place)
                          : fmt::format("Measure next at {}.", place));
  return sentences;
}

}  // namespace airlens::inverse
