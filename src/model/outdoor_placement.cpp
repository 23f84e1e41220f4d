#include "model/outdoor_placement.hpp"

#include "base/text.hpp"
#include "model/range_checks.hpp"

namespace airlens::model {
namespace {

void check_foot(std::string_view key, Vec3 foot, double height, const room::Room& room) {
  constexpr double slack = 2;  // m
  if (!room.contains(at_height(plan(foot), room.floor_z))) {
    throw base::InputError(
        "{} = {} is outside the air round the buildings; move it, or widen `margins`", key,
        base::describe(foot));
  }
  const double ground = room.ground_z(plan(foot));
  const bool is_held =
      foot.z < ground + slack || (room.solid && room.solid->has_surface_near(foot, slack));
  if (is_held && foot.z >= ground - std::min(slack, height / 2)) return;
  throw base::InputError("{} = {} is {} m {} the ground, which is at z = {:.2f} there; give that z",
                         key, base::describe(foot), base::rounded(std::abs(foot.z - ground), 2),
                         is_held ? "under" : "over", ground + 0.0);
}

}  // namespace

void check_over_ground(Vec3 point, const room::Room& room) {
  // The lattice is not quite the surface that the user measured on.
  const double slack = room.terrain ? 0.05 : room::min_gap;
  const double ground = room.ground_z(plan(point));
  if (point.z > ground - slack || !room.contains(at_height(plan(point), room.floor_z))) return;
  throw base::InputError(
      "at = {} is under the ground, which is at z = {:.2f} there; add its height over the ground "
      "to "
      "that",
      base::describe(point), ground + 0.0);
}

void check_shelter_placement(const Case& study, const room::Room& room) {
  check_each("tree", study.trees,
             [&](const Tree& tree) { check_foot("at", tree.at, tree.height, room); });
  check_each("screen", study.screens, [&](const Screen& screen) {
    check_foot("from", screen.from, screen.height, room);
    check_foot("to", screen.to, screen.height, room);
  });
}

}  // namespace airlens::model
