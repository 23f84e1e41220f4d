// What a press in the room has taken hold of, until it lets go.
#pragma once

#include "app/session/action.hpp"
#include "app/session/snapshot.hpp"

namespace airlens::ui {

class Grasp {
 public:
  /// The grip of what is selected, a corner, or a thing; nothing if the ray meets none.
  static std::optional<Grasp> along(const geometry::Ray& ray, Vec3 eye,
                                    const session::Snapshot& snapshot);

  /// `push` moves it in depth, by that share of its distance; so does a hand that is stretched out.
  /// Returns the step of the drag, if it has moved.
  std::optional<session::Drag> follow(const geometry::Ray& ray, Vec3 eye, double push);

  /// What letting go does: a tap selects, and a corner moves only then, since that takes a while.
  std::optional<session::Action> release() const;

  bool has_moved() const { return has_moved_; }

  /// Its number, and where it would go.
  std::optional<std::pair<std::size_t, Vec2>> corner(const session::Document& document) const;

 private:
  Grasp(session::Item item, Vec3 held, const geometry::Ray& ray, Vec3 eye);

  session::Drag drag_;
  std::optional<double> level_;  ///< the z of the plane over which it slides
  double distance_;              ///< that it would have, were the hand where it began
  double arm_;                   ///< m from the eye to the hand, at first
  bool has_moved_ = false;
};

}  // namespace airlens::ui
