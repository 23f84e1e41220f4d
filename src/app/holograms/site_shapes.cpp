#include "app/holograms/site_shapes.hpp"

#include <numbers>

#include "app/holograms/palette.hpp"
#include "app/holograms/room_shapes.hpp"
#include "capture/room/ground_surface.hpp"

namespace airlens::holograms {
namespace {

constexpr Index terrain_squares = 72;
constexpr scene::Colour earth_colour{48, 46, 44};
constexpr scene::Colour terrain_colour{66, 78, 70};
constexpr scene::Colour terrain_line{150, 172, 160, 70};
constexpr scene::Colour crown_colour{84, 168, 92};
constexpr scene::Colour wood_colour{176, 132, 84};

/// A net of lines shows the shape where shading does not.
void draw_terrain(Canvas& canvas, const room::Room& room) {
  constexpr Index squares = terrain_squares;
  constexpr Index between_lines = 6;
  const scan::Scan ground = room::ground_surface(room, squares);
  draw_scan(canvas, ground, geometry::Bounds::unbounded, terrain_colour);
  const auto at = [&](Index column, Index row) {
    return ground.vertices[row * (squares + 1) + column] + Vec3{0, 0, 0.001 * room.height};
  };
  for (Index line = 0; line <= squares; line += between_lines) {
    for (Index k = 0; k < squares; ++k) {
      canvas.line(at(line, k), at(line, k + 1), 1, terrain_line);
      canvas.line(at(k, line), at(k + 1, line), 1, terrain_line);
    }
  }
}

/// From the terrain's edge down to the floor.
void draw_terrain_sides(Canvas& canvas, const room::Room& room) {
  for (const geometry::Segment& wall : room.walls()) {
    for (Index k = 0; k < terrain_squares; ++k) {
      const Vec2 step = (wall.to - wall.from) / terrain_squares;
      const Vec2 from = wall.from + k * step;
      const Vec2 to = from + step;
      canvas.polygon(
          std::array{at_height(from, room.floor_z), at_height(to, room.floor_z),
                     at_height(to, room.ground_z(to)), at_height(from, room.ground_z(from))},
          earth_colour);
    }
  }
}

void draw_tree(Canvas& canvas, const model::Tree& tree) {
  constexpr int rings = 6;
  constexpr int sectors = 10;
  const double half = (tree.height - tree.trunk) / 2;
  const Vec3 centre = tree.at + Vec3{0, 0, tree.trunk + half};
  const auto way = [](int ring, int sector) {
    const double tilt = std::numbers::pi * ring / rings;
    const double turn = 2 * std::numbers::pi * sector / sectors;
    return Vec3{std::sin(tilt) * std::cos(turn), std::sin(tilt) * std::sin(turn), std::cos(tilt)};
  };
  const auto add = [&](const std::array<Vec3, 3>& ways) {
    std::array<Vec3, 3> corners;
    for (std::size_t k = 0; k < 3; ++k)
      corners[k] = centre + at_height(tree.radius * plan(ways[k]), half * ways[k].z);
    canvas.triangle(corners, ways, crown_colour);
  };
  for (int ring = 0; ring < rings; ++ring) {
    for (int sector = 0; sector < sectors; ++sector) {
      add({way(ring, sector), way(ring + 1, sector), way(ring + 1, sector + 1)});
      add({way(ring, sector), way(ring + 1, sector + 1), way(ring, sector + 1)});
    }
  }
  canvas.line(tree.at, centre, 3, wood_colour);
}

void draw_screen(Canvas& canvas, const model::Screen& screen) {
  const Vec3 up{0, 0, screen.height};
  const std::array corners{screen.from, screen.to, screen.to + up, screen.from + up};
  canvas.polygon(corners,
                 wood_colour.with_alpha(static_cast<std::uint8_t>(230 - 190 * screen.porosity)));
  canvas.loop(corners, 1.5, wood_colour);
}

/// The pipe goes down to the roof or the ground.
void draw_stack(Canvas& canvas, const model::Stack& stack, const room::Room& room, double bead) {
  const Vec3 down = at_height(plan(stack.at), room.ground_z(plan(stack.at))) - stack.at;
  const auto roof = room.solid ? room.solid->first_hit(stack.at, stack.at + down) : std::nullopt;
  canvas.line(stack.at, stack.at + (roof ? roof->share : 1) * down, 4, stack_colour);
  canvas.sphere(stack.at, std::max(bead, stack.diameter / 2), stack_colour);
  if (stack.direction != Vec3{})
    canvas.arrow(stack.at, 7 * bead * normalized(stack.direction), stack_colour);
}

}  // namespace

void draw_buildings(Canvas& canvas, const room::Room& room) {
  const scan::Scan& buildings = room.furniture;
  for (const scan::Triangle& triangle : buildings.triangles) {
    const Vec3 normal = normalized(buildings.vector_area(triangle));
    canvas.triangle(buildings.corners(triangle), {normal, normal, normal}, palette::furniture);
  }
}

void draw_site_features(Canvas& canvas, const model::Case& study, const room::Room& room) {
  const double bead = 0.01 * std::cbrt(room.volume());
  if (room.terrain) {
    draw_terrain(canvas, room);
    draw_terrain_sides(canvas, room);
  }
  for (const model::Tree& tree : study.trees) draw_tree(canvas, tree);
  for (const model::Screen& screen : study.screens) draw_screen(canvas, screen);
  for (const model::Stack& stack : study.stacks) draw_stack(canvas, stack, room, bead);
  for (const model::Intake& intake : study.intakes) canvas.sphere(intake.at, bead, intake_colour);
}

}  // namespace airlens::holograms
