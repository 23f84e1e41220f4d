// A window's camera. It turns about a point that it looks at, and can also walk.
#pragma once

#include "app/ui/placing.hpp"

namespace airlens::ui {

class Orbit {
 public:
  geometry::Ray gaze() const { return {eye_, ahead()}; }

  /// Looks down into the box over a corner.
  void survey(const room::Box& box, const Screen& screen) {
    face(-0.5, -0.6);
    frame(box, screen);
  }

  /// Backs away until the box is in view, clear of the status.
  void frame(const room::Box& box, const Screen& screen);

  /// From the front, the right or above: 0 looks along +y, and `pitch` is upwards. In rad.
  void face(double yaw, double pitch);

  void stand_at(const geometry::Ray& gaze);

  // These take what was dragged to the right and down, as shares of the view's height.
  void orbit(Vec2 drag);
  void look(Vec2 drag);
  void pan(Vec2 drag);

  /// Towards what the `pointer` is on, by notches of a wheel.
  void zoom(double notches, const geometry::Ray& pointer);

  /// To the right, ahead and up, for so long.
  void walk(Vec3 way, double seconds);

 private:
  Vec3 ahead() const;
  Vec3 right() const { return {std::cos(yaw_), -std::sin(yaw_), 0}; }

  Vec3 eye_{0, -4, 4};
  double yaw_ = 0;  ///< clockwise from +y
  double pitch_ = -0.75;
  double distance_ = 6;  ///< to the point that it turns about
};

}  // namespace airlens::ui
