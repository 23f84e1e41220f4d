#include "model/outdoor_site.hpp"

#include "base/text.hpp"
#include "capture/room/triangle_solid.hpp"

namespace airlens::model {
namespace {

constexpr double tallest_building = 1000;  // m

room::Shells buildings_in(scan::Scan model, const Outdoors& settings) {
  if (model.triangles.empty())
    throw base::InputError("it holds points but no triangles; give the buildings as a mesh");
  const room::ScanFrame frame{room::direction_of(settings.up), settings.unit};
  for (Vec3& vertex : model.vertices) vertex = frame.to_room(vertex);
  room::Shells buildings = room::find_shells(model);
  if (buildings.surface.triangles.empty())
    throw base::InputError("nothing in it stands above the ground; check `up` and `unit`");
  if (const double height = buildings.top_z - buildings.ground_z; height > tallest_building) {
    throw base::InputError("the buildings are {} m high, and the limit is {} m; check `unit`",
                           base::rounded(height), tallest_building);
  }
  return buildings;
}

}  // namespace

room::Room box_in_wind(std::span<const Vec3> points, Vec2 wind,
                       const std::array<double, 4>& margins) {
  const Vec2 along = normalized(wind);
  const Vec2 origin = plan(points.front());
  geometry::Bounds bounds;  // Downwind, and to its left.
  for (const Vec3 point : points)
    bounds.include({dot(along, plan(point) - origin), cross(along, plan(point) - origin)});
  const auto [lowest, highest] = std::ranges::minmax(points, {}, &Vec3::z);
  const double height = highest.z - lowest.z;
  const auto [upwind, downwind, side, above] = margins;
  geometry::Ring outline = geometry::Bounds{bounds.low - height * Vec2{upwind, side},
                                            bounds.high + height * Vec2{downwind, side}}
                               .corners();
  for (Vec2& corner : outline) corner = origin + corner.x * along + corner.y * left_of(along);
  return room::make_room(std::move(outline), {}, (1 + above) * height, lowest.z);
}

Site make_site(scan::Scan model, const Outdoors& settings) {
  Warnings warnings = model.notes;
  const auto stated = room::stated_frame(model.stated);
  if (const auto up = model.stated.up; up && *up != room::direction_of(settings.up)) {
    warnings.push_back(fmt::format(
        "The buildings' file says that up is {0}, but they were read with {1} up. If they lie on "
        "their side, set `up = \"{0}\"` under [room].",
        room::ScanFrame{*up}.up_name(), room::axis_names[settings.up]));
  }
  if (stated && stated->unit != settings.unit) {
    warnings.push_back(
        fmt::format("The buildings' file says that its unit is {}, but they were read in {}.",
                    room::unit_names[stated->unit], room::unit_names[settings.unit]));
  }
  room::Shells buildings = buildings_in(std::move(model), settings);
  room::Room room = base::in_context("with its margins", [&] {
    return box_in_wind(buildings.surface.vertices, settings.wind.velocity, settings.margins);
  });
  const double tallest = buildings.top_z - buildings.ground_z;
  room.furniture = buildings.surface;
  room.solid = room::solid_within(std::move(buildings));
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
          .tallest = tallest};
}

std::string describe_wind(const Wind& wind) {
  const Vec2 way = normalized(wind.velocity);
  return fmt::format("{:.3g} m/s at a height of {:.4g} m, along ({:.2g}, {:.2g})",
                     norm(wind.velocity), wind.height, way.x + 0.0, way.y + 0.0);
}

}  // namespace airlens::model
