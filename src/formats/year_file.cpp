// Every later release must read what this one writes. What follows the known members is skipped.
#include "formats/year_file.hpp"

#include "formats/result_format_2.hpp"
#include "formats/stamped_file.hpp"

namespace airlens::formats {
namespace binary {

using Year = fields::WindYear;

void lay_out(auto& io, OneOf<model::Activity> auto& a) { io(Choice{a, model::Activity::walking}); }
void lay_out(auto& io, OneOf<Year::Tap> auto& t) { io(t.name, t.is_probe, t.coefficients); }
void lay_out(auto& io, OneOf<Year::AiredHours> auto& h) { io(h.all, h.enough, h.sure); }

void lay_out(auto& io, OneOf<fields::WindRating> auto& r) {
  io(r.comfort_speed, r.unsafe, r.nuisance, r.danger);
}

void lay_out(auto& io, OneOf<Year::Place> auto& p) {
  io(Choice{p.cover, fields::Cover::built});
  if (p.cover == fields::Cover::open)
    io(p.exposure.counted, p.exposure.unsafe_fitted, p.exposure.at_worst);
}

void lay_out(auto& io, OneOf<Year::Spot> auto& s) { io(s.name, s.at, s.activity, s.place); }

void lay_out(auto& io, OneOf<Year::Sector> auto& s) {
  io(s.bearing, s.mean_speed, s.bands, s.converged);
}

void lay_out(auto& io, OneOf<Year::AiredSpace> auto& s) {
  io(s.name, s.required, s.source, s.median, s.low, s.months);
}

void lay_out(auto& io, OneOf<Year> auto& y) {
  io(y.station, y.hours, y.calm_hours, y.site_factor, y.north, y.activity, y.margin, y.is_coarse,
     y.sectors, y.raster.corner, y.raster.spacing, y.raster.columns, y.raster.rows, y.ground,
     y.spots, y.taps, y.spaces, y.indoor_temperature, y.weather_doubt, y.airing_doubt, y.flow_doubt,
     y.warnings);
}

}  // namespace binary

namespace {

constexpr std::string_view year_kind = "Airlens year 1";

bool is_whole_year(const fields::WindYear& year) {
  using fields::WindYear;
  const auto has_bands = [](const WindYear::Sector& sector) {
    return sector.bands.size() == WindYear::band_speeds.size() + 1 && sector.hours() >= 0;
  };
  const auto has_sectors = [&](const WindYear::Tap& tap) {
    return tap.coefficients.size() == year.sectors.size();
  };
  const auto has_months = [](const WindYear::AiredSpace& one) { return one.months.size() == 12; };
  const fields::GroundRaster& raster = year.raster;
  return year.hours > 0 && !year.sectors.empty() && raster.spacing > 0 && !year.ground.empty() &&
         std::max(raster.columns, raster.rows) <= year.ground.size() &&
         raster.count() == year.ground.size() && std::ranges::all_of(year.sectors, has_bands) &&
         std::ranges::all_of(year.taps, has_sectors) &&
         std::ranges::all_of(year.spaces, has_months);
}

}  // namespace

std::string format_year_file(const fields::WindYear& year, std::string_view solved_case) {
  binary::Writer out;
  out(year);
  return format_stamped(year_kind, solved_case, out.bytes());
}

std::shared_ptr<const fields::WindYear> parse_year_file(std::string_view bytes,
                                                        std::string_view solved_case) {
  const std::optional<std::string> body = parse_stamped(bytes, year_kind, solved_case);
  if (!body) return nullptr;
  auto year = binary::Reader(*body).next<fields::WindYear>();
  binary::require(is_whole_year(year));
  return std::make_shared<const fields::WindYear>(std::move(year));
}

}  // namespace airlens::formats
