#include "capture/room/drawn_doors.hpp"

namespace airlens::room {
namespace {

constexpr double drawing_error = 0.003;  // m
constexpr double widest_frame = 0.3;     // m, through the wall

struct Panel {
  geometry::Segment foot;
  double bottom = 0;  ///< z, m
  double top = 0;

  bool is_level_with(const Panel& other) const {
    return std::abs(bottom - other.bottom) < drawing_error &&
           std::abs(top - other.top) < drawing_error;
  }

  /// How many of its two sides are also the other's.
  int sides_shared_with(const Panel& other) const {
    const auto is_side = [&](Vec2 end) {
      return std::min(norm(end - other.foot.from), norm(end - other.foot.to)) < drawing_error;
    };
    return is_level_with(other) ? (is_side(foot.from) ? 1 : 0) + (is_side(foot.to) ? 1 : 0) : 0;
  }
};

struct HalfPanel {
  Panel whole;
  bool is_lower = false;  ///< it has the foot, and not the head
};

/// If the triangle has one upright side of a door's height, and one level side.
std::optional<HalfPanel> half_panel(const std::array<Vec3, 3>& corners) {
  for (std::size_t k = 0; k < 3; ++k) {
    for (const std::size_t turn : {1U, 2U}) {
      const Vec3 square = corners[k];
      const Vec3 upright = corners[(k + turn) % 3];
      const Vec3 level = corners[(k + 3 - turn) % 3];
      const double height = std::abs(upright.z - square.z);
      if (height < 1.75 || height > 2.6 || norm(plan(upright - square)) > drawing_error ||
          std::abs(level.z - square.z) > drawing_error ||
          norm(level - square) < 10 * drawing_error) {
        continue;
      }
      return HalfPanel{{{plan(square), plan(level)},
                        std::min(square.z, upright.z),
                        std::max(square.z, upright.z)},
                       square.z < upright.z};
    }
  }
  return std::nullopt;
}

std::vector<Panel> panels_of(const scan::Scan& surface) {
  constexpr std::size_t max_halves = 20'000;  // Pairing them takes quadratic time.
  std::array<std::vector<Panel>, 2> halves;
  for (const scan::Triangle& triangle : surface.triangles) {
    if (const auto half = half_panel(surface.corners(triangle)))
      halves[half->is_lower ? 0 : 1].push_back(half->whole);
  }
  if (halves[0].size() + halves[1].size() > max_halves) return {};
  std::erase_if(halves[0], [&](const Panel& lower) {
    return std::ranges::none_of(
        halves[1], [&](const Panel& upper) { return lower.sides_shared_with(upper) == 2; });
  });
  return halves[0];
}

bool stands_in_wall(const Panel& panel, const Room& room) {
  if (std::abs(panel.bottom - room.floor_z) > 0.08 || panel.top > room.ceiling_z() - 0.15)
    return false;
  const std::vector<geometry::Segment> walls = room.walls();
  return std::ranges::any_of(walls, [&](const geometry::Segment& wall) {
    const double depth = cross(wall.direction(), panel.foot.middle() - wall.from);
    // A panel that fills its wall from end to end is that wall, under a sloping ceiling.
    return depth < 0.05 && wall.length() > panel.foot.length() + 0.1 &&
           std::max(wall.distance(panel.foot.from), wall.distance(panel.foot.to)) < widest_frame;
  });
}

}  // namespace

std::vector<scan::LabelledOpening> find_drawn_doors(const scan::Scan& surface,
                                                    std::span<const Space> spaces) {
  const std::vector<Panel> panels = panels_of(surface);
  std::vector<scan::LabelledOpening> doors;
  for (const Panel& panel : panels) {
    const auto is_beside = [&](const Panel& other) {
      const bool is_reveal = other.foot.length() < widest_frame &&
                             std::abs(dot(panel.foot.direction(), other.foot.direction())) < 0.5;
      return panel.sides_shared_with(other) == 1 && !is_reveal;
    };
    const auto holds_it = [&](const Space& space) { return stands_in_wall(panel, space.room); };
    if (panel.foot.length() < 0.6 || panel.foot.length() > 2 ||
        std::ranges::any_of(panels, is_beside) || std::ranges::none_of(spaces, holds_it)) {
      continue;
    }
    doors.push_back({.centre = at_height(panel.foot.middle(), (panel.bottom + panel.top) / 2),
                     .across = at_height(panel.foot.to - panel.foot.from, 0),
                     .up = {0, 0, panel.top - panel.bottom}});
  }
  return doors;
}

}  // namespace airlens::room
