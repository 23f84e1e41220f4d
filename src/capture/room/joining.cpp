#include "capture/room/joining.hpp"

#include <map>
#include <set>

#include <fmt/format.h>

namespace airlens::room {
namespace {

using scan::OpeningKind;

constexpr double label_error = 0.05;  // m

/// Where a space ends, on one side of an opening.
struct WallFace {
  std::size_t space = 0;
  Vec2 side;
  double depth = 0;  ///< m from the opening, towards that side
};

/// The nearest wall across the opening's middle whose air lies towards `side`.
std::optional<WallFace> face_towards(std::span<const Space> spaces, Vec3 centre, Vec2 size,
                                     Vec2 side) {
  std::optional<WallFace> nearest;
  for (std::size_t space = 0; space < spaces.size(); ++space) {
    const Room& room = spaces[space].room;
    const double shared = std::min(room.ceiling_z(), centre.z + size.y / 2) -
                          std::max(room.floor_z, centre.z - size.y / 2);
    if (shared < 0.5 * std::min(size.y, room.height)) continue;
    for (const geometry::Segment& wall : room.walls()) {
      if (dot(left_of(wall.direction()), side) < 0.85) continue;
      const Vec2 way = wall.nearest(plan(centre)) - plan(centre);
      const double depth = dot(way, side);
      const double aside = std::abs(cross(way, side));
      if (aside > size.x / 4 || std::abs(depth) > thickest_wall + label_error) continue;
      if (!nearest || std::abs(depth) < std::abs(nearest->depth)) nearest = {space, side, depth};
    }
  }
  return nearest;
}

std::optional<Doorway> placed_in_wall(std::span<const Space> spaces,
                                      const scan::LabelledOpening& opening,
                                      const ScanFrame& frame) {
  const Vec3 centre = frame.to_room(opening.centre);
  const Vec2 across = plan(frame.to_room(opening.centre + opening.across) - centre);
  const Vec2 size{norm(across), std::abs(frame.to_room(opening.centre + opening.up).z - centre.z)};
  if (!(size.x > min_gap && size.y > min_gap && std::isfinite(size.x * size.y)))
    return std::nullopt;
  const Vec2 side = left_of(across / size.x);
  std::vector<WallFace> faces;
  for (const Vec2 towards : {side, -side}) {
    if (const auto face = face_towards(spaces, centre, size, towards)) faces.push_back(*face);
  }
  if (faces.empty()) return std::nullopt;
  std::ranges::stable_sort(faces, {}, [](const WallFace& face) { return std::abs(face.depth); });
  // Faces that look at each other are the two sides of a narrow room, not of a wall.
  const double thickness = faces.front().depth + faces.back().depth;
  if (thickness > thickest_wall + label_error || thickness < -2 * label_error) faces.resize(1);
  const WallFace& one = faces.front();
  const WallFace& other = faces.back();
  const bool is_inner = faces.size() == 2;
  if (is_inner && one.space == other.space) return std::nullopt;
  Doorway doorway{
      .name = opening.name,
      .kind = opening.kind,
      .centre = centre + at_height(0.5 * (one.depth * one.side + other.depth * other.side), 0),
      .size = size,
      .from = std::min(one.space, other.space)};
  if (is_inner) doorway.to = std::max(one.space, other.space);
  doorway.is_open = opening.kind == OpeningKind::passage ||
                    opening.is_open.value_or(opening.kind == OpeningKind::door && is_inner);
  return doorway;
}

/// A door may be labelled once from each room.
bool is_same_opening(const Doorway& a, const Doorway& b) {
  return a.from == b.from && a.to == b.to &&
         norm(plan(a.centre - b.centre)) < std::min(a.size.x, b.size.x) / 2 &&
         std::abs(a.centre.z - b.centre.z) < std::min(a.size.y, b.size.y) / 2;
}

std::string word_for(const Doorway& doorway) {
  if (doorway.is_level) return "stairwell";
  switch (doorway.kind) {
    case OpeningKind::door: return "door";
    case OpeningKind::window: return "window";
    case OpeningKind::passage: break;
  }
  return "passage";
}

}  // namespace

std::vector<Doorway> join_spaces(std::span<const Space> spaces,
                                 std::span<const scan::LabelledOpening> openings,
                                 const ScanFrame& frame) {
  std::vector<Doorway> doorways;
  for (const scan::LabelledOpening& opening : openings) {
    auto doorway = placed_in_wall(spaces, opening, frame);
    if (!doorway) continue;
    const auto twin = std::ranges::find_if(
        doorways, [&](const Doorway& other) { return is_same_opening(*doorway, other); });
    if (twin == doorways.end()) {
      doorways.push_back(std::move(*doorway));
    } else if (twin->kind == OpeningKind::passage && doorway->kind != OpeningKind::passage) {
      *twin = std::move(*doorway);  // The hole was labelled as well as what fills it.
    }
  }
  name_doorways(doorways, spaces);
  return doorways;
}

void name_doorways(std::span<Doorway> doorways, std::span<const Space> spaces) {
  std::set<std::string> taken;
  for (const Space& space : spaces) taken.insert(space.name);
  std::vector<Doorway*> unnamed;
  for (Doorway& doorway : doorways) {
    if (doorway.name.empty() || !taken.insert(doorway.name).second) unnamed.push_back(&doorway);
  }
  std::map<std::string, int> counts;
  for (Doorway* doorway : unnamed) {
    const std::string stem = doorway->name.empty() ? word_for(*doorway) : doorway->name;
    int& count = counts.try_emplace(stem, doorway->name.empty() ? 0 : 1).first->second;
    doorway->name = fmt::format("{} {}", stem, ++count);
    while (!taken.insert(doorway->name).second) doorway->name = fmt::format("{} {}", stem, ++count);
  }
}

}  // namespace airlens::room
