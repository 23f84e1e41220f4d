// The rigid motions that keep z upright, which are all that lie between two headsets' frames.
#pragma once

#include <numbers>

#include "geometry/ray.hpp"

namespace airlens::geometry {

/// A turn about z, anticlockwise, and then a shift. As a thing's pose, it takes the origin to the
/// thing and +x to its heading.
struct Motion {
  double yaw = 0;  ///< rad
  Vec3 shift{};

  /// The pose at `at` that heads for `facing` in plan.
  static Motion heading(Vec3 at, Vec3 facing) { return {std::atan2(facing.y, facing.x), at}; }

  /// The one with this yaw that takes `from` to `to`.
  static Motion joining(double yaw, Vec3 from, Vec3 to) { return {yaw, to - Motion{yaw}(from)}; }

  Vec3 turn(Vec3 direction) const {
    const Vec2 level = plan(direction);
    return at_height(std::cos(yaw) * level + std::sin(yaw) * left_of(level), direction.z);
  }
  Vec3 operator()(Vec3 point) const { return turn(point) + shift; }
  Ray operator()(const Ray& ray) const { return {(*this)(ray.origin), turn(ray.direction)}; }

  /// `inner` first, and then this.
  Motion operator*(const Motion& inner) const { return {yaw + inner.yaw, (*this)(inner.shift)}; }
  Motion inverse() const { return joining(-yaw, shift, {}); }

  friend bool operator==(const Motion&, const Motion&) = default;
};

/// From 0 to pi.
inline double angle_between(const Motion& a, const Motion& b) {
  return std::abs(std::remainder(a.yaw - b.yaw, 2 * std::numbers::pi));
}

/// Whether they differ by less than a `shift` (m) at the origin, and a `turn` (rad).
inline bool are_alike(const Motion& a, const Motion& b, double shift, double turn) {
  return norm(a.shift - b.shift) < shift && angle_between(a, b) < turn;
}

}  // namespace airlens::geometry
