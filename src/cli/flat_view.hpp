// One eye on a flat screen, for the window and for a script's pictures.
#pragma once

#include "app/controller.hpp"
#include "render/offscreen.hpp"

namespace airlens::cli {

class FlatView {
 public:
  /// Keeps a reference to `font`. No graphics device is opened until something is drawn.
  FlatView(const holograms::Font& font, VkExtent2D size, bool always_smooth);

  void resize(VkExtent2D size);

  /// The input of a viewer at `gaze` who points at nothing, with the panel at the left.
  app::Input input(double seconds, const core::Ray& gaze) const;

  /// The ray through a pixel.
  core::Ray ray_through(const core::Ray& gaze, Vec2 pixel) const;

  render::Bitmap draw(const holograms::Scene& scene, const core::Ray& gaze);

 private:
  double aspect() const { return static_cast<double>(size_.width) / size_.height; }

  const holograms::Font* font_;
  VkExtent2D size_;
  bool always_smooth_;
  std::optional<render::Device> device_;
  std::optional<render::Offscreen> offscreen_;
};

}  // namespace airlens::cli
