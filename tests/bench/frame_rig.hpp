// The frames of a see-through headset, less OpenXR: a session, the controller, and the renderer
// with two eyes. The user walks a small circle and looks about, and a hand sweeps over the panel
// and the room.
#pragma once

#include "app/ui/controller.hpp"
#include "bench/tally.hpp"
#include "graphics/render/renderer.hpp"

namespace airlens::bench {

/// What one frame took of its own thread, and what it showed.
struct FrameCost {
  double cpu_seconds = 0;
  Tally tally;
  std::size_t spheres = 0;  ///< of the layer with the most, which is the field's
  bool new_field = false;   ///< they or the fog differ from the frame before
  bool new_arrows = false;
};

struct FrameOptions {
  bool complete = false;  ///< waits for the layers that are being drawn, as a picture does
  bool submit = false;    ///< has the recorded commands run, which is slow without a GPU
};

class FrameRig {
 public:
  static constexpr double frame_seconds = 1.0 / 90;
  static constexpr double lap_seconds = 4;  ///< after which head and hand move as before

  /// Opens and solves the case, saving in `folder`. The user stays within 0.3 m of `eye`. Recording
  /// takes no longer for more `pixels`.
  FrameRig(const model::Case& study, const std::filesystem::path& folder, Vec3 eye,
           VkExtent2D pixels = {256, 256}, bool patient = true);

  const render::Device& device() const { return device_; }

  /// Gives a command along the gaze, and waits for its work. A refusal is a base::Failure.
  void say(std::string_view phrase);

  FrameCost frame(FrameOptions options = {});

  void submit(session::Action action) { session_.submit(std::move(action)); }
  session::Snapshot snapshot() const { return session_.snapshot(); }

  /// Waits for the session's work. A refusal is a base::Failure.
  void settle();

 private:
  ui::Input input() const;

  Vec3 eye_;
  double seconds_ = 0;
  scene::Font font_;
  session::Session session_;
  ui::Controller controller_;
  render::Device device_;
  render::Image colour_;
  render::Image depth_;
  render::Target target_;
  render::Renderer renderer_;  ///< goes first, since it waits for its frames
  double field_mark_ = 0;      ///< tells one field's spheres from another's
  double arrows_mark_ = 0;
};

}  // namespace airlens::bench
