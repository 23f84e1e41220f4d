#include "analysis/siting/outcome_text.hpp"

#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "analysis/siting/remarks.hpp"
#include "base/text.hpp"
#include "base/units.hpp"
#include "model/gases.hpp"

namespace airlens::siting {
namespace {

using Json = nlohmann::ordered_json;
using Row = std::vector<std::string>;

constexpr int detectors_format = 1;

/// Each column is as wide as its longest cell.
std::string aligned(const std::vector<Row>& rows) {
  std::vector<std::size_t> widths(rows.front().size());
  for (const Row& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k)
      widths[k] = std::max(widths[k], base::code_points(row[k]).size());
  }
  std::string text = "\n";
  for (const Row& row : rows) {
    std::string line;
    for (std::size_t k = 0; k < row.size(); ++k)
      line += fmt::format("{:<{}}", row[k], widths[k] + 3);
    text.append(base::trimmed(line)) += '\n';
  }
  return text;
}

std::string time_table(std::string heading, std::span<const NamedTime> times,
                       const Outcome& outcome) {
  if (times.empty()) return "";
  std::vector<Row> rows{Row{std::move(heading), "worst time"}};
  for (const auto& [name, time] : times) rows.push_back({name, describe_time(time, outcome)});
  return aligned(rows);
}

Json time_json(double seconds) { return seconds == never ? Json() : Json(seconds); }

Json point_json(Vec3 at) { return {at.x, at.y, at.z}; }

Json places_json(const Placement& places) {
  Json list = Json::array();
  for (const Vec3 place : places) list.push_back(point_json(place));
  return list;
}

Json rival_json(const Rival& rival) {
  return {{"at", places_json(rival.places)}, {"time_to_alarm_s", time_json(rival.worst)}};
}

Json leak_json(const Leak& leak, const Finding& finding, const model::Case& study) {
  const Harm& harm = finding.harm;
  Json json{{"tag", leak.tag}};
  if (leak.number) json["source"] = *leak.number + 1;
  if (!leak.source.name.empty()) json["name"] = leak.source.name;
  json["at"] = point_json(leak.source.at);
  json["rate_m3_h"] = leak.source.rate * base::hour;
  json["start_s"] = leak.start();
  json["detector"] = finding.detector ? Json(*finding.detector + 1) : Json();
  json["time_to_alarm_s"] = time_json(finding.time);
  json["second_alarm_s"] = time_json(finding.backup_time);
  json["detectable"] = finding.alone_time != never;
  if (finding.alone_time == never) json["peak_ppm"] = finding.peak / base::ppm;
  json["released_m3"] = harm.released;
  if (const auto density = model::gas_density(study))
    json["released_g"] = 1000 * *density * harm.released;
  if (harm.cloud) {
    json["flammable_cloud"] = {{"volume_m3", harm.cloud->volume},
                               {"reach_m", harm.cloud->reach},
                               {"negligible", harm.is_cloud_negligible}};
  }
  if (harm.exposure_time != never) json["time_to_exposure_limit_s"] = harm.exposure_time;
  if (harm.oxygen_time != never) json["time_to_oxygen_limit_s"] = harm.oxygen_time;
  return json;
}

}  // namespace

std::string describe_outcome(const Outcome& outcome) {
  std::vector<Row> detectors{Row{"detector", "at", ""}};
  for (std::size_t k = 0; k < outcome.places.size(); ++k) {
    const Vec3 place = outcome.places[k];
    detectors.push_back({detector_tag(k), base::describe(place), describe_place(place, outcome)});
  }
  std::vector<Row> leaks{Row{"leak", "at", "found by", "after", "released", ""}};
  for (std::size_t k = 0; k < outcome.findings.size(); ++k) {
    const Finding& finding = outcome.findings[k];
    const Leak& leak = outcome.leaks()[k];
    leaks.push_back({leak.label(), base::describe(leak.source.at),
                     finding.detector ? detector_tag(*finding.detector) : "NONE",
                     describe_time(finding.time, outcome), describe_released(finding.harm, outcome),
                     describe_harm(finding.harm)});
    if (!leaks.back().back().empty()) leaks.front().back() = "before the alarm";
  }
  return fmt::format("{}\n{}{}{}{}\n{}\n", headline(outcome), aligned(detectors), aligned(leaks),
                     time_table("with", comparisons_of(outcome), outcome),
                     time_table("if", mishaps_of(outcome), outcome),
                     fmt::join(assumptions_of(outcome), "\n"));
}

std::string format_outcome_json(const Outcome& outcome) {
  const model::Case& study = outcome.room().solved;
  const Margins& margins = outcome.margins;
  Json json{{"format", detectors_format},
            {"at", places_json(outcome.places)},
            {"time_to_alarm_s", time_json(outcome.worst)},
            {"answer", headline(outcome)},
            {"warnings", outcome.warnings},
            {"assumptions", assumptions_of(outcome)},
            {"gas", study.gas.name},
            {"alarm_ppm", outcome.alarm.value / base::ppm},
            {"alarm_source", outcome.alarm.source},
            {"response_s", outcome.request.response},
            {"model", model::flow_models[study.flow.model]},
            {"followed_s", outcome.survey->followed()},
            {"settled", outcome.has_settled},
            {"places", outcome.candidates},
            {"exact", outcome.is_exact}};
  for (std::size_t k = 0; k < outcome.findings.size(); ++k)
    json["leaks"].push_back(leak_json(outcome.leaks()[k], outcome.findings[k], study));
  for (const double worst : outcome.worst_by_count) json["by_count_s"].push_back(time_json(worst));
  json["even"] = rival_json(outcome.even);
  json["random"] = rival_json(outcome.random);
  if (!outcome.probes.places.empty()) json["probes"] = rival_json(outcome.probes);
  json["margins"] = {{"offset_m", outcome.request.offset},
                     {"detectors_moved_s", time_json(margins.detectors_moved)},
                     {"leak_moved_s", time_json(margins.leak_moved)},
                     {"half_the_gas_s", time_json(margins.half_the_gas)},
                     {"one_failed_s", time_json(margins.one_failed)}};
  if (margins.remote_place) {
    json["margins"]["remote_leak_at"] = point_json(*margins.remote_place);
    json["margins"]["remote_leak_s"] = time_json(margins.remote_leak);
  }
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace airlens::siting
