#include "model/outdoor_site.hpp"

#include <fmt/ranges.h>

#include "base/text.hpp"
#include "capture/room/frontal_area.hpp"
#include "capture/room/triangle_solid.hpp"

namespace airlens::model {
namespace {

constexpr double widest_box = 1e4;  // m, as for any room

/// Bounds whose x runs downwind, and whose y runs to the wind's left.
class WindBounds {
 public:
  WindBounds(Vec2 wind, Vec2 origin) : along_(normalized(wind)), origin_(origin) {}

  /// With `room` to spare on every side.
  void include(Vec2 point, double room = 0) {
    const Vec2 turned{dot(along_, point - origin_), cross(along_, point - origin_)};
    bounds_.include(turned - Vec2{room, room});
    bounds_.include(turned + Vec2{room, room});
  }

  void widen(double upwind, double downwind, double side) {
    bounds_ = {bounds_.low - Vec2{upwind, side}, bounds_.high + Vec2{downwind, side}};
  }

  double width() const { return bounds_.size().y; }

  geometry::Ring outline() const {
    geometry::Ring corners = bounds_.corners();
    for (Vec2& corner : corners) corner = origin_ + corner.x * along_ + corner.y * left_of(along_);
    return corners;
  }

 private:
  Vec2 along_;
  Vec2 origin_;
  geometry::Bounds bounds_;
};

/// The box, and the share of its cross-section that the buildings hide.
std::pair<room::Room, double> wind_tunnel(const SiteSurvey& survey, const Outdoors& settings) {
  const scan::Scan& buildings = survey.buildings.surface;
  const std::optional<room::Landscape>& land = survey.land;
  const double floor_z = survey.buildings.ground_z;
  WindBounds bounds(settings.wind.velocity, plan(buildings.vertices.front()));
  for (const Vec3 vertex : buildings.vertices) bounds.include(plan(vertex));
  double unit = survey.buildings.top_z - floor_z;
  const geometry::Ring surveyed = land ? land->surveyed.corners() : geometry::Ring{};
  if (land) unit = std::max(unit, std::ranges::max(land->terrain.heights) - floor_z);
  for (const Vec2 corner : surveyed) bounds.include(corner);
  const auto [upwind, downwind, side, above] = settings.margins;
  bounds.widen(unit * upwind, unit * downwind, unit * side);
  for (const Vec2 corner : surveyed)  // The walls stand on the plain, whatever the margins.
    bounds.include(corner, land->blend + 2 * land->terrain.spacing + unit);
  double height = (1 + above) * unit;
  const double sunk = land ? land->plain_z - floor_z : 0;
  const double hidden = room::frontal_area(buildings, normalized(settings.wind.velocity),
                                           land ? &land->terrain : nullptr);
  const auto blockage = [&] { return hidden / (bounds.width() * (height - sunk)); };
  if (settings.margins == Outdoors::usual_margins && blockage() > max_blockage) {
    // Each side and the top move out alike: (width + 2 more) (air + more) = the section needed.
    const double half = bounds.width() / 2;
    const double air = height - sunk;
    const double more =
        (std::sqrt((half - air) * (half - air) + 2 * hidden / max_blockage) - half - air) / 2;
    bounds.widen(0, 0, more + room::min_gap);
    height += more + room::min_gap;
  }
  geometry::Ring outline = bounds.outline();
  if (const double across = norm(geometry::bounds_of(outline).size()); across > widest_box) {
    throw base::InputError(
        "with its margins the site is {} m across, and the limit is {} m; cut out a smaller part, "
        "check `unit`, or give smaller `margins`",
        base::rounded(across), widest_box);
  }
  return {room::make_room(std::move(outline), {}, height, floor_z), blockage()};
}

void warn_of_margins(const std::array<double, 4>& margins, double blockage, Warnings& warnings) {
  const auto [upwind, downwind, side, above] = margins;
  std::vector<std::string> faults;
  if (blockage > max_blockage)
    faults.push_back(
        fmt::format("the buildings block {:.1f}% of it, not at most 3%", 100 * blockage));
  if (side < 5) faults.push_back(fmt::format("it has {:g} heights at the sides, not 5", side));
  if (above < 5) faults.push_back(fmt::format("it has {:g} heights above, not 5", above));
  if (downwind < 10)
    faults.push_back(fmt::format("it has {:g} heights downwind, not 10", downwind));
  if (faults.empty()) return;
  warnings.push_back(
      fmt::format("The wind's box is smaller than the COST 732 and AIJ guidelines ask: {}. Speeds "
                  "and pressures "
                  "may be off; remove `margins`.",
                  fmt::join(faults, "; ")));
}

}  // namespace

room::Room box_in_wind(std::span<const Vec3> points, Vec2 wind,
                       const std::array<double, 4>& margins) {
  WindBounds bounds(wind, plan(points.front()));
  for (const Vec3 point : points) bounds.include(plan(point));
  const auto [lowest, highest] = std::ranges::minmax(points, {}, &Vec3::z);
  const double height = highest.z - lowest.z;
  const auto [upwind, downwind, side, above] = margins;
  bounds.widen(height * upwind, height * downwind, height * side);
  return room::make_room(bounds.outline(), {}, (1 + above) * height, lowest.z);
}

Site make_site(scan::Scan model, const Outdoors& settings) {
  return make_site(survey_site({std::move(model)}, std::nullopt, settings), settings);
}

Site make_site(SiteSurvey survey, const Outdoors& settings) {
  if (!(norm(settings.wind.velocity) > 0)) {
    throw base::InputError(
        "wind.velocity: the box is turned into the wind, which has no direction here; give one, "
        "such as velocity = [5, 0]");
  }
  auto [room, blockage] =
      base::in_context("buildings", [&] { return wind_tunnel(survey, settings); });
  Warnings warnings = std::move(survey.warnings);
  warn_of_margins(settings.margins, blockage, warnings);
  room.furniture = survey.buildings.surface;
  room.solid = room::solid_within(std::move(survey.buildings));
  if (survey.land) room.terrain = std::make_shared<room::Terrain>(std::move(survey.land->terrain));
  using enum SurfaceKind;
  return {.room = std::move(room),
          .warnings = std::move(warnings),
          .patches = {{"ground", ground},
                      {"sky", sky},
                      {"right", symmetry},
                      {"downwind", outlet},
                      {"left", symmetry},
                      {"upwind", inlet}},
          .solids = "buildings",
          .wind = settings.wind,
          .tallest = survey.tallest,
          .blockage = blockage};
}

std::string describe_wind(const Wind& wind) {
  const Vec2 way = normalized(wind.velocity);
  return fmt::format("{:.3g} m/s at a height of {:.4g} m, along ({:.2g}, {:.2g})",
                     norm(wind.velocity), wind.height, way.x + 0.0, way.y + 0.0);
}

}  // namespace airlens::model
