#include "capture/room/stacking.hpp"

#include "capture/room/lid.hpp"

namespace airlens::room {
namespace {

constexpr double sheet_reach = 0.07;  // m; a level's surfels lie within this of it

std::vector<Surfel> between(const SurfelCloud& cloud, double low, double high) {
  return cloud.where(
      [&](const Surfel& surfel) { return surfel.position.z > low && surfel.position.z < high; });
}

/// Whether its ceiling is nowhere over its floor, which is then the low part of the same ceiling.
bool is_mere_step(const SurfelCloud& cloud, const Storey& storey) {
  const Lid floor(2 * cloud.spacing, cloud.surfels, storey.floor, sheet_reach);
  double overhead = 0;
  double over_floor = 0;
  for (const Surfel& surfel : cloud.surfels) {
    if (surfel.is_upright() || surfel.position.z < storey.floor + min_room_height) continue;
    overhead += surfel.area;
    const auto has_floor = [&](Vec2 way) {
      return floor.covers({surfel.position + at_height(3 * cloud.spacing * way, 0)});
    };
    if (std::ranges::all_of(std::array<Vec2, 4>{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}}, has_floor))
      over_floor += surfel.area;
  }
  return overhead > 1 && over_floor < 0.02 * overhead;
}

/// If the walls end short of the floor above, the file has no ceilings and that floor is none.
void end_at_walls(StackedStorey& below, const SurfelCloud& cloud) {
  const Storey& storey = below.storey;
  const double limit = storey.ceiling - sheet_reach;
  const auto own = choose_storey(find_storeys(between(cloud, storey.floor - sheet_reach, limit)),
                                 storey.floor + 1);
  if (!own || own->ceiling > limit - sheet_reach) return;
  below.storey = *own;
  below.highest = limit;
}

}  // namespace

std::vector<StackedStorey> stack_storeys(const SurfelCloud& cloud) {
  constexpr double sky = std::numeric_limits<double>::infinity();
  std::vector<StackedStorey> stack;
  for (const Storey& storey : find_storeys(cloud.surfels)) stack.push_back({storey});
  for (std::size_t k = 0; k < stack.size(); ++k) {
    const double ceiling = stack[k].storey.ceiling;
    if (!stack[k].storey.ceiling_seen ||
        (k + 1 < stack.size() && stack[k + 1].storey.floor < ceiling + min_room_height)) {
      continue;
    }
    const auto above = find_storeys(between(cloud, ceiling - sheet_reach, sky));
    if (above.empty() || above[0].floor > ceiling + sheet_reach || is_mere_step(cloud, above[0]))
      continue;
    stack.resize(k + 1);
    for (const Storey& storey : above) stack.push_back({storey});
    stack[k + 1].storey.floor = std::max(above[0].floor, ceiling);
    stack[k + 1].lowest = ceiling - sheet_reach;
    end_at_walls(stack[k], cloud);
  }
  const double top = stack.empty() ? -sky : stack.back().storey.ceiling + sheet_reach;
  if (const auto attic = find_attic(between(cloud, top, sky))) stack.push_back({*attic});
  for (std::size_t k = 1; k < stack.size(); ++k)
    stack[k - 1].storey.floor_above = stack[k].storey.floor;
  return stack;
}

}  // namespace airlens::room
