// The holographic panel: where its parts are, and what a ray hits on it.
#pragma once

#include <optional>
#include <vector>

#include "app/session/snapshot.hpp"
#include "geometry/ray.hpp"
#include "graphics/scene/layer.hpp"

namespace airlens::holograms {

/// Boxes are left, top, right, bottom, in points from the panel's top left.
struct Button {
  glm::vec4 box{};
  const session::CommandInfo* command = nullptr;
  std::string label;
  bool on = false;  ///< for a layer: it is shown, and the button hides it
};

inline constexpr float figures_top = 876;  ///< below the buttons
inline constexpr glm::vec2 panel_size{680, 1004};
inline constexpr float panel_margin = 20;
inline constexpr glm::vec4 slider_box{130, 310, 560, 350};
inline constexpr float knob_radius = 11;

/// Every command has a button. Their places never change.
std::vector<Button> panel_buttons(const session::Display& display);

bool holds(glm::vec4 box, glm::vec2 point);

/// The panel in the room.
class PanelPose {
 public:
  /// Within reach, ahead and to the left of `gaze`, so that it leaves the middle of the view free.
  static PanelPose beside(const geometry::Ray& gaze);

  /// At the left edge of a window, square to a camera with this upright field of view (radians).
  static PanelPose in_window(const geometry::Ray& gaze, double field_of_view, double aspect);

  Vec3 point(glm::vec2 on_panel) const;
  std::optional<glm::vec2> hit(const geometry::Ray& ray) const;
  const glm::mat4& placement() const { return placement_; }

 private:
  explicit PanelPose(const glm::mat4& placement) : placement_(placement) {}

  glm::mat4 placement_;
};

}  // namespace airlens::holograms
