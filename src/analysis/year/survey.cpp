#include "analysis/year/survey.hpp"

#include "base/file_access.hpp"
#include "model/decoupling.hpp"
#include "model/wind_climate.hpp"

namespace airlens::year {
namespace {

constexpr double most_squares = 62'500;
constexpr double over_head = 2.5;  // m; a lower probe stands for a person under it
constexpr double hair = 0.05;      // m

/// The buildings, and twice the height of the tallest all round.
fields::GroundRaster raster_round(const model::Case& sealed, const model::Site& site) {
  geometry::Bounds bounds;
  for (const Vec3 vertex : site.room.furniture.vertices) bounds.include(plan(vertex));
  for (const room::Box& box : sealed.obstacles) {
    bounds.include(plan(box.low));
    bounds.include(plan(box.high));
  }
  bounds = bounds.grown(2 * site.tallest);
  const Vec2 size = bounds.size();
  const double spacing = *base::parse_number(base::rounded(
      std::max(std::min(0.5, site.tallest / 12), std::sqrt(size.x * size.y / most_squares)), 2));
  const auto count = [&](double length) {
    return static_cast<std::size_t>(std::ceil(length / spacing - 1e-6));
  };
  return {bounds.low, spacing, count(size.x), count(size.y)};
}

Station standing_on(Vec2 place, double floor) {
  return {at_height(place, floor + model::lawson::height),
          at_height(place, floor + model::nen::height)};
}

/// Without an activity a probe on a wall or off the ground is only a pressure tap.
std::optional<Station> station_of(const model::Probe& probe, const room::Room& room) {
  const Vec2 place = plan(probe.at);
  const double ground = room.ground_z(place);
  const Vec3 start = probe.at + Vec3{0, 0, hair};
  const bool is_low = probe.at.z <= ground + over_head;
  if (!probe.activity &&
      (!is_low || room.solid->contains(start) || room.solid->has_surface_near(start, 2 * hair)))
    return std::nullopt;
  if (room.solid->contains(start)) return Station{start, start};
  const Vec3 end = at_height(place, std::max(start.z - over_head, ground + hair / 2));
  if (const auto roof = room.solid->first_hit(start, end))
    return standing_on(place, start.z + roof->share * (end.z - start.z));
  return is_low ? standing_on(place, ground) : Station{probe.at, probe.at};
}

void add_probes(Survey& survey, std::span<const model::Probe> probes) {
  constexpr double on_facade = 0.1;  // m
  const room::Solid& solid = *survey.site->room.solid;
  for (const model::Probe& probe : probes) {
    if (!solid.contains(probe.at) || solid.has_surface_near(probe.at, on_facade))
      survey.taps.push_back(probe);
    if (const std::optional<Station> station = station_of(probe, survey.site->room)) {
      survey.spots.push_back(probe);
      survey.stations.push_back(*station);
    }
  }
}

}  // namespace

void check_unchanged(const Survey& survey) {
  for (const auto& [path, checksum] : survey.files) {
    if (base::checksum_of(path) != checksum)
      throw base::InputError("{} was changed during the run; run the case again", path.string());
  }
}

model::Case direction_case(model::Case sealed, const model::Wind& wind, double bearing) {
  constexpr double speed = 5;  // m/s
  sealed.open_air()->wind.velocity = speed * model::way_from(wind, bearing);
  return sealed;
}

Survey make_survey(const model::Case& study, const base::Progress& progress) {
  Survey survey{.sealed = direction_case(model::sealed_case(study), study.open_air()->wind, 0),
                .placement = model::placement_of(study)};
  {
    const base::ReadLog log;
    survey.site = std::make_shared<const model::Site>(model::with_obstacles(
        model::make_site(survey.sealed.room, progress), survey.sealed.obstacles));
    for (const std::filesystem::path& file : log.paths)
      survey.files.push_back({file, base::checksum_of(file).value_or(base::Checksum{})});
  }
  survey.raster = raster_round(survey.sealed, *survey.site);
  survey.stations.reserve(survey.raster.count());
  for (std::size_t square = 0; square < survey.raster.count(); ++square) {
    const Vec2 place = survey.raster.centre(square);
    survey.stations.push_back(standing_on(place, survey.site->room.ground_z(place)));
  }
  if (!study.surroundings) add_probes(survey, study.probes);  // Otherwise they are in the room.
  if (model::has_rooms_in_wind(study))
    survey.building = model::make_building(model::indoor_case(study), nullptr, progress);
  return survey;
}

}  // namespace airlens::year
