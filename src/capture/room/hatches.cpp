#include "capture/room/hatches.hpp"

#include "capture/room/raster.hpp"
#include "capture/room/shared_walls.hpp"
#include "capture/room/wall_lines.hpp"

namespace airlens::room {
namespace {

/// Along the wall, and above its floor.
std::vector<geometry::Bounds> hatches_in(const WallPiece& piece, std::span<const Surfel> surfels,
                                         double spacing) {
  const Line line = line_of(piece.face);
  const Vec2 size{piece.face.length(), piece.ceiling - piece.floor};
  const Raster raster({{}, size}, spacing / 2);
  Raster::Mask mask(raster.cell_count());
  for (const Surfel& surfel : surfels) {
    const double depth = -line.offset(plan(surfel.position));
    const auto cell =
        raster.cell_at({line.along(plan(surfel.position)), surfel.position.z - piece.floor});
    if (cell && depth > -0.1 && depth < piece.thickness + 0.1) mask[*cell] = true;
  }
  mask = raster.closed(std::move(mask), 3);
  mask.flip();
  std::vector<geometry::Bounds> found;
  for (const auto& cells : raster.components(std::move(mask))) {
    const double area = static_cast<double>(cells.size()) * raster.cell_area();
    if (area < 0.2) break;
    geometry::Bounds hole;
    for (const std::size_t cell : cells) hole.include(raster.centre(cell));
    hole = hole.grown(raster.cell_size() / 2);
    if (hole.low.y > 0.3 && area > 0.88 * hole.size().x * hole.size().y) found.push_back(hole);
  }
  return found;
}

}  // namespace

std::vector<Doorway> find_hatches(std::span<const Space> spaces, const SurfelCloud& cloud) {
  std::vector<Doorway> hatches;
  for (std::size_t from = 0; from < spaces.size(); ++from) {
    const std::vector<Surfel> near = surfels_near(spaces[from].room, cloud);
    for (const auto& [to, pieces] : shared_walls(spaces, from)) {
      for (const WallPiece& piece : pieces) {
        const Line line = line_of(piece.face);
        for (const geometry::Bounds& hole : hatches_in(piece, near, cloud.spacing)) {
          const Vec2 middle =
              line.at(hole.centre().x) - piece.thickness / 2 * left_of(line.direction);
          hatches.push_back({.kind = scan::OpeningKind::window,
                             .centre = at_height(middle, piece.floor + hole.centre().y),
                             .size = hole.size(),
                             .is_open = false,
                             .from = from,
                             .to = to});
        }
      }
    }
  }
  return hatches;
}

}  // namespace airlens::room
