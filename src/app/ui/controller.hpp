// The app without its devices: headset, window and script all give it poses and phrases, and draw
// the scene that it returns. It only picks and forwards; the session's threads do the work.
#pragma once

#include "app/holograms/live_scene.hpp"
#include "app/session/session.hpp"
#include "app/ui/grasp.hpp"
#include "app/ui/menu.hpp"
#include "app/ui/placing.hpp"

namespace airlens::ui {

struct Input {
  double seconds = 0;
  std::optional<geometry::Ray> gaze;     ///< absent while the head is not tracked
  std::optional<geometry::Ray> pointer;  ///< a hand or the mouse; absent: taps follow the gaze
  bool pressed = false;
  bool from_hand = false;            ///< the pointer gets a beam
  std::optional<Vec3> other_hand{};  ///< that may hold the menu up
  double push = 0;                   ///< what is held goes further away, by this share
  std::optional<Screen> screen{};    ///< absent in a headset
  bool passes_board = false;         ///< the pointer does
  /// The frame waits for the layers that are being drawn, so what it shows does not depend on
  /// timing.
  bool complete = false;
  // Of a headset's tracking frame:
  unsigned epoch = 0;
  geometry::Motion to_room{};
};

class Controller {
 public:
  /// Keeps references to `session` and `font`. `hint` tells the user how to give commands here,
  /// until they have given one.
  Controller(session::Session& session, const scene::Font& font, bool opaque, std::string hint);

  void set_opaque(bool opaque) { scene_.set_opaque(opaque); }

  /// The scene is good until the next call.
  const scene::Scene& frame(const Input& input);

  /// A command that was spoken or typed. It acts on what `aim` meets.
  void say(const session::CommandInfo& command, const std::optional<geometry::Ray>& aim);

  /// A phrase or a setting, as the recogniser gives it. A setting waits to be confirmed.
  void hear(std::string_view text, const std::optional<geometry::Ray>& aim);

  /// From a real keyboard, while the board takes_text().
  void type(const Effect& key);
  bool takes_text() const { return moment_.board != nullptr && menu_.takes_text(); }

  /// Puts the tool away, or else goes back a step.
  void escape();

  /// The middle of the choice with this label, as the next frame will have it. If there is none,
  /// that is an InputError which lists those that there are.
  Vec3 find_choice(std::string_view label, const Input& input);

  /// Without a voice, the prompts ask for a tap.
  void set_voice(bool is_heard) { moment_.has_voice = is_heard; }
  void set_scripted() { menu_.set_scripted(); }
  void set_hint(std::string hint) { moment_.hint = std::move(hint); }

  // As of the last frame:
  const session::Snapshot& snapshot() const { return snapshot_; }
  const holograms::Moment& moment() const { return moment_; }
  /// Whether the press that goes on has met anything, which a camera must then leave alone.
  bool uses_press() const { return uses_press_; }

  session::Session& session() { return *session_; }

 private:
  void lay_out(const Input& input);
  void follow_frame(const Input& input);
  void run_clock(double seconds);
  void give(const session::CommandInfo& command, const std::optional<geometry::Ray>& aim);
  void choose(const holograms::Choice& choice, const geometry::Ray& ray, const Input& input);
  bool press_in_room(const geometry::Ray& ray);
  void hold(const geometry::Ray& ray, const Input& input);
  void let_go();
  void carry_slice(const geometry::Ray& ray, const Input& input);

  session::Session* session_;
  session::Snapshot snapshot_;  ///< kept for its storage
  session::Targets targets_;
  holograms::LiveScene scene_;
  holograms::Moment moment_;
  Menu menu_;
  Surroundings surroundings_;
  std::optional<geometry::Ray> gaze_;  ///< the last that was known
  unsigned epoch_ = 0;
  geometry::Motion to_room_;
  unsigned panel_calls_ = 0;
  unsigned messages_ = 0;
  double news_until_ = 0;  ///< s
  bool was_pressed_ = false;
  bool uses_press_ = false;
  std::optional<glm::vec4> slider_;  ///< its box, while it is held
  std::optional<Grasp> grasp_;
};

}  // namespace airlens::ui
