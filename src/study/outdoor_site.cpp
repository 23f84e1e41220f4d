#include "study/outdoor_site.hpp"

#include "core/text.hpp"
#include "room/triangle_solid.hpp"

namespace airlens::study {
namespace {

constexpr double tallest_building = 1000;  // m

room::Shells buildings_in(scan::Scan model, const Outdoors& settings) {
  if (model.triangles.empty())
    throw core::InputError("it holds points but no triangles; give the buildings as a mesh");
  const room::ScanFrame frame{room::direction_of(settings.up), settings.unit};
  for (Vec3& vertex : model.vertices) vertex = frame.to_room(vertex);
  room::Shells buildings = room::find_shells(model);
  if (buildings.surface.triangles.empty())
    throw core::InputError("nothing in it stands above the ground; check `up` and `unit`");
  if (const double height = buildings.top_z - buildings.ground_z; height > tallest_building) {
    throw core::InputError("the buildings are {} m high, and the limit is {} m; check `unit`",
                           core::rounded(height), tallest_building);
  }
  return buildings;
}

/// The margins are in heights of the points' span.
room::Room box_in_wind(std::span<const Vec3> points, Vec2 wind,
                       const std::array<double, 4>& margins) {
  const Vec2 along = normalized(wind);
  const Vec2 origin = plan(points.front());
  core::Bounds bounds;  // Downwind, and to its left.
  for (const Vec3 point : points)
    bounds.include({dot(along, plan(point) - origin), cross(along, plan(point) - origin)});
  const auto [lowest, highest] = std::ranges::minmax(points, {}, &Vec3::z);
  const double height = highest.z - lowest.z;
  const auto [upwind, downwind, side, above] = margins;
  core::Ring outline = core::Bounds{bounds.low - height * Vec2{upwind, side},
                                    bounds.high + height * Vec2{downwind, side}}
                           .corners();
  for (Vec2& corner : outline) corner = origin + corner.x * along + corner.y * left_of(along);
  return room::make_room(std::move(outline), {}, (1 + above) * height, lowest.z);
}

}  // namespace

Site make_site(scan::Scan model, const Outdoors& settings) {
  room::Shells buildings = buildings_in(std::move(model), settings);
  room::Room room = core::in_context("with its margins", [&] {
    return box_in_wind(buildings.surface.vertices, settings.wind, settings.margins);
  });
  room.furniture = buildings.surface;
  room.solid = room::solid_within(std::move(buildings));
  return {std::move(room)};
}

room::Room region_of_interest(const Case& study, const room::Room& room) {
  const Outdoors* outdoors = study.outdoors();
  if (outdoors == nullptr) return room;
  const room::Room wake = box_in_wind(room.furniture.vertices, outdoors->wind, {1, 4, 1, 0.7});
  std::vector<Vec3> points;
  for (const Vec2 corner : wake.outline) {
    points.insert(points.end(),
                  {at_height(corner, wake.floor_z), at_height(corner, wake.ceiling_z())});
  }
  const auto add = [&](Vec3 point) {
    const double clear = wake.height / 5;
    for (const Vec2 offset : core::Bounds{{-clear, -clear}, {clear, clear}}.corners())
      points.push_back(at_height(plan(point) + offset, std::max(point.z, room.floor_z) + clear));
  };
  for (const Source& source : study.sources) add(source.at);
  for (const Occupant& occupant : study.occupants) add(occupant.at);
  for (const Probe& probe : study.probes) add(probe.at);
  for (const room::Box& box : study.obstacles) {
    for (const Vec2 corner : core::Bounds{plan(box.low), plan(box.high)}.corners())
      add(at_height(corner, box.high.z));
  }
  for (Vec3& point : points) {  // Back into the site, whose walls are square to each other.
    point.z = std::min(point.z, room.ceiling_z());
    for (const core::Segment& wall : room.walls()) {
      const Vec2 inward = left_of(wall.direction());
      point += at_height(std::max(dot(inward, wall.from - plan(point)), 0.0) * inward, 0);
    }
  }
  return box_in_wind(points, outdoors->wind, {});
}

}  // namespace airlens::study
