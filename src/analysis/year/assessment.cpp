#include "analysis/year/assessment.hpp"

#include <fmt/format.h>

#include "analysis/year/airing_hours.hpp"
#include "analysis/year/exposure.hpp"
#include "model/gases.hpp"
#include "model/wind_climate.hpp"

namespace airlens::year {
namespace {

using fields::Cover;
using fields::WindYear;

constexpr std::string_view use_whole_year = "use a file with a whole year of measured wind";

/// Few directions miss the angles at which a passage or a corner is worst.
double margin_for(std::size_t directions) {
  return directions >= 12 ? 0.2 : directions >= 8 ? 0.3 : 0.5;
}

WindYear::Sector sector_of(const weather::Rose& rose, std::size_t number, bool converged) {
  const weather::Sector& own = rose.sectors[number];
  WindYear::Sector sector{rose.bearing(number), own.mean_speed(), {}, converged};
  double over = own.hours();
  for (const double speed : WindYear::band_speeds) {
    sector.bands.push_back(over - own.hours_over(speed));
    over = own.hours_over(speed);
  }
  sector.bands.push_back(over);
  return sector;
}

/// The most that a ratio to the wind's speed at its height may really be.
struct SpeedError {
  double margin = 0;
  double open_ground = 0;  ///< the ratio there; steady flow is too calm in wakes by a share of it
  double least = 0;

