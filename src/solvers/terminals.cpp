#include "solvers/terminals.hpp"

#include <numbers>

#include "base/units.hpp"

namespace airlens::solvers {
namespace {

using model::Terminal;

// The values of K: about those of measured jets (Rajaratnam 1976), and for the last two our own.
constexpr double round_decay = 5.8;
constexpr double round_wall_decay = 8.5;
constexpr double radial_decay = 1.05;
constexpr double plane_decay = 2.4;
constexpr double plane_wall_decay = 3.4;
constexpr double swirl_decay = 1.3;
constexpr double displacement_decay = 2.0;

constexpr double usual_free_share = 0.6;  // of a face
constexpr double fastest_terminal = 30;   // m/s

double thrust_for(const model::Vent& vent, double length, bool is_attached, double jets) {
  const double reach = *vent.reach;
  const double speed = end_speed_of(vent);
  const auto spreading = [&](double decay) { return std::pow(speed * reach / decay, 2); };
  const double round = spreading(is_attached ? round_wall_decay : round_decay);
  switch (vent.terminal) {
    case Terminal::ceiling: return spreading(radial_decay);
    case Terminal::swirl: return spreading(swirl_decay);
    case Terminal::displacement: return spreading(displacement_decay);
    case Terminal::slot:  // Far from its slot a plane jet is a round one.
      return jets *
             std::max(round,
                      length * reach *
                          std::pow(speed / (is_attached ? plane_wall_decay : plane_decay), 2));
    default: return round;
  }
}

}  // namespace

geometry::Ring face_of(const model::Vent& vent) {
  if (!vent.size) return room::disc_shape(vent.radius);
  const bool is_radial = vent.terminal == Terminal::ceiling || vent.terminal == Terminal::swirl;
  return is_radial && is_terminal(vent) && !vent.direction
             ? room::disc_shape(std::sqrt(vent.size->x * vent.size->y / std::numbers::pi))
             : geometry::Bounds{-0.5 * *vent.size, 0.5 * *vent.size}.corners();
}

bool spreads(const model::Vent& vent, Vec3 inward) {
  const Terminal kind = vent.terminal;
  return !vent.direction &&
         (kind == Terminal::ceiling || kind == Terminal::swirl || kind == Terminal::displacement ||
          (kind == Terminal::slot && inward.z < -0.9));
}

TerminalJet::TerminalJet(const model::Vent& vent, const room::Patch& patch, const room::Room& room,
                         double flow)
    : kind_(vent.terminal), centre_(patch.centre()), inward_(patch.surface.inward) {
  const Vec2 size = geometry::bounds_of(patch.shape).size();
  const double length = std::max(size.x, size.y);
  across_ = size.x > size.y ? patch.surface.v : patch.surface.u;
  half_width_ = size.x / 2;
  if (!spreads(vent, inward_)) aim_ = normalized(vent.direction.value_or(inward_));
  if (aim_ && dot(*aim_, inward_) < -1e-6) {
    throw base::InputError("direction = {} points out of the room, which lies towards {}",
                           base::describe(*aim_), base::describe(inward_));
  }
  const double jets = kind_ == Terminal::slot && !aim_ ? 2 : 1;
  if (vent.reach) {
    // A jet clings to a ceiling that is nearer than it would spread over its throw.
    const bool is_attached = std::abs(aim_.value_or(across_).z) < 0.5 &&
                             room.ceiling_z() - centre_.z < std::max(0.3, 0.08 * *vent.reach);
    speed_ = thrust_for(vent, length, is_attached, jets) / flow;
  } else {
    const double share = kind_ == Terminal::displacement ? 1 : usual_free_share;
    speed_ =
        flow / (kind_ == Terminal::displacement ? patch.area()
                                                : vent.free_area.value_or(share * patch.area()));
  }
  if (vent.reach && speed_ > fastest_terminal) {
    throw base::InputError(
        "throw: {} m3/h would have to leave at {} m/s to reach {} m; check `flow` and `terminal`",
        base::rounded(flow * base::hour), base::rounded(speed_, 2), base::rounded(*vent.reach));
  }
}

Vec3 TerminalJet::velocity_at(Vec3 point) const {
  if (aim_) return speed_ * *aim_;
  Vec3 offset = point - centre_ - dot(point - centre_, inward_) * inward_;
  if (kind_ == Terminal::slot) offset = dot(offset, across_) * across_;
  if (kind_ == Terminal::displacement)
    return speed_ * normalized(inward_ + Vec3{offset.x, offset.y, 0} / half_width_);
  if (norm(offset) < 1e-6) return {};
  const Vec3 outward = normalized(offset);
  if (kind_ != Terminal::swirl) return speed_ * outward;
  return speed_ / std::numbers::sqrt2 * (outward + cross(inward_, outward));
}

}  // namespace airlens::solvers
