// The separate pieces of a model of buildings, and which of them touch.
#pragma once

#include "capture/scan/scan.hpp"
#include "geometry/polygon.hpp"

namespace airlens::room {

/// Triangles that are joined by their vertices, and the upright box round them.
struct Body {
  Vec3 foot;                ///< its lowest vertex
  double top = 0;           ///< z
  Vec2 axis{1, 0};          ///< along its largest wall
  geometry::Bounds bounds;  ///< from the foot, along the axis and to its left
  std::vector<Index> touched{};

  double height() const { return top - foot.z; }
  Vec2 local(Vec2 point) const {
    return {dot(axis, point - plan(foot)), cross(axis, point - plan(foot))};
  }
  Vec2 in_plan(Vec2 local) const { return plan(foot) + local.x * axis + local.y * left_of(axis); }
};

struct Bodies {
  std::vector<Body> all;
  std::vector<Index> of_vertex;
};

/// Of a welded surface. Bodies touch if their boxes come within `reach`.
Bodies find_bodies(const scan::Scan& surface, double reach);

}  // namespace airlens::room
