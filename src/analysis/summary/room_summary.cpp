// The figures of one room.
#include "analysis/summary/parts.hpp"
#include "fields/catalogue.hpp"
#include "fields/comfort.hpp"
#include "model/gases.hpp"

namespace airlens::summary {
namespace {

using base::hour;

Json corners_of(const geometry::Ring& ring) {
  Json corners = Json::array();
  for (const Vec2 corner : ring) corners.push_back({corner.x, corner.y});
  return corners;
}

Json flow_figures(const fields::Result& result) {
  const fields::Air& air = *result.air;
  Json json{{"model", model::flow_models[air.model]},
            {"supply_m3_h", scaled(air.supply, hour)},
            {"air_changes_per_hour", air.air_changes_per_hour},
            {"max_speed_m_s", air.max_speed}};
  if (!result.site->is_enclosed()) json.erase("air_changes_per_hour");
  if (const std::string_view note = fields::note_on(air.model); !note.empty()) json["note"] = note;
  if (air.model == model::FlowModel::navier_stokes)
    json["turbulence"] = model::turbulence_models[result.solved.flow.turbulence];
  if (air.convergence) {
    json["converged"] = air.convergence->converged;
    json["damped"] = air.convergence->swing > 0;
    json["iterations"] = air.convergence->iterations;
  }
  if (air.averaging) {
    json["averaged_s"] = air.averaging->seconds;
    json["spread"] = air.averaging->spread;
    json["mean_error"] = air.convergence ? air.convergence->change : 0;
  }
  if (result.age) {
    json["mean_age_s"] = result.age->mean;
    json["exhaust_age_s"] = result.age->exhaust;
  }
  if (result.age || result.gas) {
    json["diffusivity_m2_s"] = result.diffusivity;
    json["diffusivity_estimated"] = !result.solved.gas.diffusivity;
  }
  for (const fields::PlacedVent& vent : air.vents) {
    json["vents"].push_back({{"kind", model::vent_kinds[vent.kind]},
                             {"at", list(vent.patch.centre())},
                             {"area_m2", vent.area},
                             {"inflow_m3_h", scaled(vent.flow, hour)},
                             {"in_m3_h", scaled(vent.inflow(), hour)},
                             {"out_m3_h", scaled(vent.outflow(), hour)}});
  }
  return json;
}

Json wind_figures(const model::Wind& wind) {
  return {{"velocity_m_s", list(at_height(wind.velocity, 0))},
          {"height_m", wind.height},
          {"roughness_m", wind.roughness}};
}

Json heat_figures(const fields::Result& result) {
  const fields::Air& air = *result.air;
  const auto [low, high] = std::ranges::minmax(air.temperatures);
  Json json{{"mean_c", result.domain().integral(air.temperatures) / result.domain().volume() -
                           base::freezing},
            {"min_c", low - base::freezing},
            {"max_c", high - base::freezing}};
  if (air.supply > 0) json["exhaust_c"] = air.flow.exhaust_mean(air.temperatures) - base::freezing;
  json["obstacles_w"] = air.heat.heaters;
  json["ventilation_w"] = air.heat.supply - air.heat.exhaust;
  json["walls_w"] = air.heat.walls;
  if (!result.gas || result.gas->stationary) json["balance_error"] = air.heat.imbalance();
  return json;
}

Json gas_figures(const fields::Result& result) {
  const fields::GasHistory& gas = *result.gas;
  const fields::GasReading& last = gas.readings.back();
  Json json{{"name", result.solved.gas.name},
            {"scheme", model::schemes[result.solved.transport->scheme]},
            {"mean_ppm", in_ppm(last.mean)},
            {"max_ppm", in_ppm(std::ranges::max(gas.concentration))},
            {"min_ppm", in_ppm(gas.lowest)}};
  if (last.exhaust) json["exhaust_ppm"] = in_ppm(*last.exhaust);
  if (!gas.stationary) {
    json["time_s"] = last.time;
    json["substeps"] = gas.substeps;
    if (gas.steps > 0) json["steps"] = gas.steps;
    json["released_m3"] = gas.released;
  }
  json["balance_error"] = gas.balance_error;
  return json;
}

Json probe_figures(const fields::Result& result, std::size_t probe) {
  Json json = Json::object();
  if (result.gas) json["ppm"] = in_ppm(result.gas->readings.back().probes[probe]);
  if (const auto reading = result.solved.probes[probe].reading)
    json["reading_ppm"] = in_ppm(*reading);
  for (const auto& [field, value, vector] :
       fields::sample_fields(result, result.solved.probes[probe].at))
    json[std::string(field.name)] = field.is_vector() ? list(vector) : Json(value);
  if (!fields::has_sensations(result)) return json;
  const fields::Sensation felt = fields::sensation_at(result, result.solved.probes[probe].at);
  json.emplace("radiant_c", felt.radiant);
  json.emplace("pmv", felt.mean_vote);
  json.emplace("ppd", felt.dissatisfied);
  json.emplace("draught_rate", felt.draught);
  return json;
}

Json table_figures(const fields::NamedTable& table) {
  Json json = Json::object();
  for (const auto& [name, values] : table.rows) {
    for (std::size_t k = 0; k < values.size(); ++k) json[name][table.columns[k].name] = values[k];
  }
  return json;
}

void add_ventilation(Json& flow, const figures::VentilationFigures& figures,
                     const verdict::Verdict* judged) {
  flow["required_air_changes_per_hour"] = figures.required.value;
  flow["required_by"] = figures.required.source;
  flow["ventilated_enough"] =
      figures.has_required_supply() && (judged == nullptr || judged->state != verdict::State::fail);
  if (figures.at_people) flow["air_changes_at_people_per_hour"] = *figures.at_people;
  if (figures.nominal_time) flow["nominal_time_s"] = *figures.nominal_time;
  if (figures.efficiency) flow["air_change_efficiency"] = *figures.efficiency;
  if (figures.zone_age) flow["breathing_zone_age_s"] = *figures.zone_age;
}

void add_crossing(Json& json, const fields::Crossing& crossing) {
  json["exceeded"] = crossing.exceeded;
  if (crossing.reached_at) json["time_to_limit_s"] = *crossing.reached_at;
  if (crossing.cleared_at) json["time_to_clear_s"] = *crossing.cleared_at;
}

Json excess_figures(const figures::Excess& excess) {
  Json json{{"ppm", in_ppm(excess.limit.value)},
            {"source", excess.limit.source},
            {"volume_m3", excess.volume},
            {"max_volume_m3", excess.most_volume}};
  add_crossing(json, excess.anywhere);
  return json;
}

Json cloud_figures(const figures::CloudSize& size, std::optional<double> density) {
  Json json{{"reach_m", size.reach}, {"volume_m3", size.volume}};
  if (density) json["mass_g"] = 1000 * *density * size.gas;
  return json;
}

void add_flammable(Json& gas, const fields::Result& result, const figures::GasFigures& figures) {
  const auto in_lfl = [&](double fraction) {
    return 100 * fraction / figures.flammable->limit.value;
  };
  const fields::Timeline& timeline = result.gas->timeline;
  const std::optional<double> density = model::gas_density(result.solved);
  gas["flammable_limit"] = excess_figures(*figures.flammable);
  gas["peak_percent_lfl"] = in_lfl(timeline[fields::Series::highest].peak());
  gas["background_percent_lfl"] = in_lfl(timeline[fields::Series::worst_part].peak());
  gas["flammable_cloud"] = {{"over_limit", cloud_figures(figures.cloud->over_limit, density)},
                            {"over_half", cloud_figures(figures.cloud->over_half, density)},
                            {"diluted_volume_m3", figures.cloud->diluted_volume}};
}

Json probe_exposure(const model::Case& study, const figures::GasFigures& figures,
                    std::size_t probe) {
  const figures::ProbeExposure& exposure = figures.probes[probe];
  Json json{{"peak_ppm", in_ppm(exposure.peak)}};
  if (figures.flammable)
    json["peak_percent_lfl"] = 100 * exposure.peak / figures.flammable->limit.value;
  if (exposure.peak_time) json["peak_time_s"] = *exposure.peak_time;
  json["time_weighted_ppm"] = in_ppm(exposure.time_weighted);
  if (figures.over_limit || figures.flammable) add_crossing(json, exposure.crossing);
  for (std::size_t k = 0; k < exposure.alarms.size(); ++k) {
    Json alarm{{"ppm", in_ppm(study.limits.alarms[k])}};
    add_crossing(alarm, exposure.alarms[k]);
    json["alarms"].push_back(std::move(alarm));
  }
  return json;
}

void add_exposure(Json& json, const fields::Result& result, const figures::Figures& all) {
  const figures::GasFigures& figures = *all.gas;
  Json& gas = json["gas"];
  gas["max_at"] = list(figures.highest_at);
  const fields::Curve highest = result.gas->timeline[fields::Series::highest];
  gas["peak_ppm"] = in_ppm(highest.peak());
  if (!result.gas->stationary) gas["peak_time_s"] = highest.peak_time();
  if (!figures.well_mixed.empty()) gas["well_mixed_ppm"] = in_ppm(figures.well_mixed.back());
  if (figures.removal_effectiveness) gas["removal_effectiveness"] = *figures.removal_effectiveness;
  gas["breathing_zone"] = {{"heights_m", {all.zone.x, all.zone.y}},
                           {"mean_ppm", in_ppm(figures.zone_mean)},
                           {"max_ppm", in_ppm(figures.zone_worst)},
                           {"max_at", list(figures.zone_worst_at)}};
  if (figures.over_limit) gas["exposure_limit"] = excess_figures(*figures.over_limit);
  if (figures.flammable) add_flammable(gas, result, figures);
  for (std::size_t k = 0; k < figures.probes.size(); ++k)
    json["probes"][result.solved.probes[k].name].update(probe_exposure(result.solved, figures, k));
}

}  // namespace

Json room_figures(const model::Site& site) {
  const room::Room& room = site.room;
  Json json{{"floor_area_m2", room.floor_area()},  {"height_m", room.height},
            {"air_volume_m3", room.air_volume()},  {"floor_z_m", room.floor_z},
            {"outline", corners_of(room.outline)}, {"holes", Json::array()}};
  for (const geometry::Ring& hole : room.holes) json["holes"].push_back(corners_of(hole));
  if (site.wind) {
    json["tallest_building_m"] = site.tallest;
    json["blockage"] = site.blockage;
  }
  if (site.frame) {
    json["inferred_walls"] = Json::array();
    for (const geometry::Segment& wall : room.inferred_walls)
      json["inferred_walls"].push_back(corners_of(geometry::Ring{wall.from, wall.to}));
    json["scan_up"] = list(site.frame->up);
    json["scan_unit"] = room::unit_names[site.frame->unit];
  }
  return json;
}

Json verdict_figures(const verdict::Verdicts& verdicts) {
  Json all = Json::object();
  for (const verdict::Verdict& one : verdicts) {
    Json& json = all[std::string(verdict::topics[one.topic])];
    json = {{"state", verdict::states[one.state]}, {"why", one.why}, {"span", one.span}};
    if (!one.comparison) continue;
    if (one.comparison->value) json["value"] = scaled(*one.comparison->value, 1);
    json["limit"] = scaled(one.comparison->limit, 1);
    json["unit"] = one.comparison->unit;
    json["source"] = one.comparison->source;
  }
  return all;
}

Json source_figures(const model::Case& study) {
  std::vector<model::Case> by_gas;
  for (std::size_t gas = 0; gas <= study.further_gases.size(); ++gas)
    by_gas.push_back(model::with_gas(study, gas));
  Json all = Json::array();
  for (const model::Source& source : study.sources) {
    const model::Case& own = by_gas[source.gas];
    const std::optional<double> density = model::gas_density(own);
    Json json = Json::object();
    if (!source.name.empty()) json["name"] = source.name;
    if (by_gas.size() > 1) json["gas"] = own.gas.name;
    if (source.concentration) {
      json["held_ppm"] = in_ppm(*source.concentration);
    } else {
      if (density) json["rate_g_s"] = scaled(source.rate * *density, 1000);
      json["rate_m3_h"] = scaled(source.rate, hour);
    }
    if (source.hole) json["choked"] = model::flow_through(*source.hole, own).choked;
    all.push_back(std::move(json));
  }
  return all;
}

Json solution_figures(const fields::Result& result, const figures::Figures& figures,
                      const verdict::Verdicts& verdicts) {
  const mesh::Domain& domain = result.domain();
  Json json;
  json["mesh"] = {{"nodes", result.on_cells() ? domain.air_cell_count() : domain.node_count()},
                  {"cells", domain.air_cell_count()},
                  {"volume_m3", domain.volume()}};
  if (result.octree) {
    json["mesh"]["spacing_m"] = result.spacing();
    json["mesh"]["deepest_level"] = result.octree->depth();
  } else if (result.grid) {
    json["mesh"]["grid"] = result.grid->lattice().counts;
    json["mesh"]["spacing_m"] = result.grid->frame().spacing;
    json["mesh"]["finest_m"] = result.grid->frame().finest();
  } else {
    json["mesh"]["min_dihedral_deg"] = result.mesh->min_dihedral_degrees();
  }
  json["flow"] = flow_figures(result);
  if (!result.air->temperatures.empty()) json["heat"] = heat_figures(result);
  json["sources"] = source_figures(result.solved);
  if (result.gas) json["gas"] = gas_figures(result);
  if (result.poisson) {
    const mesh::Field& values = result.poisson->values;
    json["poisson"] = {{"mean", result.mesh->integral(values) / result.mesh->volume()},
                       {"max", std::ranges::max(values)},
                       {"min", std::ranges::min(values)}};
  }
  for (std::size_t probe = 0; probe < result.solved.probes.size(); ++probe) {
    json["probes"][result.solved.probes[probe].name] = probe_figures(result, probe);
  }
  if (result.site->wind) json["wind"] = wind_figures(*result.site->wind);
  if (result.site->is_enclosed()) {
    add_ventilation(json["flow"], figures.ventilation,
                    verdict::find(verdicts, verdict::Topic::ventilation));
    if (const auto& balance = result.balance;
        balance && balance->airing.outdoor < balance->airing.required * (1 - 1e-9))
      json["flow"]["ventilated_enough"] = false;
  }
  if (figures.gas) add_exposure(json, result, figures);
  for (const fields::NamedTable& table : result.air->tables)
    json.emplace(table.label.name, table_figures(table));
  return json;
}

}  // namespace airlens::summary
