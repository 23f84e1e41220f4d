#include "capture/room/shared_walls.hpp"

#include "capture/room/joining.hpp"
#include "capture/room/overlap.hpp"
#include "capture/room/raster.hpp"
#include "capture/room/wall_lines.hpp"

namespace airlens::room {
namespace {

/// The stretch of `mine` that has `theirs` as its other face.
std::optional<WallPiece> common_wall(const geometry::Segment& mine,
                                     const geometry::Segment& theirs) {
  if (dot(mine.direction(), theirs.direction()) > -0.9) return std::nullopt;
  const Line line = line_of(mine);
  const double from = std::max(line.along(theirs.to), 0.0);
  const double to = std::min(line.along(theirs.from), mine.length());
  if (to - from < 0.12) return std::nullopt;
  const double thickness = -line.offset(theirs.nearest(line.at((from + to) / 2)));
  if (thickness < -0.02 || thickness > thickest_wall + 0.05) return std::nullopt;
  return WallPiece{{line.at(from), line.at(to)}, std::max(thickness, 0.0)};
}

}  // namespace

std::vector<SharedWalls> shared_walls(std::span<const Space> spaces, std::size_t from) {
  const Room& room = spaces[from].room;
  std::vector<SharedWalls> found;
  for (std::size_t to = from + 1; to < spaces.size(); ++to) {
    const Room& other = spaces[to].room;
    if (shared_height(room, other) < 1.5 || !are_near(room, other, thickest_wall + 0.05)) continue;
    SharedWalls& shared = found.emplace_back(SharedWalls{to});
    const std::vector<geometry::Segment> other_faces = other.walls();
    for (const geometry::Segment& mine : room.walls()) {
      for (const geometry::Segment& theirs : other_faces) {
        auto piece = common_wall(mine, theirs);
        if (!piece) continue;
        piece->floor = std::max(room.floor_z, other.floor_z);
        piece->ceiling = std::min(room.ceiling_z(), other.ceiling_z());
        piece->drops = {piece->floor - room.floor_z, piece->floor - other.floor_z};
        shared.pieces.push_back(*piece);
      }
    }
  }
  return found;
}

std::vector<Surfel> surfels_near(const Room& room, const SurfelCloud& cloud) {
  const geometry::Bounds near = geometry::bounds_of(room.outline).grown(thickest_wall + 0.7);
  return cloud.where([&](const Surfel& surfel) {
    const Vec3 p = surfel.position;
    return p.z > room.floor_z - 0.5 && p.z < room.ceiling_z() && lies_over(near, plan(p));
  });
}

}  // namespace airlens::room
