// Rigid motions in double precision. OpenXR's frames have y up, and look along -z.
#pragma once

#include <cmath>
#include <numbers>

#include <openxr/openxr.h>

#include "kernels/vec.hpp"

namespace airlens::simulator {

inline constexpr double degree = std::numbers::pi / 180;

/// A unit quaternion.
struct Turn {
  double w = 1;
  Vec3 v;
};

inline Turn operator*(const Turn& a, const Turn& b) {
  return {a.w * b.w - dot(a.v, b.v), a.w * b.v + b.w * a.v + cross(a.v, b.v)};
}
inline Vec3 operator*(const Turn& turn, Vec3 a) {
  return a + 2 * cross(turn.v, cross(turn.v, a) + turn.w * a);
}
inline Turn about_x(double angle) { return {std::cos(angle / 2), {std::sin(angle / 2), 0, 0}}; }
inline Turn about_y(double angle) { return {std::cos(angle / 2), {0, std::sin(angle / 2), 0}}; }
inline Turn about_z(double angle) { return {std::cos(angle / 2), {0, 0, std::sin(angle / 2)}}; }

/// Takes z to the unit `normal`, and y as far up as it can go; on the level, y goes to -z.
inline Turn facing(Vec3 normal) {
  const double across = std::hypot(normal.x, normal.z);
  const double level_yaw = normal.y > 0 ? 0 : std::numbers::pi;
  return about_y(across < 1e-9 ? level_yaw : std::atan2(normal.x, normal.z)) *
         about_x(std::atan2(-normal.y, across));
}

struct Pose {
  Turn turn;
  Vec3 position;
};

inline Vec3 operator*(const Pose& pose, Vec3 point) { return pose.turn * point + pose.position; }
inline Pose operator*(const Pose& a, const Pose& b) { return {a.turn * b.turn, a * b.position}; }
inline Pose inverse(const Pose& pose) {
  const Turn back{pose.turn.w, -pose.turn.v};
  return {back, back * -pose.position};
}

/// With no roll.
inline Pose looking(Vec3 from, Vec3 at) {
  const Vec3 ahead = at - from;
  const double yaw = std::atan2(-ahead.x, -ahead.z);
  const double pitch = std::atan2(ahead.y, std::hypot(ahead.x, ahead.z));
  return {about_y(yaw) * about_x(pitch), from};
}

inline Vec3 y_up(Vec3 z_up) { return {z_up.x, z_up.z, -z_up.y}; }

inline Vec3 from_xr(XrVector3f a) { return {a.x, a.y, a.z}; }
inline Pose from_xr(const XrPosef& pose) {
  const auto [x, y, z, w] = pose.orientation;
  return {{w, {x, y, z}}, from_xr(pose.position)};
}
inline XrVector3f to_xr(Vec3 a) {
  return {static_cast<float>(a.x), static_cast<float>(a.y), static_cast<float>(a.z)};
}
inline XrPosef to_xr(const Pose& pose) {
  const auto [x, y, z] = to_xr(pose.turn.v);
  return {{x, y, z, static_cast<float>(pose.turn.w)}, to_xr(pose.position)};
}

}  // namespace airlens::simulator
