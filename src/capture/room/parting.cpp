#include "capture/room/parting.hpp"

#include "base/error.hpp"
#include "capture/room/gaps.hpp"
#include "capture/room/headroom.hpp"

namespace airlens::room {
namespace {

std::vector<Draft> parts_under(const Headroom& headroom, const Draft& whole, const Excerpt& near) {
  const SurfelCloud cloud = headroom.levelled(near.cloud);
  const Storey storey = headroom.level_storey();
  const auto walls = find_wall_lines(cloud, near.planes, storey, Parting::doorways);
  std::vector<Reach> reaches = find_reaches(cloud, near.planes, walls, storey);
  const auto border = whole.room.walls();
  std::erase_if(reaches,
                [&](const Reach& reach) { return !geometry::encloses(border, reach.spot); });
  if (reaches.size() < 2) return {};
  std::vector<Draft> parts;
  double area = 0;
  for (const Reach& reach : reaches) {
    try {
      Draft part = draft_of(find_floor_plan(cloud, near.planes, storey, std::nullopt,
                                            Measure::whole_floor, reach.spot, Parting::doorways),
                            cloud, storey);
      if (part.wall_share < 0.7) continue;
      area += part.room.floor_area();
      parts.push_back(std::move(part));
    } catch (const base::InputError&) {
      continue;  // If it was large, the parts will not add up.
    }
  }
  if (parts.size() < 2 || std::abs(area / whole.room.floor_area() - 0.97) > 0.1) return {};
  return parts;
}

std::vector<Room> blocks_among(std::span<const Draft> parts, const Headroom& headroom,
                               const SurfelCloud& cloud) {
  std::vector<Space> spaces;
  for (const Draft& part : parts) spaces.push_back({"", part.room});
  std::vector<std::string> warnings;
  const std::vector<Doorway> gaps = find_inner_gaps(spaces, cloud, warnings);
  std::vector<Room> blocks;
  for (std::size_t k = 0; k < parts.size(); ++k) {
    const auto leads_in = [&](const Doorway& gap) { return gap.from == k || gap.to == k; };
    if (headroom.is_covered(parts[k].room) && std::ranges::none_of(gaps, leads_in))
      blocks.push_back(parts[k].room);
  }
  return blocks;
}

}  // namespace

std::vector<Draft> parts_of(const Draft& whole, const Excerpt& near) {
  const geometry::Bounds bounds = geometry::bounds_of(whole.room.outline).grown(1);
  const Headroom headroom(near.cloud, whole.storey, bounds);
  if (!headroom.varies_over(whole.room)) return {};
  std::vector<Draft> parts = parts_under(headroom, whole, near);
  const std::vector<Room> blocks = blocks_among(parts, headroom, near.cloud);
  if (blocks.empty()) return parts;
  return parts_under(Headroom(near.cloud, whole.storey, bounds, blocks), whole, near);
}

}  // namespace airlens::room
