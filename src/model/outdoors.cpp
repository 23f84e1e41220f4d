#include "model/outdoors.hpp"

#include <numbers>

namespace airlens::model {

Vec3 Placement::direction_in_site(Vec3 direction) const {
  const double angle = turn * std::numbers::pi / 180;
  const Vec2 along{std::cos(angle), std::sin(angle)};
  return at_height(direction.x * along + direction.y * left_of(along), direction.z);
}

}  // namespace airlens::model
