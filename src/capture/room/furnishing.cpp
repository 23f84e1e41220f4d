#include "capture/room/furnishing.hpp"

#include "capture/cloud/surface.hpp"
#include "capture/room/ceiling.hpp"
#include "capture/room/occupancy.hpp"
#include "capture/room/pillars.hpp"
#include "capture/room/straighten.hpp"

namespace airlens::room {
namespace {

/// The triangles that stand clear of the prism's own surfaces.
scan::Scan furniture_in(const scan::Scan& scan, const Room& room) {
  constexpr double clearance = 0.06;  // m
  const auto walls = room.walls();
  const auto stands_clear = [&](Vec3 point) {
    return point.z > room.floor_z + clearance && point.z < room.ceiling_z() - clearance &&
           geometry::encloses(walls, plan(point)) &&
           geometry::distance(walls, plan(point)) > clearance;
  };
  constexpr Index unused = std::numeric_limits<Index>::max();
  std::vector<Index> renumbered(scan.vertices.size(), unused);
  scan::Scan furniture;
  for (scan::Triangle triangle : scan.triangles) {
    if (!stands_clear(scan.centre(triangle))) continue;
    for (Index& vertex : triangle) {
      if (renumbered[vertex] == unused) {
        renumbered[vertex] = static_cast<Index>(furniture.vertices.size());
        furniture.vertices.push_back(scan.vertices[vertex]);
      }
      vertex = renumbered[vertex];
    }
    furniture.triangles.push_back(triangle);
  }
  return furniture;
}

/// The surface of the points that lie in or just around the room.
scan::Scan surface_around(const Room& room, double top, std::span<const Vec3> points,
                          const base::Progress& progress) {
  constexpr double margin = 0.25;  // m
  const geometry::Bounds bounds = geometry::bounds_of(room.outline).grown(margin);
  std::vector<Vec3> near;
  std::ranges::copy_if(points, std::back_inserter(near), [&](Vec3 p) {
    return lies_over(bounds, plan(p)) && p.z >= room.floor_z - margin && p.z <= top + margin;
  });
  return cloud::surface_of(near, progress);
}

void refit_walls(Room& room, const SurfelCloud& cloud) {
  std::vector<geometry::Ring> rings = room.holes;
  rings.push_back(fit_to_surfels(room.outline, wall_surfels(cloud, room.floor_z, room.height),
                                 Faces::left_of_thin_walls));
  if (are_simple(rings)) room.outline = rings.back();
}

}  // namespace

std::vector<Storey> storeys_within(const SurfelCloud& cloud, const Room& room) {
  const auto walls = room.walls();
  const auto within = cloud.where([&](const Surfel& surfel) {
    const Vec2 point = plan(surfel.position);
    return geometry::encloses(walls, point) ||
           (surfel.is_upright() && geometry::distance(walls, point) < 0.08);
  });
  return find_storeys(within);
}

Storey remeasured(const Storey& storey, const SurfelCloud& cloud, const Room& room) {
  return choose_storey(storeys_within(cloud, room), (storey.floor + storey.ceiling) / 2)
      .value_or(storey);
}

std::optional<CloseUp> look_closer(const Survey& survey, Room& room, Storey& storey,
                                   const base::Progress& progress) {
  if (survey.points.empty() || survey.area <= 15 * room.floor_area()) return std::nullopt;
  const auto ceiling = find_ceiling(survey.cloud, room, storey.floor_above);
  const bool rises = ceiling && ceiling->high > room.height + 0.2;
  CloseUp close{surface_around(room, rises ? room.floor_z + ceiling->high : room.ceiling_z(),
                               survey.points, progress)};
  close.cloud = surfels_of(close.surface);
  refit_walls(room, close.cloud);
  const Storey finer = remeasured(storey, close.cloud, room);
  storey.floor = finer.floor;
  storey.ceiling = finer.ceiling;
  return close;
}

Furnished furnish(const scan::Scan& surface, const SurfelCloud& cloud, Room bare,
                  const Storey& storey, const base::Progress& progress) {
  std::ranges::copy(find_pillars(cloud, bare, storey), std::back_inserter(bare.holes));
  Furnished result{make_room(bare.outline, bare.holes, storey.height(), storey.floor)};
  Room& room = result.room;
  room.inferred_walls = std::move(bare.inferred_walls);
  const auto ceiling = find_ceiling(cloud, room, storey.floor_above);
  result.slopes = ceiling && (std::abs(ceiling->mean / storey.height() - 1) > 0.025 ||
                              ceiling->mean_above > 0.01 * storey.height());
  if (result.slopes) room.height = std::max(ceiling->high, storey.height());
  room.furniture = furniture_in(surface, room);
  room.solid = find_furniture(surface, room, progress);
  // Light gets through the gaps between a cloud's points, and a deep space over the ceiling then
  // passes for air.
  if (ceiling && room.air_volume() > 1.015 * ceiling->mean * room.floor_area())
    room.solid = find_furniture(surface, room, progress, &*ceiling);
  if (!storey.ceiling_seen && !ceiling)
    result.unseen.emplace_back("The scan shows no ceiling, so it was put where the walls end.");
  if (!storey.floor_seen)
    result.unseen.emplace_back("The scan shows no floor, so it was put where the walls end.");
  return result;
}

}  // namespace airlens::room
