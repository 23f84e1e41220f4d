#include "model/wind_climate.hpp"

#include "base/units.hpp"
#include "model/weather/epw.hpp"
#include "model/weather/rose.hpp"

namespace airlens::model {

double profile_ratio(const Wind& wind, double z) {
  return std::log1p(z / wind.roughness) / std::log1p(wind.height / wind.roughness);
}

double site_factor(const Wind& wind) {
  constexpr double blending_height = 60;  // m
  const Wind station{.height = weather::mast_height, .roughness = wind.station_roughness};
  return profile_ratio(station, blending_height) / profile_ratio(wind, blending_height);
}

Vec2 way_from(const Wind& wind, double bearing) {
  const double angle = (bearing + wind.north) * base::degree;
  const auto tidy = [](double part) { return std::round(1e12 * part) / 1e12 + 0.0; };
  return {tidy(-std::sin(angle)), tidy(-std::cos(angle))};
}

void take_prevailing_wind(Wind& wind) {
  if (!awaits_weather(wind)) return;
  const weather::Rose rose =
      weather::make_rose(weather::read_epw(wind.weather).hours, wind.directions);
  const std::size_t sector = rose.prevailing();
  const double speed = site_factor(wind) * rose.sectors[sector].mean_speed();
  wind.velocity =
      std::max(std::round(100 * speed), 2.0) / 100 * way_from(wind, rose.bearing(sector));
}

}  // namespace airlens::model
