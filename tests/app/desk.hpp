// The app in this process, worked by a mouse or a hand. It notes each tap, so that the same can be
// done to the real program.
#pragma once

#include "app/ui/controller.hpp"
#include "app/ui/orbit.hpp"
#include "front/cli/flat_view.hpp"
#include "support/demonstration.hpp"
#include "support/testing.hpp"

namespace airlens::testing {

struct Gesture {
  Vec3 target;
  Vec2 pixel;
  std::vector<std::string> answers;  ///< the session's messages
};

class Desk {
 public:
  enum class Kind : std::uint8_t { headset, window };

  /// Its scan is small_scan(), which a window opens at once, as `airlens view` does.
  explicit Desk(Kind kind = Kind::headset);

  const scene::Scene& frame(const std::optional<geometry::Ray>& pointer, bool pressed = false,
                            double push = 0);
  const session::Snapshot& settle();

  const session::Snapshot& tap(Vec3 target);
  /// The choices with these labels, in turn.
  const session::Snapshot& press(std::initializer_list<std::string_view> labels);
  /// On the keypad, and then OK.
  const session::Snapshot& enter(std::string_view digits);
  const session::Snapshot& drag(Vec3 from, Vec3 to, double push = 0);
  const session::Snapshot& submit(session::Action action);
  const session::Snapshot& say(std::string_view phrase, Vec3 target = {0, 2, 1.6});

  geometry::Ray towards(Vec3 target) const {
    return {gaze.origin, normalized(target - gaze.origin)};
  }
  const model::Case& study() { return settle().document->study; }

  const Scratch scratch;
  const scene::Font font;
  const cli::FlatView view{{1280, 800}};
  geometry::Ray gaze{demonstration_eye, {0, 1, 0}};
  double seconds = 0;
  unsigned epoch = 0;
  geometry::Motion to_room;
  std::vector<Gesture> gestures;

 private:
  ui::Input input() const;

  Kind kind_;
  std::mutex mutex_;
  std::vector<std::string> messages_;

 public:
  session::Session session;
  ui::Controller controller;
};

}  // namespace airlens::testing
