#include "analysis/siting/baselines.hpp"

#include "base/random.hpp"

namespace airlens::siting {
namespace {

/// Cuts the `floor` across its longer side, again and again, and adds the middle of each part.
void add_middles(std::span<Vec2> floor, std::size_t parts, std::vector<Vec2>& middles) {
  if (parts == 1 || floor.size() < parts) {
    const Vec2 sum = std::accumulate(floor.begin(), floor.end(), Vec2{});
    middles.insert(middles.end(), parts, sum / static_cast<double>(floor.size()));
    return;
  }
  const Vec2 size = geometry::bounds_of(floor).size();
  std::ranges::sort(floor, {}, [&](Vec2 point) {
    return size.x >= size.y ? std::pair(point.x, point.y) : std::pair(point.y, point.x);
  });
  const std::size_t cut = floor.size() * (parts / 2) / parts;
  add_middles(floor.first(cut), parts / 2, middles);
  add_middles(floor.subspan(cut), parts - parts / 2, middles);
}

Vec3 random_place(const Region& region, base::Random& random) {
  constexpr int most_tries = 100;
  const auto& [low, high] = region.bounds();
  for (int tries = 0; tries < most_tries; ++tries) {
    const Vec3 point{random.uniform(low.x, high.x), random.uniform(low.y, high.y),
                     random.uniform(low.z, high.z)};
    if (!region.room().contains(point)) continue;
    if (const auto place = region.admit(point)) return *place;
  }
  return region.lattice()[random.below(region.lattice().size())];
}

}  // namespace

std::vector<Placement> even_placements(const Region& region, std::size_t count) {
  const room::Room& room = region.room();
  room::Box ground = bounds_of(room, region.spacing() / 4);
  ground.high.z = ground.low.z;
  std::vector<Vec2> floor{plan(region.lattice().front())};
  for (const Vec3 point : lattice_in(ground, region.spacing() / 2)) {
    if (room.contains(point)) floor.push_back(plan(point));
  }
  if (floor.size() > 1) floor.erase(floor.begin());
  std::vector<Vec2> middles;
  add_middles(floor, count, middles);
  std::vector<Placement> placements;
  for (const double height : {0.3, 1.5, room.height - 0.3}) {
    Placement& placement = placements.emplace_back();
    for (const Vec2 middle : middles)
      placement.push_back(region.nearest(at_height(middle, room.floor_z + height)));
  }
  return placements;
}

std::vector<Placement> random_placements(const Region& region, std::size_t count) {
  base::Random random(1);
  std::vector<Placement> placements(random_trials);
  for (Placement& placement : placements) {
    while (placement.size() < count) placement.push_back(random_place(region, random));
  }
  return placements;
}

}  // namespace airlens::siting
