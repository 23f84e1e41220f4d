// A rigid motion with all six degrees of freedom.
#pragma once

#include <array>

#include "kernels/vec.hpp"

namespace airlens::registration {

struct Pose {
  std::array<Vec3, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};  ///< what x, y and z turn into
  Vec3 shift{};

  Vec3 turn(Vec3 v) const { return v.x * axes[0] + v.y * axes[1] + v.z * axes[2]; }
  Vec3 operator()(Vec3 point) const { return turn(point) + shift; }

  double yaw() const { return std::atan2(axes[0].y - axes[1].x, axes[0].x + axes[1].y); }
  double tilt() const { return std::atan2(norm(plan(axes[2])), axes[2].z); }

  Pose inverse() const {
    const auto [x, y, z] = axes;
    Pose back{{{{x.x, y.x, z.x}, {x.y, y.y, z.y}, {x.z, y.z, z.z}}}};
    back.shift = -back.turn(shift);
    return back;
  }

  /// Turned further about `rotation` by its length in radians, with the origin staying where it is.
  Pose turned(Vec3 rotation) const {
    const double angle = norm(rotation);
    if (angle == 0) return *this;
    const Vec3 about = rotation / angle;
    Pose result = *this;
    for (Vec3& axis : result.axes) {
      axis += std::sin(angle) * cross(about, axis) +
              (1 - std::cos(angle)) * cross(about, cross(about, axis));
    }
    return result;
  }
};

}  // namespace airlens::registration
