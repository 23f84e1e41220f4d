#include "app/ui/placing.hpp"

#include "app/holograms/camera.hpp"
#include "app/holograms/immersed_shapes.hpp"
#include "base/units.hpp"

namespace airlens::ui {
namespace {

using base::degree;
using holograms::board_width;
using holograms::BoardPose;

constexpr double board_distance = 1.05;  // m
constexpr double point_angle = 0.0009;   // rad
constexpr double menu_turn =
    24 * degree;  // To the left, so that the middle of the view stays free.

/// Whether the user has walked over so many metres since `then`, or turned over so many degrees.
bool has_left(const geometry::Ray& then, const geometry::Ray& now, double metres, double degrees) {
  const Vec2 ahead = plan(now.direction);
  return norm(now.origin - then.origin) > metres ||
         (norm(ahead) > 0.3 && dot(ahead, plan(then.direction)) < std::cos(degrees * degree) *
                                                                      norm(ahead) *
                                                                      norm(plan(then.direction)));
}

/// Anticlockwise from +x.
double bearing_of(Vec3 way) {
  return norm(plan(way)) > 1e-3 ? std::atan2(way.y, way.x) : 90 * degree;
}

/// With the middle of its top edge that way from the `eye`.
BoardPose facing_eye(Vec3 eye, double bearing, double pitch, double distance = board_distance) {
  const Vec3 way =
      at_height(std::cos(pitch) * Vec2{std::cos(bearing), std::sin(bearing)}, std::sin(pitch));
  return BoardPose(holograms::facing(eye + distance * way, eye, point_angle * distance))
      .shifted({-board_width / 2, 0});
}

BoardPose menu_pose(const geometry::Ray& gaze) {
  return facing_eye(gaze.origin, bearing_of(gaze.direction) + menu_turn, -7 * degree);
}

/// On its right, unless that is where the status is.
BoardPose beside(const session::Thing& thing, const geometry::Ray& gaze, double status_bearing) {
  constexpr double half_a_label = 6 * degree;
  const Vec3 way = *thing.at - gaze.origin;
  const double across = board_width * point_angle;
  const double apart = std::clamp(std::atan2(thing.reach, norm(way)), half_a_label, 12 * degree) +
                       across / 2 + 2 * degree;
  double bearing = bearing_of(way) - apart;
  if (std::cos(bearing - status_bearing) > std::cos(across)) bearing += 2 * apart;
  const double pitch =
      std::clamp(std::atan2(way.z, norm(plan(way))) + 7 * degree, -22 * degree, 18 * degree);
  return facing_eye(gaze.origin, bearing, pitch, std::clamp(norm(way), 0.6, board_distance));
}

}  // namespace

glm::vec2 Screen::size() const {
  constexpr double area = 1.42e6;
  return glm::dvec2(aspect, 1) * std::sqrt(area / aspect);
}

scene::View Screen::view(const geometry::Ray& gaze) const {
  return holograms::look_at(holograms::to_glm(gaze.origin), holograms::to_glm(gaze.at(1)),
                            static_cast<float>(field_of_view), static_cast<float>(aspect), 0.1F,
                            2000);
}

BoardPose Screen::corner(const geometry::Ray& gaze) const {
  const double per_point = 2 * std::tan(field_of_view / 2) / size().y;
  return BoardPose(holograms::facing(gaze.at(1), gaze.origin, per_point)).shifted(-size() / 2.0F);
}

void place_on_screen(holograms::Moment& moment, const Screen& screen, const geometry::Ray& gaze,
                     const session::Thing* thing) {
  constexpr float margin = 12;
  const BoardPose corner = screen.corner(gaze);
  moment.ahead = gaze.direction;
  moment.status_pose = corner.shifted({margin, margin});
  if (moment.board == nullptr) return;
  const glm::vec2 last = screen.size() - glm::vec2(board_width, moment.board->height) - margin;
  glm::vec2 place(margin, last.y);
  const auto seen =
      thing != nullptr ? corner.hit({gaze.origin, *thing->at - gaze.origin}) : std::nullopt;
  moment.is_tied = seen && holograms::holds({0, 0, screen.size()}, *seen);
  if (moment.is_tied) {
    constexpr float apart = 110;
    const float left = seen->x + apart <= last.x ? seen->x + apart : seen->x - apart - board_width;
    place = {std::min(std::max(left, board_width + 2 * margin), last.x),
             std::max(std::min(seen->y - 60, last.y), margin)};
  }
  moment.board_pose = corner.shifted(place);
}

void Surroundings::move_frame(const geometry::Motion& old_to_new) {
  for (std::optional<geometry::Ray>* gaze : {&menu_gaze_, &status_gaze_, &card_gaze_}) {
    if (*gaze) *gaze = old_to_new(**gaze);
  }
}

void Surroundings::place(holograms::Moment& moment, const std::optional<geometry::Ray>& gaze,
                         std::optional<Vec3> hand, const session::Thing* thing) {
  // The menu follows once it is out of sight or out of reach.
  if (gaze && (!menu_gaze_ || has_left(*menu_gaze_, *gaze, 1.2, 100))) menu_gaze_ = gaze;
  if (!menu_gaze_) return;
  // The status stands over it while the user faces that, and otherwise follows the head in jumps.
  if (!gaze || (moment.board != nullptr && !has_left(*menu_gaze_, *gaze, 1.2, 50))) {
    status_gaze_ = menu_gaze_;
  } else if (!status_gaze_ || has_left(*status_gaze_, *gaze, 0.5, 25)) {
    status_gaze_ = gaze;
  }
  moment.status_pose = menu_pose(*status_gaze_).shifted({0, -8});
  moment.status_rises = true;
  if (moment.board == nullptr) return;

  moment.board_pose = menu_pose(*menu_gaze_);
  if (thing == nullptr) card_gaze_.reset();
  if (thing != nullptr && gaze &&
      (!card_gaze_ || card_for_ != *thing->at || norm(gaze->origin - card_gaze_->origin) > 0.7)) {
    card_gaze_ = gaze;
    card_for_ = *thing->at;
  }
  // What was picked from a list may be behind the user.
  moment.is_tied =
      card_gaze_ &&
      !has_left(*card_gaze_, {card_gaze_->origin, normalized(card_for_ - card_gaze_->origin)}, 1,
                100);
  if (moment.is_tied) {
    moment.board_pose = beside(*thing, *card_gaze_, bearing_of(menu_gaze_->direction) + menu_turn);
  } else if (gaze && hand && norm(*hand - gaze->origin) < 0.8 && hand->z > gaze->origin.z - 0.45 &&
             dot(normalized(*hand - gaze->origin), gaze->direction) > std::cos(45 * degree)) {
    const Vec3 foot = *hand + Vec3{0, 0, 0.05};
    moment.board_pose = BoardPose(holograms::facing(foot, gaze->origin, 0.00055))
                            .shifted({-board_width / 2, -moment.board->height});
  }
}

}  // namespace airlens::ui
