#include "capture/room/floor_plan.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "capture/room/inferred_walls.hpp"
#include "capture/room/outline.hpp"
#include "capture/room/partitions.hpp"
#include "capture/room/pillars.hpp"
#include "capture/room/straighten.hpp"

namespace airlens::room {
namespace {

using base::InputError;
using geometry::Ring;

/// The traced outline with straight walls, and then its walled-in holes.
std::vector<Ring> finished(std::vector<Ring> traced, const WallCover& cover,
                           const SurfelCloud& cloud, const Storey& storey) {
  const std::vector<Surfel> upper = wall_surfels(cloud, storey.floor, storey.height());
  for (Ring& ring : traced) {
    // Twice, since walls that the fit moves into one plane leave a needless step between them.
    for (int pass = 0; pass < 2; ++pass)
      ring = fit_to_surfels(straighten(std::move(ring)), upper, Faces::left_of_thin_walls);
  }
  if (traced.empty() || !is_simple(traced[0])) {
    throw InputError("found no floor enclosed by walls; scan all round the room");
  }
  std::vector<Ring> rings{make_room(traced[0], {}, storey.height()).outline};
  const auto is_wall = [&](const geometry::Segment& side) {
    return cover.at(side).reaches_ceiling();
  };
  // Small holes are left to find_pillars(), which fits them better.
  for (const Ring& hole : std::span(traced).subspan(1)) {
    const auto sides = geometry::edges_of(hole);
    if (-geometry::signed_area(hole) > 1 && is_simple(hole) &&
        2 * std::ranges::count_if(sides, is_wall) > std::ssize(sides) &&
        stands_free(hole, geometry::edges_of(rings))) {
      rings.push_back(hole);
    }
  }
  return rings;
}

void check_enclosure(const Ring& outline, const WallCover& cover, const Footprint& footprint,
                     std::vector<std::string>& warnings) {
  double length = 0;
  double seen = 0;
  for (const geometry::Segment& edge : geometry::edges_of(outline)) {
    length += edge.length();
    seen += cover.seen_length(edge).any;
  }
  const double area = geometry::signed_area(outline);
  const bool is_nook = area < std::max(1.0, 0.25 * footprint.area);
  if (seen < (is_nook ? 0.8 : 0.35) * length) {
    throw InputError("the scan shows too few walls to enclose a room; scan all round the room");
  }
  if (seen < 0.6 * length) {
    warnings.push_back(
        fmt::format("The scan shows only {:.0f}% of the walls, so this may be part of an open "
                    "space, not a room.",
                    100 * seen / length));
  }
  if (area < 0.85 * footprint.area) {
    warnings.push_back(fmt::format(
        "The walls enclose only {} of the {} m2 of floor that can be reached. Check the corners.",
        base::rounded(area), base::rounded(footprint.area)));
  }
}

}  // namespace

FloorPlan find_floor_plan(const SurfelCloud& cloud, std::span<const PlanarRegion> planes,
                          const Storey& storey, std::optional<Vec3> inside, Measure measure,
                          std::optional<Vec2> found_before, Parting parting) {
  const std::vector<WallLine> walls = find_wall_lines(cloud, planes, storey, parting);
  const WallCover cover(walls, cloud, storey);
  const std::optional<Vec2> spot = inside ? std::optional(plan(*inside)) : std::nullopt;
  auto footprint =
      find_footprint(cloud, planes, walls, storey, spot ? spot : found_before, measure);
  if (!footprint && found_before)
    footprint = find_footprint(cloud, planes, walls, storey, spot, measure);
  if (!footprint) {
    throw InputError(
        "{}", inside ? "`inside` is in no room of the scan; give it in the file's own coordinates"
                     : "found no floor enclosed by walls; scan all round the room");
  }
  std::vector<Ring> rings = finished(trace_outline(cover, *footprint, spot), cover, cloud, storey);
  FloorPlan result{.spot = footprint->spot, .walls = walls};
  check_enclosure(rings[0], cover, *footprint, result.warnings);
  const std::vector<InferredWall> inferred = find_inferred_walls(rings[0], cover, cloud, storey);
  rings = cut_out_partitions(std::move(rings), walls, cloud, storey);
  result.room =
      make_room(rings[0], {rings.begin() + 1, rings.end()}, storey.height(), storey.floor);
  for (const InferredWall& wall : inferred) {
    result.room.inferred_walls.push_back(wall.stretch);
    result.warnings.push_back(wall.warning());
  }
  if (spot && !geometry::encloses(result.room.walls(), *spot) &&
      geometry::distance(result.room.walls(), *spot) > 0.3) {
    throw InputError("the scan shows no walls round `inside`; scan all round that room");
  }
  const double hole_area = geometry::signed_area(result.room.outline) - result.room.floor_area();
  if (!inside && footprint->area_of_other_rooms > hole_area) {
    result.warnings.emplace_back(
        "The scan holds several rooms, and the largest was taken. Give `inside` for another.");
  }
  return result;
}

}  // namespace airlens::room
