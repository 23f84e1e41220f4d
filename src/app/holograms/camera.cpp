#include "app/holograms/camera.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "app/holograms/canvas.hpp"
#include "base/units.hpp"

namespace airlens::holograms {
namespace {

/// Points to where furniture would block the view; about 1 long for a wall that is full of it.
Vec2 tall_furniture_side(const room::Room& room) {
  const Vec2 middle = geometry::centroid(room.outline);
  Vec2 sum;
  for (const scan::Triangle& triangle : room.furniture.triangles) {
    const Vec3 centre = room.furniture.centre(triangle);
    const double height = centre.z - room.floor_z;
    if (height > 1 && height < 2.1)
      sum += norm(room.furniture.vector_area(triangle)) * (plan(centre) - middle);
  }
  return sum / room.floor_area();
}

/// The unit vector in plan from the room towards the camera.
Vec2 best_bearing(const room::Room& room, std::span<const room::Patch> vents) {
  const auto walls = geometry::edges_of(room.outline);
  const Vec2 along = std::ranges::max(walls, {}, &geometry::Segment::length).direction();
  const Vec2 offset = geometry::bounds_of(room.outline).centre() - geometry::centroid(room.outline);
  const Vec2 clutter = tall_furniture_side(room);
  Vec2 best;
  double best_score = -geometry::Bounds::unbounded;
  for (const double angle : {-60, -120, 60, 120}) {  // Each has the long side across the picture.
    const Vec2 bearing =
        std::cos(angle * base::degree) * along + std::sin(angle * base::degree) * left_of(along);
    double score = 8 * dot(offset, bearing) / std::sqrt(room.floor_area());  // Look into a notch.
    for (const room::Patch& vent : vents) {
      if (dot(plan(vent.surface.inward), bearing) > 0)
        score += 1 / static_cast<double>(vents.size());
    }
    score -= 3 * dot(clutter, bearing);
    if (score > best_score + 1e-6) {
      best_score = score;
      best = bearing;
    }
  }
  return best;
}

}  // namespace

scene::View look_at(glm::vec3 eye, glm::vec3 target, float field_of_view, float aspect,
                    float near_distance, float far_distance) {
  const glm::vec3 ahead = glm::normalize(target - eye);
  const glm::vec3 up = std::abs(ahead.z) > 0.9999F ? glm::vec3(0, 1, 0) : glm::vec3(0, 0, 1);
  scene::View view{glm::lookAtRH(eye, target, up),
                   glm::perspectiveRH_ZO(field_of_view, aspect, near_distance, far_distance)};
  view.projection[1][1] *= -1;
  return view;
}

glm::vec2 project(const scene::View& view, glm::vec3 point, glm::vec2 size) {
  const glm::vec4 clip = view.projection * view.scene_to_eye * glm::vec4(point, 1);
  return (glm::vec2(clip) / clip.w + 1.0F) / 2.0F * size;
}

Overview overview(const room::Room& room, std::span<const room::Patch> vents, Vec3 origin,
                  glm::vec4 frame, glm::vec2 size) {
  const geometry::Bounds bounds = geometry::bounds_of(room.outline);
  const Vec3 centre = at_height(bounds.centre(), room.floor_z + room.height / 2);
  const double distance = 2.4 * norm(at_height(bounds.size(), room.height));
  const double elevation = 31 * base::degree;
  const Vec3 eye = centre + distance * at_height(std::cos(elevation) * best_bearing(room, vents),
                                                 std::sin(elevation));
  const auto reach = static_cast<float>(distance);
  scene::View view = look_at(to_glm(eye - origin), to_glm(centre - origin), 0.5F, size.x / size.y,
                             reach / 2, 2 * reach);

  // Zooms and shifts the picture until the prism's corners just fit.
  glm::vec2 low(1e9F);
  glm::vec2 high(-1e9F);
  for (const Vec2 corner : room.outline) {
    for (const double z : {room.floor_z, room.ceiling_z()}) {
      const glm::vec2 seen = project(view, to_glm(at_height(corner, z) - origin), size);
      low = glm::min(low, seen);
      high = glm::max(high, seen);
    }
  }
  const glm::vec2 fit = glm::vec2(frame.z - frame.x, frame.w - frame.y) / (high - low);
  const float zoom = std::min(fit.x, fit.y);
  const glm::vec2 wanted = glm::vec2(frame.x + frame.z, frame.y + frame.w) / size - 1.0F;
  const glm::vec2 shift = wanted - zoom * ((low + high) / size - 1.0F);
  view.projection = glm::scale(glm::translate(glm::mat4(1), glm::vec3(shift, 0)), {zoom, zoom, 1}) *
                    view.projection;
  return {view, eye, 2 / (std::abs(view.projection[1][1]) * size.y)};
}

}  // namespace airlens::holograms
