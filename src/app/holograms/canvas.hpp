// Adds shapes in the room frame to a layer.
#pragma once

#include <array>
#include <span>

#include "graphics/scene/layer.hpp"
#include "kernels/vec.hpp"

namespace airlens::holograms {

inline glm::vec3 to_glm(Vec3 v) { return glm::vec3(glm::dvec3(v.x, v.y, v.z)); }

class Canvas {
 public:
  /// What `storage` holds is cleared away.
  explicit Canvas(Vec3 origin, scene::Layer storage = {})
      : origin_(origin), layer_(std::move(storage)) {
    layer_.clear();
  }

  glm::vec3 place(Vec3 point) const { return to_glm(point - origin_); }

  /// A colour with any transparency makes a veil.
  void triangle(const std::array<Vec3, 3>& corners, const std::array<Vec3, 3>& normals,
                scene::Colour colour) {
    auto& vertices = colour.a == 255 ? layer_.solids : layer_.veils;
    for (std::size_t k = 0; k < 3; ++k)
      vertices.push_back({place(corners[k]), to_glm(normals[k]), colour});
  }

  /// Adds no light, but hides what is drawn after it, as a real thing would.
  void occluder(const std::array<Vec3, 3>& corners) {
    for (const Vec3 corner : corners) layer_.solids.push_back({place(corner), {}, {0, 0, 0, 0}});
  }

  /// Convex and flat; not shaded.
  void polygon(std::span<const Vec3> corners, scene::Colour colour) {
    for (std::size_t k = 2; k < corners.size(); ++k) {
      triangle({corners[0], corners[k - 1], corners[k]}, {}, colour);
    }
  }

  void line(Vec3 from, Vec3 to, float width, scene::Colour colour) {
    layer_.lines.push_back({place(from), place(to), width, colour});
  }

  void loop(std::span<const Vec3> corners, float width, scene::Colour colour) {
    for (std::size_t k = 0; k < corners.size(); ++k) {
      line(corners[k], corners[(k + 1) % corners.size()], width, colour);
    }
  }

  void reserve_spheres(std::size_t more) { layer_.spheres.reserve(layer_.spheres.size() + more); }

  void sphere(Vec3 centre, double radius, scene::Colour colour) {
    layer_.spheres.push_back({place(centre), static_cast<float>(radius), colour});
  }

  void arrow(Vec3 tail, Vec3 span, scene::Colour colour) {
    layer_.arrows.push_back({place(tail), to_glm(span), colour});
  }

  /// With no `placement` it is fixed to the screen.
  void sheet(std::span<const scene::Quad> quads,
             const std::optional<glm::mat4>& placement = std::nullopt) {
    layer_.sheets.push_back({placement, layer_.quads.size(), quads.size()});
    layer_.quads.insert(layer_.quads.end(), quads.begin(), quads.end());
  }

  /// Its cells and its extinction are the caller's to fill in.
  scene::Fog& fog(Vec3 low, Vec3 high, glm::uvec3 size) {
    layer_.fog.low = place(low);
    layer_.fog.high = place(high);
    layer_.fog.size = size;
    layer_.fog.cells.reserve(std::size_t{size.x} * size.y * size.z);
    return layer_.fog;
  }

  /// The shapes of `model`, which lies about its origin, `scale` times as large and about `at`.
  void add_scaled(const scene::Layer& model, float scale, Vec3 at) {
    const auto moved = [&](glm::vec3 point) { return place(at) + scale * point; };
    for (const auto& [point, normal, colour] : model.solids)
      layer_.solids.push_back({moved(point), normal, colour});
    for (const auto& [point, normal, colour] : model.veils)
      layer_.veils.push_back({moved(point), normal, colour});
    for (const auto& [from, to, width, colour] : model.lines)
      layer_.lines.push_back({moved(from), moved(to), width, colour});
    for (const auto& [centre, radius, colour] : model.spheres)
      layer_.spheres.push_back({moved(centre), scale * radius, colour});
    for (const auto& [tail, span, colour] : model.arrows)
      layer_.arrows.push_back({moved(tail), scale * span, colour});
  }

  scene::Layer take() && { return std::move(layer_); }

  std::shared_ptr<const scene::Layer> finish() && {
    return std::make_shared<const scene::Layer>(std::move(layer_));
  }

 private:
  Vec3 origin_;
  scene::Layer layer_;
};

/// Gives `layer` new contents in its old storage, with the room frame's origin.
template <class Draw>
void redraw(scene::Layer& layer, const Draw& draw) {
  Canvas canvas({}, std::move(layer));
  draw(canvas);
  layer = std::move(canvas).take();
}

}  // namespace airlens::holograms
