#include "capture/room/room.hpp"

#include <optional>
#include <string>

#include "base/error.hpp"
#include "base/text.hpp"

namespace airlens::room {
namespace {

using base::InputError;
using geometry::Ring;
using geometry::Segment;

constexpr std::size_t max_corners = 5000;
constexpr double max_extent = 1e4;  // m

std::string describe(const Segment& wall) {
  return fmt::format("({:.6g}, {:.6g}) to ({:.6g}, {:.6g})", wall.from.x, wall.from.y, wall.to.x,
                     wall.to.y);
}

/// Two of the walls that meet anywhere but at the corner they share.
std::optional<std::array<Segment, 2>> find_clash(const std::vector<Ring>& rings) {
  std::vector<Segment> earlier;
  for (const Ring& ring : rings) {
    const std::size_t first = earlier.size();
    for (const Segment& wall : geometry::edges_of(ring)) {
      const bool last = earlier.size() + 1 == first + ring.size();
      for (std::size_t k = 0; k < earlier.size(); ++k) {
        const Segment& other = earlier[k];
        double gap = 0;
        if (k >= first && k + 1 == earlier.size()) {
          gap = std::min(other.distance(wall.to), wall.distance(other.from));
        } else if (k == first && last) {
          gap = std::min(other.distance(wall.from), wall.distance(other.to));
        } else {
          gap = geometry::distance(wall, other);
        }
        if (gap < min_gap) return std::array{other, wall};
      }
      earlier.push_back(wall);
    }
  }
  return std::nullopt;
}

void tidy(Ring& ring, std::string_view name, bool anticlockwise) {
  for (const Vec2 corner : ring) {
    if (!(norm(corner) < max_coordinate)) {
      throw InputError("{} has a corner that is NaN or beyond {} km", name, max_coordinate / 1000);
    }
  }
  const auto same = [](Vec2 a, Vec2 b) { return norm(a - b) < min_gap; };
  ring.erase(std::unique(ring.begin(), ring.end(), same), ring.end());
  if (ring.size() > 1 && same(ring.front(), ring.back())) ring.pop_back();
  if (ring.size() < 3) throw InputError("{} needs at least three different corners", name);
  ring =
      geometry::without_slight_corners(std::move(ring), 1e-9);  // A straight wall is one surface.
  if ((geometry::signed_area(ring) > 0) != anticlockwise) std::ranges::reverse(ring);
}

}  // namespace

double Room::floor_area() const {
  double area = geometry::signed_area(outline);
  for (const Ring& hole : holes) area += geometry::signed_area(hole);
  return area;
}

std::vector<Segment> Room::walls() const {
  std::vector<Segment> all = geometry::edges_of(outline);
  std::ranges::copy(geometry::edges_of(holes), std::back_inserter(all));
  return all;
}

bool Room::contains(Vec3 point) const {
  if (!(point.z > floor_z - min_gap && point.z < ceiling_z() + min_gap)) return false;
  const std::vector<Segment> edges = walls();
  return geometry::encloses(edges, plan(point)) || geometry::distance(edges, plan(point)) < min_gap;
}

Room make_room(Ring outline, std::vector<Ring> holes, double height, double floor_z) {
  if (!(height >= min_gap && height <= max_extent)) {
    throw InputError("the height is {} m, and must be from {} m to {} m", height, min_gap,
                     max_extent);
  }
  tidy(outline, "the outline", true);
  for (Ring& hole : holes) tidy(hole, "a hole", false);
  Room room{std::move(outline), std::move(holes), floor_z, height, {}};
  if (const double extent = norm(geometry::bounds_of(room.outline).size()); extent > max_extent) {
    throw InputError("the room is {} m across, and the limit is {} m; check the unit",
                     base::rounded(extent), max_extent);
  }
  if (room.walls().size() > max_corners) {
    throw InputError("the room has {} corners, and the limit is {}", room.walls().size(),
                     max_corners);
  }
  std::vector<Ring> rings = room.holes;
  rings.push_back(room.outline);
  if (const auto clash = find_clash(rings)) {
    throw InputError(
        "the wall from {} crosses or touches the one from {}; list the corners in order round the "
        "room, and keep holes clear of the walls",
        describe((*clash)[0]), describe((*clash)[1]));
  }
  for (std::size_t k = 0; k < room.holes.size(); ++k) {
    for (std::size_t other = 0; other < rings.size(); ++other) {
      const bool is_outline = other == room.holes.size();
      if (other != k &&
          geometry::encloses(geometry::edges_of(rings[other]), rings[k][0]) != is_outline) {
        throw InputError("hole {} lies {}; move or remove it", k + 1,
                         is_outline ? "outside the outline" : "inside another hole");
      }
    }
  }
  return room;
}

Room make_box(Vec3 size) {
  if (!(std::min({size.x, size.y, size.z}) > 0)) {
    throw InputError("the box is {}, and each side must be positive", base::describe(size));
  }
  return make_room(geometry::Bounds{{0, 0}, plan(size)}.corners(), {}, size.z);
}

bool are_simple(const std::vector<Ring>& rings) {
  return std::ranges::all_of(rings, [](const Ring& ring) { return ring.size() >= 3; }) &&
         !find_clash(rings);
}

}  // namespace airlens::room
