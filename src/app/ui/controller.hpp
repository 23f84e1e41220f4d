// The app without its devices: headset, window and script all give it poses and phrases, and draw
// the scene that it returns. It only picks and forwards; the session's threads do the work.
#pragma once

#include "app/holograms/live_scene.hpp"
#include "app/session/session.hpp"

namespace airlens::ui {

struct Input {
  double seconds = 0;
  std::optional<geometry::Ray> gaze;     ///< absent while the head is not tracked
  std::optional<geometry::Ray> pointer;  ///< a hand or the mouse; absent: taps follow the gaze
  bool pressed = false;
  bool from_hand = false;  ///< the pointer gets a beam
  std::optional<holograms::PanelPose>
      fixed_panel;  ///< in a window; otherwise it stands in the room
  /// The frame waits for the layers that are being drawn, so what it shows does not depend on
  /// timing.
  bool complete = false;
};

class Controller {
 public:
  /// Keeps references to `session` and `font`. `hint` tells the user how to give commands here.
  Controller(session::Session& session, const scene::Font& font, bool opaque, std::string hint);

  void set_opaque(bool opaque) { scene_.set_opaque(opaque); }

  /// The scene is good until the next call.
  const scene::Scene& frame(const Input& input);

  /// A command that was spoken or typed. It acts on what `aim` meets.
  void say(const session::CommandInfo& command, const std::optional<geometry::Ray>& aim);

  /// The next tap no longer places anything.
  void put_tool_away() { moment_.armed = nullptr; }

  /// Without a voice, the prompts ask for a tap.
  void set_voice(bool is_heard) { moment_.has_voice = is_heard; }

  void set_hint(std::string hint) {
    moment_.hint = std::move(hint);
    moment_.heard.clear();
  }

  session::Session& session() { return *session_; }

 private:
  void place_panel(const Input& input, const session::Snapshot& snapshot);
  void place_banner(const Input& input);
  void run_clock(double seconds, const session::Snapshot& snapshot);
  void press(const geometry::Ray& ray, const session::Snapshot& snapshot);
  void hold(const geometry::Ray& ray);

  session::Session* session_;
  session::Snapshot snapshot_;  ///< kept for its storage
  session::Targets targets_;
  holograms::LiveScene scene_;
  holograms::Moment moment_;
  std::optional<geometry::Ray> panel_gaze_;  ///< from which the panel was placed
  std::optional<geometry::Ray> banner_gaze_;
  unsigned panel_calls_ = 0;
  bool was_pressed_ = false;
  bool sliding_ = false;
  std::optional<session::Drag> drag_;
  bool drag_moved_ = false;
};

}  // namespace airlens::ui
