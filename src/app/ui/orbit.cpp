#include "app/ui/orbit.hpp"

namespace airlens::ui {
namespace {

constexpr double turn_per_height = 3.2;  // rad
constexpr double steepest = 1.55;        // rad

}  // namespace

Vec3 Orbit::ahead() const {
  return at_height(std::cos(pitch_) * Vec2{std::sin(yaw_), std::cos(yaw_)}, std::sin(pitch_));
}

void Orbit::frame(const room::Box& box, const Screen& screen) {
  const Vec3 middle = 0.5 * (box.low + box.high);
  const Vec3 up = cross(right(), ahead());
  const double upwards = std::tan(screen.field_of_view / 2);
  const double taken = std::min((holograms::board_width + 24.0) / screen.size().x, 0.4);
  // As tangents: the middle of what the status leaves free, and half its width.
  const double shift = taken * upwards * screen.aspect;
  const double sideways = 0.95 * (1 - taken) * upwards * screen.aspect;
  distance_ = 1;
  for (const Vec2 foot : geometry::Bounds{plan(box.low), plan(box.high)}.corners()) {
    for (const double z : {box.low.z, box.high.z}) {
      const Vec3 offset = at_height(foot, z) - middle;
      const double depth = dot(offset, ahead());
      distance_ = std::max({distance_, std::abs(dot(offset, up)) / (0.9 * upwards) - depth,
                            std::abs(dot(offset, right()) - shift * depth) / sideways - depth});
    }
  }
  eye_ = middle - distance_ * (ahead() + shift * right());
}

void Orbit::face(double yaw, double pitch) {
  const Vec3 pivot = eye_ + distance_ * ahead();
  yaw_ = yaw;
  pitch_ = std::clamp(pitch, -steepest, steepest);
  eye_ = pivot - distance_ * ahead();
}

void Orbit::stand_at(const geometry::Ray& gaze) {
  face(std::atan2(gaze.direction.x, gaze.direction.y),
       std::asin(std::clamp(gaze.direction.z, -1.0, 1.0)));
  eye_ = gaze.origin;
  distance_ = std::max(2.0, std::min(std::abs(eye_.z / gaze.direction.z), distance_));
}

void Orbit::orbit(Vec2 drag) {
  face(yaw_ + turn_per_height * drag.x, pitch_ - turn_per_height * drag.y);
}

void Orbit::look(Vec2 drag) {
  const Vec3 eye = eye_;
  orbit(drag);
  eye_ = eye;
}

void Orbit::pan(Vec2 drag) {
  constexpr double view_height = 1.2;  // A metre away, so that what is held follows the mouse.
  eye_ += view_height * distance_ * (drag.y * cross(right(), ahead()) - drag.x * right());
}

void Orbit::zoom(double notches, const geometry::Ray& pointer) {
  const double gained = distance_ * (1 - std::pow(0.88, notches));
  if (distance_ - gained > 1000) return;
  eye_ += gained / dot(pointer.direction, ahead()) * pointer.direction;
  distance_ = std::max(distance_ - gained, 1.5);  // The point recedes, so that the way goes on.
}

void Orbit::walk(Vec3 way, double seconds) {
  const double pace = std::max(1.6, distance_ / 3);  // m/s
  eye_ +=
      pace * seconds * (way.x * right() + way.y * cross({0, 0, 1}, right()) + Vec3{0, 0, way.z});
}

}  // namespace airlens::ui
