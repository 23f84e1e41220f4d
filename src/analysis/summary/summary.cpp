#include "analysis/summary/summary.hpp"

#include "analysis/summary/parts.hpp"
#include "analysis/verdict/findings.hpp"

namespace airlens::summary {
namespace {

Json check_figures(const figures::MeshCheck& check) {
  Json json{{"verdict", check.verdict()},
            {"size_m", check.size},
            {"finer_size_m", check.finer_size},
            {"nodes", check.nodes},
            {"finer_nodes", check.finer_nodes}};
  for (const auto& [name, unit, own, finer, change, error] : check.figures) {
    json["figures"].push_back({{"name", name},
                               {"unit", unit},
                               {"value", own},
                               {"finer", finer},
                               {"change", change},
                               {"error", error}});
  }
  return json;
}

Json timings(const fields::Timings& seconds, double total) {
  Json json{{"room", seconds.room}, {"mesh", seconds.mesh}, {"flow", seconds.flow}};
  if (seconds.age) json["age"] = *seconds.age;
  if (seconds.transport) json["transport"] = *seconds.transport;
  if (seconds.poisson) json["poisson"] = *seconds.poisson;
  json["total"] = total;
  return json;
}

void add_solution(Json& json, const fields::Result& result) {
  const figures::Figures figures = result.air ? figures::figures_of(result) : figures::Figures{};
  const verdict::BuildingVerdicts verdicts =
      result.building ? verdict::judge_building(result)
                      : verdict::BuildingVerdicts{verdict::judge(result, figures)};
  json["verdicts"] = verdict_figures(verdicts.whole);
  if (result.air) {  // A solver's table replaces nothing.
    const Json own = solution_figures(result, figures, verdicts.whole);
    for (const auto& item : own.items()) json.emplace(item.key(), Json(item.value()));
  }
  if (result.building) add_building(json, *result.building, verdicts);
  if (result.year) json["year"] = year_figures(*result.year);
  json["answers"] = verdict::answers(result, figures, verdicts.whole);
}

}  // namespace

void gather_numbers(const Json& json, const std::string& path,
                    std::vector<std::pair<std::string, double>>& numbers) {
  if (json.is_number()) numbers.emplace_back(path, json.get<double>());
  if (json.is_boolean()) numbers.emplace_back(path, json.get<bool>() ? 1 : 0);
  if (!json.is_structured()) return;
  std::size_t place = 0;
  for (const auto& item : json.items()) {
    const std::string key = json.is_array() ? std::to_string(++place) : item.key();
    gather_numbers(item.value(), path.empty() ? key : fmt::format("{}.{}", path, key), numbers);
  }
}

std::string format_summary(const fields::Result& result, const model::Warnings& warnings,
                           double total_seconds, const std::optional<AppFigures>& app,
                           const std::optional<figures::MeshCheck>& check) {
  Json json{{"format", summary_format}, {"warnings", warnings}};
  if (result.mesh || result.building) json["verdicts"] = nullptr;  // They come first.
  if (result.site) json["room"] = room_figures(*result.site);
  if (result.mesh || result.building) add_solution(json, result);
  if (const auto& foam = result.foam)
    json["engine"] = {{"name", "openfoam"}, {"version", foam->version}, {"ranks", foam->ranks}};
  if (check) json["mesh_check"] = check_figures(*check);
  json["seconds"] = timings(result.seconds, total_seconds);
  if (app) json["app"] = {{"frames", app->frames}, {"scene_source", app->scene_source}};
  if (app && !app->placed_by.empty()) json["app"]["placed_by"] = app->placed_by;
  return text_of(json);
}

std::vector<std::pair<std::string, double>> summary_numbers(const fields::Result& result) {
  Json json = Json::object();
  if (result.site) json["room"] = room_figures(*result.site);
  add_solution(json, result);
  for (const char* shape : {"outline", "holes", "inferred_walls", "scan_up"}) {
    if (result.site) json["room"].erase(shape);
    for (Json& space : json["spaces"]) space.erase(shape);
  }
  std::vector<std::pair<std::string, double>> numbers;
  gather_numbers(json, "", numbers);
  return numbers;
}

std::string format_room_json(const model::Site& site) { return text_of(room_figures(site)); }

}  // namespace airlens::summary
