// Where the board and the status are: on a window's glass, or in the room round a headset.
#pragma once

#include "app/holograms/moment.hpp"
#include "app/session/things.hpp"

namespace airlens::ui {

/// A flat view.
struct Screen {
  double field_of_view = 0;  ///< upright, rad
  double aspect = 1;

  /// In points, of which any screen has as many.
  glm::vec2 size() const;

  scene::View view(const geometry::Ray& gaze) const;

  /// Its top left corner, a metre along the gaze.
  holograms::BoardPose corner(const geometry::Ray& gaze) const;
};

/// Puts the moment's status in a corner, and its board below that or beside `thing`.
void place_on_screen(holograms::Moment& moment, const Screen& screen, const geometry::Ray& gaze,
                     const session::Thing* thing);

/// In a headset, things stand still until the user has left them behind.
class Surroundings {
 public:
  /// The next frame brings everything before the user.
  void call() { menu_gaze_.reset(); }

  /// The room frame has moved by this, and what stands round the user is not to go with it.
  void move_frame(const geometry::Motion& old_to_new);

  /// The board is beside `thing` if there is one, or else over a `hand` that is held up, or else
  /// under the status. `gaze` is absent while the head is not tracked.
  void place(holograms::Moment& moment, const std::optional<geometry::Ray>& gaze,
             std::optional<Vec3> hand, const session::Thing* thing);

 private:
  std::optional<geometry::Ray> menu_gaze_;  ///< from which each was placed
  std::optional<geometry::Ray> status_gaze_;
  std::optional<geometry::Ray> card_gaze_;
  Vec3 card_for_;
};

}  // namespace airlens::ui
