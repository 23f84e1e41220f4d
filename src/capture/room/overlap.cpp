#include "capture/room/overlap.hpp"

#include "capture/room/arrangement.hpp"

namespace airlens::room {
namespace {

using geometry::Ring;
using geometry::Segment;

constexpr double berth = 0.005;  // m

/// The ring moved by `way` (m) to its right, which is out of the air.
Ring moved_out(const Ring& ring, double way) {
  const std::vector<Segment> edges = geometry::edges_of(ring);
  Ring moved;
  for (std::size_t k = 0; k < edges.size(); ++k) {
    const Vec2 before = left_of(edges[(k + edges.size() - 1) % edges.size()].direction());
    const Vec2 after = left_of(edges[k].direction());
    moved.push_back(edges[k].from - way / std::max(1 + dot(before, after), 0.1) * (before + after));
  }
  return moved;
}

std::vector<Segment> walls_moved_out(const Room& room, double way) {
  std::vector<Ring> rings{moved_out(room.outline, way)};
  for (const Ring& hole : room.holes) rings.push_back(moved_out(hole, way));
  return geometry::edges_of(rings);
}

/// Rooms that only touch do not.
bool overlap(const Room& a, const Room& b) {
  const auto mine = walls_moved_out(a, -min_gap / 4);
  const auto theirs = walls_moved_out(b, -min_gap / 8);
  return geometry::encloses(mine, theirs[0].from) || geometry::encloses(theirs, mine[0].from) ||
         std::ranges::any_of(mine, [&](const Segment& wall) {
           return std::ranges::any_of(
               theirs, [&](const Segment& other) { return geometry::crosses(wall, other); });
         });
}

/// Drops the tips of the needles that are left between two walls that nearly coincide.
Ring without_needles(Ring ring) {
  for (std::size_t k = 0; k < ring.size() && ring.size() > 3;) {
    const Vec2 before = ring[(k + ring.size() - 1) % ring.size()];
    const Vec2 after = ring[(k + 1) % ring.size()];
    if (std::min(Segment{before, ring[k]}.distance(after),
                 Segment{ring[k], after}.distance(before)) < 0.8 * berth) {
      ring.erase(ring.begin() + static_cast<std::ptrdiff_t>(k));
      k = 0;
    } else {
      ++k;
    }
  }
  return geometry::without_slight_corners(std::move(ring), 0.4 * berth);
}

std::optional<Room> less(const Room& room, std::span<const Room* const> others, double way) {
  const std::vector<Segment> own = room.walls();
  std::vector<Line> lines;
  std::ranges::transform(own, std::back_inserter(lines), line_of);
  std::vector<std::vector<Segment>> taken;
  for (const Room* other : others) {
    for (const Segment& wall : taken.emplace_back(walls_moved_out(*other, way))) {
      const auto meets = [&](const Segment& mine) { return geometry::distance(mine, wall) < way; };
      if (geometry::encloses(own, wall.from) || std::ranges::any_of(own, meets))
        lines.push_back(line_of(wall));
    }
  }
  const Arrangement cut = arrange(lines, geometry::bounds_of(room.outline).grown(1));
  std::vector<bool> kept;
  kept.reserve(cut.cells.size());
  for (const Ring& cell : cut.cells) {
    // The mean of its corners, since a sliver's centroid is lost in rounding.
    Vec2 middle;
    for (const Vec2 corner : cell) middle += corner / static_cast<double>(cell.size());
    const auto holds = [&](const auto& walls) { return geometry::encloses(walls, middle); };
    kept.push_back(holds(own) && std::ranges::none_of(taken, holds));
  }
  std::vector<Ring> rings = outline_of(cut, kept);
  for (Ring& ring : rings) ring = without_needles(std::move(ring));
  std::erase_if(rings,
                [](const Ring& ring) { return std::abs(geometry::signed_area(ring)) < 0.005; });
  if (rings.empty() || geometry::signed_area(rings[0]) < 0 || !are_simple(rings))
    return std::nullopt;
  return make_room(rings[0], {rings.begin() + 1, rings.end()}, room.height, room.floor_z);
}

}  // namespace

double shared_height(const Room& a, const Room& b) {
  return std::min(a.ceiling_z(), b.ceiling_z()) - std::max(a.floor_z, b.floor_z);
}

bool are_near(const Room& a, const Room& b, double reach) {
  const geometry::Bounds mine = geometry::bounds_of(a.outline).grown(reach);
  const geometry::Bounds theirs = geometry::bounds_of(b.outline);
  return mine.low.x < theirs.high.x && theirs.low.x < mine.high.x && mine.low.y < theirs.high.y &&
         theirs.low.y < mine.high.y;
}

std::optional<Room> clear_of(Room room, std::span<const Room* const> others) {
  std::vector<const Room*> in_the_way;
  std::ranges::copy_if(others, std::back_inserter(in_the_way), [&](const Room* other) {
    return shared_height(room, *other) > min_gap && are_near(room, *other, 0) &&
           overlap(room, *other);
  });
  if (in_the_way.empty()) return room;
  // A wider berth does away with slivers that would leave the outline touching itself.
  for (const double way : {berth, 4 * berth, 12 * berth}) {
    auto rest = less(room, in_the_way, way);
    const auto is_hit = [&](const Room* other) { return overlap(*rest, *other); };
    if (rest && std::ranges::none_of(in_the_way, is_hit)) return rest;
  }
  return std::nullopt;
}

}  // namespace airlens::room