  double highest(double ratio) const {
    return std::max(ratio + margin * std::max(ratio, open_ground), least);
  }
};

void rate_stations(const weather::Rose& rose, std::span<const weather::Rose> seasons,
                   const model::Wind& wind, const Survey& survey,
                   std::span<const Direction> directions, const base::Progress& progress,
                   WindYear& year) {
  // Air that is led down from the roofs is hardly faster than it was there.
  const double at_roofs =
      model::profile_ratio(wind, std::max(survey.site->tallest, model::nen::height));
  const SpeedError error{year.margin, model::profile_ratio(wind, model::nen::height),
                         year.is_coarse ? (1 + year.margin) * at_roofs : 0};
  const std::vector<double> blank(directions.size());
  Ratios found{blank, blank};
  Ratios highest = found;
  for (std::size_t station = 0; station < survey.stations.size(); ++station) {
    if (station % 1000 == 0) progress.check();
    WindYear::Place place;
    for (std::size_t k = 0; k < directions.size(); ++k) {
      const Direction& own = directions[k];
      place.cover = std::max(place.cover, static_cast<Cover>(own.covers[station]));
      found.felt[k] = year.site_factor * own.felt[station];
      found.mean[k] = year.site_factor * own.mean[station];
      highest.felt[k] = year.site_factor * error.highest(own.felt[station]);
      highest.mean[k] = year.site_factor * error.highest(own.mean[station]);
    }
    if (place.cover == Cover::open) place.exposure = exposure_of(rose, seasons, found, highest);
    if (station < survey.raster.count()) {
      year.ground.push_back(place);
      continue;
    }
    const model::Probe& probe = survey.spots[station - survey.raster.count()];
    year.spots.push_back({probe.name, probe.at, probe.activity, place});
  }
}

std::vector<WindYear::Tap> taps_of(const Survey& survey, std::span<const Direction> directions) {
  std::vector<WindYear::Tap> taps;
  const auto add = [&](const std::string& name, bool is_probe, std::size_t number) {
    WindYear::Tap& tap = taps.emplace_back(WindYear::Tap{name, is_probe});
    for (const Direction& own : directions)
      tap.coefficients.push_back(is_probe ? own.taps[number] : own.links[number].value_or(0));
  };
  for (std::size_t k = 0; k < survey.taps.size(); ++k) add(survey.taps[k].name, true, k);
  for (std::size_t k = 0; survey.building && k < survey.building->links.size(); ++k) {
    if (directions.front().links[k]) add(survey.building->links[k].name, false, k);
  }
  return taps;
}

std::optional<fields::Caveat> doubt_of_weather(const weather::Weather& weather,
                                               const weather::Rose& rose) {
  const auto has_wind = [](const weather::Hour& hour) { return hour.has_wind(); };
  if (auto lack = weather::lack_of_year(weather.hours, has_wind, "wind"))
    return fields::Caveat{std::move(*lack), std::string(use_whole_year)};
  if (rose.calm <= rose.hours / 2) return std::nullopt;
  return fields::Caveat{fmt::format("{:.0f}% of the weather file's hours are calm, which suggests "
                                    "that missing wind was written as 0",
                                    100 * rose.calm / rose.hours),
                        std::string(use_whole_year)};
}

std::optional<fields::Caveat> doubt_of_directions(const WindYear& year,
                                                  std::span<const Direction> directions) {
  std::vector<double> unconverged;
  for (const WindYear::Sector& sector : year.sectors) {
    if (!sector.converged) unconverged.push_back(sector.bearing);
  }
  if (!unconverged.empty()) {
    return fields::Caveat{unconverged.size() == directions.size()
                              ? "the wind converged from no direction"
                              : fmt::format("the wind from {:.4g} degrees did not converge",
                                            fmt::join(unconverged, ", ")),
                          "try another mesh size, or OpenFOAM with more --iterations"};
  }
  for (std::size_t k = 0; k < directions.size(); ++k) {
    if (const auto& fault = directions[k].fault) {
      return fields::Caveat{
          fmt::format("in the wind from {:.4g} degrees {}", year.sectors[k].bearing, fault->cause),
          fault->remedy};
    }
  }
  return std::nullopt;
}

void add_airing(const weather::Weather& weather, const model::Building& building,
                std::span<const Direction> directions, const base::Progress& progress,
                WindYear& year) {
  year.indoor_temperature = model::room_temperature(building.study);
  if (auto lack = weather::lack_of_year(weather.hours, drives_air, "both wind and temperature"))
    year.airing_doubt = {std::move(*lack), "use a file with a whole year of them"};
  if (std::ranges::any_of(weather.hours, drives_air))
    year.spaces = airing_hours(building, directions, weather.hours, year.site_factor, progress);
}

void add_warnings(WindYear& year) {
  const auto add = [&](const std::optional<fields::Caveat>& doubt) {
    if (!doubt) return;
    year.warnings.push_back(
        fmt::format("{}. {}.", base::capitalised(doubt->cause), base::capitalised(doubt->remedy)));
  };
  add(year.weather_doubt ? year.weather_doubt : year.airing_doubt);
  add(year.flow_doubt);
  if (year.is_coarse) {
    year.warnings.emplace_back(
        "The mesh is too coarse for the wind at head height, so the year's maps are only a sketch. "
        "Use a smaller mesh size.");
  }
}

}  // namespace

WindYear assess(const weather::Weather& weather, const model::Wind& wind, const Survey& survey,
                std::span<const Direction> directions, const base::Progress& progress) {
  const weather::Rose rose = weather::make_rose(weather.hours, directions.size());
  WindYear year{.station = weather.station,
                .hours = rose.hours,
                .calm_hours = rose.calm,
                .site_factor = model::site_factor(wind),
                .north = wind.north,
                .activity = wind.activity,
                .margin = margin_for(directions.size()),
                .is_coarse = std::ranges::any_of(directions, &Direction::is_coarse),
                .raster = survey.raster,
                .warnings = weather.notes};
  for (std::size_t k = 0; k < directions.size(); ++k)
    year.sectors.push_back(sector_of(rose, k, directions[k].converged));
  rate_stations(rose, weather::season_roses(weather.hours, directions.size()), wind, survey,
                directions, progress, year);
  year.taps = taps_of(survey, directions);
  year.weather_doubt = doubt_of_weather(weather, rose);
  year.flow_doubt = doubt_of_directions(year, directions);
  if (survey.building) add_airing(weather, *survey.building, directions, progress, year);
  add_warnings(year);
  return year;
}

}  // namespace airlens::year
