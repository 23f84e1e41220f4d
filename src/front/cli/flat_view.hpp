// One eye on a flat screen, for the window and for a script's pictures.
#pragma once

#include "app/ui/controller.hpp"
#include "base/units.hpp"

namespace airlens::cli {

struct FlatView {
  Vec2 size;  ///< in the units of the mouse

  ui::Screen screen() const { return {62 * base::degree, size.x / size.y}; }

  /// The input of a viewer at `gaze` who points at nothing.
  ui::Input input(double seconds, const geometry::Ray& gaze) const {
    return {.seconds = seconds, .gaze = gaze, .screen = screen()};
  }

  /// `pixel` is from the top left.
  geometry::Ray ray_through(const geometry::Ray& gaze, Vec2 pixel) const {
    const glm::vec2 share(pixel.x / size.x, pixel.y / size.y);
    const Vec3 point = screen().corner(gaze).point(share * screen().size());
    return {gaze.origin, normalized(point - gaze.origin)};
  }
};

}  // namespace airlens::cli
