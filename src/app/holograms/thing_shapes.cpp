#include "app/holograms/thing_shapes.hpp"

#include "app/holograms/immersed_shapes.hpp"
#include "app/holograms/room_shapes.hpp"
#include "solvers/vents.hpp"

namespace airlens::holograms {
namespace {

using session::Item;
using session::Thing;

/// Upright, through these radii at these heights.
void draw_turned(Canvas& canvas, Vec2 axis, std::span<const Vec2> profile, scene::Colour colour) {
  static const geometry::Ring round = room::disc_shape(1, 12);
  for (std::size_t k = 1; k < profile.size(); ++k) {
    const Vec2 slope = profile[k] - profile[k - 1];
    for (std::size_t side = 0; side < round.size(); ++side) {
      const std::array ways{round[side], round[(side + 1) % round.size()]};
      const auto point = [&](std::size_t level, std::size_t way) {
        return at_height(axis + profile[level].x * ways[way], profile[level].y);
      };
      const auto normal = [&](std::size_t way) {
        return normalized(at_height(slope.y * ways[way], -slope.x));
      };
      canvas.triangle({point(k - 1, 0), point(k - 1, 1), point(k, 0)},
                      {normal(0), normal(1), normal(0)}, colour);
      canvas.triangle({point(k, 0), point(k - 1, 1), point(k, 1)},
                      {normal(0), normal(1), normal(1)}, colour);
    }
  }
}

/// Glassy, so that a class of them leaves the air in view.
void draw_person(Canvas& canvas, Vec3 head, double floor_z) {
  const double shoulders = std::max(head.z - 0.19, floor_z + 0.02);
  canvas.sphere(head, 0.07, palette::occupant);
  draw_turned(canvas, plan(head),
              std::array<Vec2, 3>{{{0.03, floor_z}, {0.12, shoulders}, {0, shoulders + 0.1}}},
              palette::occupant.with_alpha(34));
}

void draw_box_edges(Canvas& canvas, const room::Box& box, float width, scene::Colour colour) {
  const geometry::Ring ground = geometry::Bounds{plan(box.low), plan(box.high)}.corners();
  for (std::size_t k = 0; k < ground.size(); ++k) {
    for (const double z : {box.low.z, box.high.z})
      canvas.line(at_height(ground[k], z), at_height(ground[(k + 1) % 4], z), width, colour);
    canvas.line(at_height(ground[k], box.low.z), at_height(ground[k], box.high.z), width, colour);
  }
}

/// An open one has its leaf swung into the room.
void draw_opening(Canvas& canvas, const Thing& thing, Vec3 inward, scene::Colour colour) {
  std::vector<Vec3> frame = thing.outline;
  for (Vec3& corner : frame) corner += 0.01 * inward;
  canvas.loop(frame, 2.5, colour);
  if (thing.is_open) {
    const Vec3 across = frame[1] - frame[0];
    const Vec3 leaf = 0.5 * across + 0.866 * norm(across) * inward;
    canvas.polygon(frame, colour.with_alpha(36));
    frame = {frame[0], frame[0] + leaf, frame[3] + leaf, frame[3]};
    canvas.loop(frame, 1.2F, colour);
  }
  canvas.polygon(frame, colour.with_alpha(22));
}

}  // namespace

scene::Colour colour_of(const session::Document& document, const Thing& thing) {
  switch (thing.item.kind) {
    case Item::Kind::vent: return vent_colour(document.study.vents[thing.item.index].kind);
    case Item::Kind::source: return palette::source;
    case Item::Kind::people: return palette::occupant;
    case Item::Kind::box: return thing.detail.empty() ? palette::room_edge : palette::over_limit;
    case Item::Kind::door:
    case Item::Kind::doorway: return thing.is_open ? palette::streamline : palette::quiet_text;
    case Item::Kind::sun: return palette::sun;
    case Item::Kind::wall: return palette::trouble;
    case Item::Kind::cleaner:
    case Item::Kind::crack: return palette::air;
    default: return palette::probe;
  }
}

void draw_thing(Canvas& canvas, const session::Document& document, const Thing& thing) {
  const room::Room& room = document.site->room;
  const scene::Colour colour = colour_of(document, thing);
  const Vec3 at = *thing.at;
  const Vec3 inward = room::nearest_surface(room, at).inward;
  if (thing.direction) canvas.arrow(at, 0.5 * *thing.direction, colour);
  switch (thing.item.kind) {
    case Item::Kind::vent: {
      const model::Vent& vent = document.study.vents[thing.item.index];
      return draw_vent(canvas, vent.kind, solvers::place_vent(vent, room));
    }
    case Item::Kind::probe: return draw_marker(canvas, at, room.floor_z, 0.03, 0, colour);
    case Item::Kind::people:
      for (const Vec3 head : thing.heads) draw_person(canvas, head, room.floor_z);
      return;
    case Item::Kind::box: return draw_box_edges(canvas, *thing.box, 2, colour);
    case Item::Kind::door:
    case Item::Kind::doorway: return draw_opening(canvas, thing, inward, colour);
    case Item::Kind::cleaner:
      return draw_turned(
          canvas, plan(at),
          std::array<Vec2, 3>{
              {{0.15, std::max(at.z - 0.4, room.floor_z)}, {0.15, at.z + 0.1}, {0, at.z + 0.1}}},
          colour);
    case Item::Kind::sun: return canvas.loop(thing.outline, 2.5, colour);
    case Item::Kind::crack:
    case Item::Kind::wall: return draw_cursor(canvas, at, inward, 0.12, colour);
    default: return;
  }
}

void draw_selection(Canvas& canvas, const Thing& thing) {
  if (thing.box) draw_box_edges(canvas, *thing.box, 4, palette::accent);
  std::vector<Vec3> outline = thing.outline;
  for (Vec3& corner : outline) corner += 0.03 * normalized(corner - *thing.at);
  canvas.loop(outline, 4, palette::accent);
  if (!thing.box && outline.empty())
    draw_cursor(canvas, *thing.at, {0, 0, 1}, 0.16, palette::accent);
  if (!thing.grip) return;
  canvas.sphere(*thing.grip, 0.045, palette::accent);
  if (!thing.box && outline.empty()) canvas.line(*thing.at, *thing.grip, 1.5, palette::accent);
}

}  // namespace airlens::holograms
