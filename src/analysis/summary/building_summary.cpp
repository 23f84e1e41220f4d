#include "analysis/summary/parts.hpp"
#include "analysis/summary/summary.hpp"
#include "model/gases.hpp"

namespace airlens::summary {
namespace {

using fields::BuildingResult;

double per_hour(double flow) { return scaled(flow, base::hour); }

Json mean_figures(const fields::Result& space) {
  const fields::Curve mean = space.gas->timeline[fields::Series::mean];
  Json json{{"mean_ppm", in_ppm(mean.last())},
            {"peak_mean_ppm", in_ppm(mean.peak())},
            {"peak_ppm", in_ppm(space.gas->timeline[fields::Series::highest].peak())}};
  if (space.solved.gas.diameter)
    json["mean_mg_m3"] = 1e6 * mean.last() * model::required_density(space.solved);
  if (space.gas->stationary) return json;
  json["peak_time_s"] = mean.peak_time();
  json["time_weighted_ppm"] = in_ppm(mean.mean());
  return json;
}

Json space_figures(const BuildingResult& result, std::size_t space) {
  const fields::Result& own = result.space(space);
  const fields::Airing& air = own.balance->airing;
  Json json = room_figures(*own.site);
  json.update({{"model", model::flow_models[result.plan.model(space)]},
               {"pressure_pa", scaled(result.spells.back().pressures[space], 1) + 0.0},
               {"sealed", static_cast<bool>(result.spells.back().is_sealed[space])},
               {"supply_m3_h", per_hour(own.air->supply)},
               {"outdoor_air_m3_h", per_hour(result.outdoor_air[space])}});
  json["mean_outdoor_air_m3_h"] = per_hour(air.outdoor);
  if (air.is_judged) json["required_m3_h"] = per_hour(air.required);
  if (const auto clean = figures::clean_air_of(own)) {
    json["clean_air_l_s_person"] = scaled(clean->given, 1000);
    if (clean->required) json["required_clean_air_l_s_person"] = scaled(*clean->required, 1000);
  }
  if (!own.gas) return json;
  json.update(mean_figures(own));
  for (std::size_t gas = 1; gas < result.gases.size(); ++gas) {
    const fields::Result& further = result.gases[gas].spaces[space];
    json["gases"][further.solved.gas.name] = mean_figures(further);
  }
  return json;
}

Json link_place(const model::Building& plan, const model::Link& link) {
  return {{"from", plan.name(link.from)},
          {"to", link.to ? Json(plan.name(*link.to)) : Json(nullptr)},
          {"at", list(0.5 * (link.at[0] + link.at[1]))},
          {"size_m", {link.size.x, link.size.y}}};
}

void add_links(Json& json, const BuildingResult& result) {
  for (const char* kind : {"doors", "cracks", "vents"}) json[kind] = Json::object();
  for (std::size_t k = 0; k < result.plan.links.size(); ++k) {
    const model::Link& link = result.plan.links[k];
    const fields::LinkFlow& flow = result.spells.back().links[k];
    if (link.kind == model::LinkKind::vent) {
      json["vents"][link.name] = {{"space", result.plan.name(link.from)},
                                  {"in_m3_h", per_hour(flow.backward)},
                                  {"out_m3_h", per_hour(flow.forward)}};
      continue;
    }
    Json& own = json[link.kind == model::LinkKind::door ? "doors" : "cracks"][link.name];
    own = link_place(result.plan, link);
    own.update({{"forward_m3_h", per_hour(flow.forward)},
                {"backward_m3_h", per_hour(flow.backward)},
                {"pressure_drop_pa", scaled(flow.drop, 1) + 0.0}});
    if (link.kind == model::LinkKind::door) own["open"] = flow.is_open;
    if (link.is_walked && !flow.is_open)
      own["force_n"] = fields::door_force(link, result.plan.study.doors[link.item], flow.drop);
  }
}

Json dispersal_figures(const fields::Dispersal& gas) {
  double volume = 0;
  double held = 0;
  double highest = 0;
  double peak = 0;
  for (const fields::Result& space : gas.spaces) {
    const fields::Timeline& timeline = space.gas->timeline;
    volume += space.domain().volume();
    held += space.domain().volume() * timeline[fields::Series::mean].last();
    highest = std::max(highest, timeline[fields::Series::highest].last());
    peak = std::max(peak, timeline[fields::Series::highest].peak());
  }
  const fields::Result& first = gas.spaces.front();
  Json json{{"name", first.solved.gas.name},
            {"mean_ppm", in_ppm(held / volume)},
            {"max_ppm", in_ppm(highest)},
            {"peak_ppm", in_ppm(peak)}};
  if (!first.gas->stationary)
    json.update({{"time_s", first.gas->timeline.times.back()}, {"released_m3", gas.released}});
  json["balance_error"] = gas.balance_error;
  return json;
}

void add_gases(Json& json, const BuildingResult& result) {
  json["gas"].update(dispersal_figures(result.gases.front()));
  for (const fields::Dispersal& gas : std::span(result.gases).subspan(1)) {
    const std::string& name = gas.spaces.front().solved.gas.name;
    json["gases"][name] = dispersal_figures(gas);
    for (const fields::Result& space : gas.spaces) {
      for (std::size_t k = 0; k < space.solved.probes.size(); ++k) {
        const fields::Curve curve = space.gas->timeline.probe(k);
        json["probes"][space.solved.probes[k].name]["gases"][name] = {
            {"ppm", in_ppm(curve.last())}, {"peak_ppm", in_ppm(curve.peak())}};
      }
    }
  }
}

/// What stands in place of a lone room's figures.
void add_many_spaces(Json& json, const BuildingResult& result,
                     const verdict::BuildingVerdicts& verdicts) {
  const double outdoor = std::reduce(result.outdoor_air.begin(), result.outdoor_air.end());
  json["flow"] = {{"model", model::flow_models[result.given.flow.model]},
                  {"supply_m3_h", per_hour(outdoor)},
                  {"air_changes_per_hour", outdoor * base::hour / result.whole.volume}};
  for (const model::Probe& probe : result.given.probes) json["probes"][probe.name] = nullptr;
  for (std::size_t space = 0; space < result.plan.size(); ++space) {
    const fields::Result& own = result.space(space);
    const bool has_fields = result.plan.model(space) != model::FlowModel::network;
    if (!has_fields && own.solved.probes.empty()) continue;
    Json all = solution_figures(own, figures::figures_of(own), verdicts.spaces[space]);
    for (const model::Probe& probe : own.solved.probes) {
      json["probes"][probe.name] = std::move(all["probes"][probe.name]);
      json["probes"][probe.name]["space"] = result.plan.name(space);
    }
    all.erase("probes");
    all.erase("sources");
    if (has_fields) json["spaces"][result.plan.name(space)].update(all);
  }
}

}  // namespace

void add_building(Json& json, const BuildingResult& result,
                  const verdict::BuildingVerdicts& verdicts) {
  for (std::size_t space = 0; space < result.plan.size(); ++space) {
    Json& own = json["spaces"][result.plan.name(space)] = space_figures(result, space);
    own["verdicts"] = verdict_figures(verdicts.spaces[space]);
  }
  add_links(json, result);
  if (result.plan.size() > 1) add_many_spaces(json, result, verdicts);
  json["sources"] = source_figures(result.given);
  if (result.given.transport) add_gases(json, result);
  for (const model::Control& control : result.given.controls)
    json["controls"].push_back(
        {{"probe", control.probe}, {"on_s", Json::array()}, {"off_s", Json::array()}});
  for (const fields::Switch& one : result.switches)
    json["controls"][one.control][one.on ? "on_s" : "off_s"].push_back(one.time);
  if (result.risks.empty()) return;
  json["infection"] = {{"max_risk", std::ranges::max(result.risks)},
                       {"expected_cases", std::reduce(result.risks.begin(), result.risks.end())},
                       {"risks", result.risks}};
}

std::string format_layout_json(const model::Building& plan) {
  Json json{{"spaces", Json::array()}, {"doors", Json::array()}};
  for (std::size_t space = 0; space < plan.size(); ++space) {
    Json own{{"name", plan.name(space)}};
    own.update(room_figures(*plan.sites[space]));
    json["spaces"].push_back(std::move(own));
  }
  for (const model::Link& link : plan.links) {
    Json own{{"name", link.name}, {"open", *plan.study.doors[link.item].open}};
    own.update(link_place(plan, link));
    json["doors"].push_back(std::move(own));
  }
  return text_of(json);
}

}  // namespace airlens::summary
