#include "capture/room/draft.hpp"

namespace airlens::room {

Excerpt excerpt_of(const SurfelCloud& cloud, std::span<const PlanarRegion> planes,
                   const geometry::Bounds& bounds, double low, double high) {
  constexpr Index dropped = std::numeric_limits<Index>::max();
  Excerpt part{{cloud.spacing}};
  std::vector<Index> renumbered(cloud.surfels.size(), dropped);
  for (std::size_t i = 0; i < renumbered.size(); ++i) {
    const Vec3 p = cloud.surfels[i].position;
    if (!(p.z > low && p.z < high && lies_over(bounds, plan(p)))) continue;
    renumbered[i] = static_cast<Index>(part.cloud.surfels.size());
    part.cloud.surfels.push_back(cloud.surfels[i]);
  }
  for (const PlanarRegion& region : planes) {
    PlanarRegion kept;
    for (const std::size_t i : region) {
      if (renumbered[i] != dropped) kept.push_back(renumbered[i]);
    }
    if (!kept.empty()) part.planes.push_back(std::move(kept));
  }
  return part;
}

Draft draft_of(FloorPlan plan, const SurfelCloud& cloud, const Storey& storey) {
  Draft draft{std::move(plan.room), storey, std::move(plan.walls)};
  draft.wall_share = wall_share_of(draft.room, WallCover(draft.walls, cloud, storey));
  return draft;
}

double wall_share_of(const Room& room, const WallCover& cover) {
  double length = 0;
  double seen = 0;
  for (const geometry::Segment& edge : geometry::edges_of(room.outline)) {
    length += edge.length();
    seen += cover.seen_length(edge).any;
  }
  return seen / length;
}

}  // namespace airlens::room
