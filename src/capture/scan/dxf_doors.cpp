#include "capture/scan/dxf_doors.hpp"

#include "base/text.hpp"

namespace airlens::scan {
namespace {

constexpr double assumed_door_height = 2;  // m

/// How far (m) a shut leaf may be from an outline: the hinge may be on a wall's other side.
constexpr double hinge_reach = 0.45;

/// One of the two radii that bound a swing.
struct LeafPosition {
  geometry::Segment leaf;
  const DrawnRoom* room = nullptr;  ///< along whose outline it lies
  bool is_in_air = false;           ///< inside a room, and not in or on a wall
  bool is_drawn = false;
};

LeafPosition position_of(const geometry::Segment& leaf, double elevation,
                         std::span<const DrawnRoom> rooms, Effort& effort) {
  LeafPosition position{leaf};
  const Vec2 middle = leaf.middle();
  for (const DrawnRoom& room : rooms) {
    effort.spend(5 * room.edges.size());
    const bool is_along = std::ranges::any_of(room.edges, [&](const geometry::Segment& edge) {
      const Vec2 way = edge.nearest(middle) - middle;
      return norm(way) < hinge_reach && std::abs(dot(way, leaf.direction())) < leaf.length() / 4 &&
             std::abs(dot(edge.direction(), leaf.direction())) > 0.95;
    });
    if (!is_along) continue;
    if (position.room == nullptr ||
        std::abs(room.elevation - elevation) < std::abs(position.room->elevation - elevation))
      position.room = &room;
    if (room.holds(middle, effort) && geometry::distance(room.edges, middle) > 0.02)
      position.is_in_air = true;
  }
  return position;
}

/// Whether one of `lines` runs from one end of the leaf to the other.
bool is_among(const geometry::Segment& leaf, std::span<const geometry::Segment> lines,
              Effort& effort) {
  effort.spend(lines.size());
  const auto meet = [](Vec2 a, Vec2 b) { return dot(a - b, a - b) < 0.07 * 0.07; };
  return std::ranges::any_of(lines, [&](const geometry::Segment& line) {
    return (meet(line.from, leaf.from) && meet(line.to, leaf.to)) ||
           (meet(line.from, leaf.to) && meet(line.to, leaf.from));
  });
}

bool may_be_door(DrawnRole role) { return role == DrawnRole::door || role == DrawnRole::unknown; }

/// Beside a corner both positions lie along a wall. Plans draw the leaf open, and inside the room.
const LeafPosition* shut_position(const LeafPosition& a, const LeafPosition& b) {
  if (a.room == nullptr) return &b;
  if (b.room == nullptr) return &a;
  if (a.is_in_air != b.is_in_air) return a.is_in_air ? &b : &a;
  if (a.is_drawn != b.is_drawn) return a.is_drawn ? &b : &a;
  return nullptr;
}

std::vector<geometry::Segment> possible_leaves(const Drawing& drawing) {
  std::vector<geometry::Segment> lines;
  for (const DrawnPath& path : drawing.paths) {
    if (path.is_hidden || !may_be_door(path.role)) continue;
    const std::size_t size = path.corners.size();
    for (std::size_t k = path.is_closed ? 0 : 1; k < size; ++k) {
      const geometry::Segment line{path.corners[(k + size - 1) % size], path.corners[k]};
      if (line.length() > 0.25 && line.length() < 1.7) lines.push_back(line);
    }
  }
  return lines;
}

}  // namespace

std::vector<LabelledOpening> find_swing_doors(Drawing& drawing, std::span<const DrawnRoom> rooms,
                                              Effort& effort) {
  const std::vector<geometry::Segment> lines = possible_leaves(drawing);
  std::vector<LabelledOpening> doors;
  std::vector<Vec3> unclear;
  for (const auto& [role, hinge, ends] : drawing.swings) {
    const bool is_named = role == DrawnRole::door;
    const auto fits = [&, from = plan(hinge)](Vec2 end) {
      return norm(end - from) > (is_named ? 0.3 : 0.6) && norm(end - from) < 1.6;
    };
    if (!may_be_door(role) || !std::ranges::all_of(ends, fits)) continue;
    LeafPosition a = position_of({plan(hinge), ends[0]}, hinge.z, rooms, effort);
    LeafPosition b = position_of({plan(hinge), ends[1]}, hinge.z, rooms, effort);
    const LeafPosition* shut = nullptr;
    if (a.room != nullptr || b.room != nullptr) {
      a.is_drawn = is_among(a.leaf, lines, effort);
      b.is_drawn = is_among(b.leaf, lines, effort);
      if (!is_named && a.is_drawn == b.is_drawn) continue;
      shut = shut_position(a, b);
    } else if (!is_named) {
      continue;
    }
    if (shut == nullptr || (!is_named && shut->is_drawn)) {
      unclear.push_back(hinge);
      continue;
    }
    doors.push_back(
        {.centre = at_height(shut->leaf.middle(), shut->room->elevation + assumed_door_height / 2),
         .across = at_height(shut->leaf.to - shut->leaf.from, 0),
         .up = {0, 0, assumed_door_height}});
  }
  if (doors.size() > max_labels) {
    throw base::InputError("the plan has {} doors, and the limit is {}; export a part of it",
                           doors.size(), max_labels);
  }
  drawing.notes.push_back(fmt::format(
      "Only doors that are drawn with a swing were read, and taken as {:g} m high. One with no "
      "room behind it leads outdoors, which is too favourable if a room is missing. Add windows, "
      "sliding doors and open passages to the case.",
      assumed_door_height));
  if (!unclear.empty()) {
    drawing.notes.push_back(fmt::format(
        "Swings that show no one wall of a room as their door's were left out ({} in all; the "
        "first is at {}).",
        unclear.size(), base::describe(unclear[0])));
  }
  return doors;
}

}  // namespace airlens::scan
