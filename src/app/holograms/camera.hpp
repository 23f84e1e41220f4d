#pragma once

#include <span>

#include "capture/room/surface.hpp"
#include "graphics/scene/layer.hpp"

namespace airlens::holograms {

/// A camera at `eye` that looks at `target` with z up. `field_of_view` is upright, in radians.
scene::View look_at(glm::vec3 eye, glm::vec3 target, float field_of_view, float aspect,
                    float near_distance = 0.05F, float far_distance = 200);

/// Where a point of the scene appears on a screen of `size` points, from the top left.
glm::vec2 project(const scene::View& view, glm::vec3 point, glm::vec2 size);

struct Overview {
  scene::View view;
  Vec3 eye;              ///< in the room frame
  double per_point = 0;  ///< the angle of a point of the screen, rad
};

/// Looks down into the room over the corner that shows most of `vents` and hides the least floor,
/// and fits the room into `frame` (left, top, right, bottom) on a screen of `size` points.
Overview overview(const room::Room& room, std::span<const room::Patch> vents, Vec3 origin,
                  glm::vec4 frame, glm::vec2 size);

}  // namespace airlens::holograms
