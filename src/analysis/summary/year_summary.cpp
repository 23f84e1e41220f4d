#include "analysis/summary/parts.hpp"
#include "fields/wind_year.hpp"

namespace airlens::summary {
namespace {

using fields::WindYear;

Json weather_figures(const WindYear& year) {
  return {{"station", year.station},
          {"hours", year.hours},
          {"calm_hours", year.calm_hours},
          {"mean_speed_m_s", year.mean_speed()},
          {"prevailing_deg", year.prevailing().bearing},
          {"site_factor", year.site_factor}};
}

Json ground_figures(const WindYear& year) {
  Json json{{"spacing_m", year.raster.spacing},
            {"area_m2", year.area(fields::Cover::open)},
            {"unresolved_m2", year.area(fields::Cover::unresolved)}};
  for (const fields::WindScale& scale : fields::wind_scales()) {
    const std::vector<double> areas = year.areas(scale);
    for (std::size_t k = 0; k < areas.size(); ++k)
      json[fmt::format("{}_m2", scale.name)][std::string(scale.classes[k])] =
          std::round(1e4 * areas[k]) / 1e4;
  }
  return json;
}

Json spot_figures(const WindYear::Spot& spot, model::Activity usual) {
  Json json{{"activity", model::activities[spot.activity.value_or(usual)]}};
  if (spot.place.cover != fields::Cover::open) return json;
  const fields::WindExposure& own = spot.place.exposure;
  for (const fields::WindScale& scale : fields::wind_scales())
    json[std::string(scale.name)] = scale.word_for(own);
  json.update({{"lawson_speed_m_s", own.counted.comfort_speed},
               {"unsafe_share", own.counted.unsafe},
               {"unsafe_share_weibull", own.unsafe_fitted},
               {"nuisance_share", own.counted.nuisance},
               {"danger_share", own.counted.danger}});
  return json;
}

Json aired_figures(const WindYear::AiredSpace& space) {
  const auto [all, enough, sure] = space.year();
  Json json{{"hours", all},
            {"median_m3_h", space.median * base::hour},
            {"low_m3_h", space.low * base::hour}};
  if (space.required == 0) {
    json["no_rule"] = space.source;
    return json;
  }
  json.update({{"required_m3_h", space.required * base::hour},
               {"source", space.source},
               {"hours_enough", enough},
               {"hours_sure", sure},
               {"share_enough", enough / all}});
  for (const WindYear::AiredHours& month : space.months) {
    json["months"].push_back(
        {{"hours", month.all}, {"hours_enough", month.enough}, {"hours_sure", month.sure}});
  }
  return json;
}

}  // namespace

Json year_figures(const WindYear& year) {
  Json json{
      {"weather", weather_figures(year)}, {"margin", year.margin}, {"coarse", year.is_coarse}};
  if (const std::string doubt = year.doubt(); !doubt.empty()) json["doubt"] = doubt;
  for (const WindYear::Sector& sector : year.sectors) {
    json["directions"].push_back({{"from_deg", sector.bearing},
                                  {"hours", scaled(sector.hours(), 1)},
                                  {"mean_speed_m_s", sector.mean_speed},
                                  {"converged", sector.converged}});
  }
  json["ground"] = ground_figures(year);
  for (const WindYear::Spot& spot : year.spots)
    json["probes"][spot.name] = spot_figures(spot, year.activity);
  for (const WindYear::Tap& tap : year.taps)
    json[tap.is_probe ? "probes" : "openings"][tap.name]["cp"] = tap.coefficients;
  for (const WindYear::AiredSpace& space : year.spaces)
    (space.name.empty() ? json["building"] : json["spaces"][space.name]) = aired_figures(space);
  return json;
}

}  // namespace airlens::summary
