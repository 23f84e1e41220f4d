#include "capture/room/doorways.hpp"

namespace airlens::room {
namespace {

using geometry::Segment;

constexpr double widest_door = 1.2;    // m
constexpr double least_partition = 1;  // m; a pier, or the side of a cupboard, parts nothing
constexpr double door_head = 1.9;      // m
constexpr double step = WallLine::bin_length;

/// From `end` straight on to the next wall, if that is no farther than a door is wide.
std::optional<Segment> gap_from(Vec2 end, Vec2 onwards, std::span<const WallLine> walls) {
  constexpr double reach = 0.15;  // m
  for (int k = 3; k * step + reach <= widest_door; ++k) {
    const Vec2 point = end + k * step * onwards;
    const auto is_met = [&](const WallLine& wall) {
      if (geometry::distance(wall.closed, point) < reach) return true;
      const Vec2 aside = 0.4 * wall.line.direction;
      return std::abs(cross(wall.line.direction, onwards)) > 0.7 &&
             std::abs(wall.line.offset(point)) < reach &&
             wall.support({point - aside, point + aside}) > 0.4;
    };
    if (std::ranges::any_of(walls, is_met)) return Segment{end, point + reach * onwards};
  }
  return std::nullopt;
}

/// Whether a wall that is square to `gap` passes `aside` metres to the left of its start.
bool has_wall_aside(const Segment& gap, double aside, std::span<const WallLine> walls) {
  const Vec2 point = gap.from + aside * left_of(gap.direction());
  return std::ranges::any_of(walls, [&](const WallLine& wall) {
    return std::abs(cross(wall.line.direction, gap.direction())) > 0.9 &&
           geometry::distance(wall.closed, point) < 0.15;
  });
}

/// Whether a wall runs across the start of `gap`, and on to both sides. The gap is then a corridor
/// behind that wall, and no part of the one that ends there.
bool starts_behind_wall(const Segment& gap, std::span<const WallLine> walls) {
  return std::ranges::all_of(std::array{-0.5, -0.3, 0.3, 0.5},
                             [&](double aside) { return has_wall_aside(gap, aside, walls); });
}

/// As at the mouth of a corridor, where a door's wall has a free end.
bool starts_at_corner(const Segment& gap, std::span<const WallLine> walls) {
  return has_wall_aside(gap, -0.6, walls) || has_wall_aside(gap, 0.6, walls);
}

/// Whether floor or furniture is seen on both sides of the last metre of wall before `gap`.
bool parts_two_spaces(const Segment& gap, const SurfelCloud& cloud, const Storey& storey) {
  const Line line = line_of(gap);
  std::array<double, 2> areas{};
  for (const Surfel& surfel : cloud.surfels) {
    const double height = surfel.position.z - storey.floor;
    const double along = line.along(plan(surfel.position));
    const double offset = line.offset(plan(surfel.position));
    if (surfel.is_level() && height > -0.15 && height < door_head && along > -least_partition &&
        along < -0.2 && std::abs(offset) > 0.2 && std::abs(offset) < 1.2) {
      areas[offset > 0 ? 1 : 0] += surfel.area;
    }
  }
  return std::min(areas[0], areas[1]) > 0.2;
}

/// Whether the scan shows that there is no lintel: ceiling, with nothing hanging from it.
bool is_clear_overhead(const Segment& gap, const SurfelCloud& cloud, const Storey& storey,
                       const Skyline& skyline) {
  const auto hanging = cloud.where([&](const Surfel& surfel) {
    return surfel.position.z > storey.floor + door_head &&
           surfel.position.z < storey.ceiling - 0.12 && gap.distance(plan(surfel.position)) < 0.15;
  });
  const Line line = line_of(gap);
  int spots = 0;
  int clear = 0;
  for (int k = 2; (k + 2) * step < gap.length(); ++k, ++spots) {  // Away from the jambs.
    const auto is_here = [&](const Surfel& surfel) {
      return std::abs(line.along(plan(surfel.position)) - k * step) < step / 2;
    };
    if (skyline.shows_ceiling(line.at(k * step)) && std::ranges::none_of(hanging, is_here)) ++clear;
  }
  return 3 * clear >= 2 * spots;
}

}  // namespace

void close_doorways(std::span<WallLine> walls, const SurfelCloud& cloud, const Storey& storey,
                    const Skyline& skyline, Parting parting) {
  std::vector<std::pair<WallLine*, Segment>> doorways;
  for (WallLine& wall : walls) {
    for (const Segment& stretch : wall.closed) {
      if (stretch.length() < least_partition) continue;
      for (const auto& gap : {gap_from(stretch.from, -stretch.direction(), walls),
                              gap_from(stretch.to, stretch.direction(), walls)}) {
        if (gap && !starts_behind_wall(*gap, walls) && parts_two_spaces(*gap, cloud, storey) &&
            ((parting == Parting::doorways && !starts_at_corner(*gap, walls)) ||
             !is_clear_overhead(*gap, cloud, storey, skyline))) {
          doorways.emplace_back(&wall, *gap);
        }
      }
    }
  }
  for (const auto& [wall, gap] : doorways) wall->closed.push_back(gap);
}

}  // namespace airlens::room
