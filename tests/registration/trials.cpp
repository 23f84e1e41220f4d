#include "registration/trials.hpp"

namespace airlens::testing {

KnownRoom::KnownRoom(std::string label, scan::Scan surface, const room::Room& prism)
    : name(std::move(label)),
      scan(std::move(surface)),
      eye(at_height(geometry::centroid(prism.outline), prism.floor_z + 1.6)),
      centre(at_height(plan(eye), prism.floor_z + prism.height / 2)) {
  for (const Vec2 corner : prism.outline) {
    corners.push_back(at_height(corner, prism.floor_z));
    corners.push_back(at_height(corner, prism.ceiling_z()));
  }
}

Graded graded(const registration::Match& match, const Rescan& fresh,
              std::span<const Vec3> corners) {
  using registration::Outcome;
  if (match.outcome == Outcome::too_little) return {Grade::too_little};
  if (match.outcome == Outcome::other_room) return {Grade::other_room};
  const auto error_of = [&](const registration::Fit& fit) {
    return misplacement(fit.to_saved, fresh.to_saved, corners);
  };
  const registration::Fit nearest = std::ranges::min(
      match.fits, {}, [&](const registration::Fit& fit) { return error_of(fit).distance; });
  Graded result{.error = error_of(nearest)};
  for (const Vec3 corner : corners) {
    result.with_tilt =
        std::max(result.with_tilt, norm(nearest.to_saved(fresh.from_saved(corner)) - corner));
  }
  const bool is_right = result.error.distance <= 0.03 && result.error.angle <= base::degree;
  if (match.outcome == Outcome::found)
    result.grade = is_right ? Grade::right : Grade::wrong;
  else
    result.grade = is_right ? Grade::asks : Grade::asks_wrongly;
  return result;
}

}  // namespace airlens::testing
