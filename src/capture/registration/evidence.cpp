#include "capture/registration/evidence.hpp"

#include "capture/registration/pieces.hpp"

namespace airlens::registration {
namespace {

using room::Surfel;

constexpr double agreeing_gap = 0.045;  // m; twice the noise of a poor scan
constexpr double clear_gap = 0.08;      // m; noise and drift do not explain more
constexpr double widest_gap = 0.45;     // m; surfaces farther apart are not taken for one another
constexpr double beside = 0.2;          // m from a wall, where its floor and ceiling are looked for
constexpr double tallest_room = 4.5;    // m; beyond it a level surface may be another storey's
constexpr double decisive_area = 0.75;  // m2; about a chair, or half a door

/// Judges the surfaces of one scan by another, in the other's frame.
class Witness {
 public:
  /// `floor` is its height in `own`.
  Witness(const Shape& own, const Shape& other, const Pose& pose, double floor)
      : own_(own), other_(other), pose_(pose), back_(pose.inverse()), floor_(floor) {}

  /// The finding, and the distance from the other scan if it agrees.
  std::pair<Finding, double> judge(const Probe& probe) const {
    const Vec3 point = pose_(probe.position);
    if (norm(point) > other_.radius() + widest_gap) return {Finding::unknown, 0};
    const Vec3 normal = pose_.turn(probe.normal);
    if (const Surfel* near = other_.facing(point, normal, clear_gap)) {
      const double gap = std::abs(dot(point - near->position, near->normal));
      return {gap < agreeing_gap ? Finding::agrees : Finding::unknown, gap};
    }
    return {judge_stray(probe, point, normal), 0};
  }

 private:
  Finding judge_stray(const Probe& probe, Vec3 point, Vec3 normal) const {
    if (continues_plane(point)) return Finding::unknown;
    const bool is_wall = probe.plane != nullptr && probe.plane->is_wall(floor_);
    const bool is_high = probe.position.z > floor_ + furniture_height;
    const Finding absent =
        is_wall || (is_high && probe.plane != nullptr) ? Finding::conflicts : Finding::movable;
    if (const Surfel* twin = other_.facing(point, normal, widest_gap)) {
      const Vec3 away = std::copysign(1.0, dot(point - twin->position, normal)) * normal;
      // Where both scans have the twin, this may be the far side of the same wall or slab.
      if (own_.facing(back_(twin->position), probe.normal, clear_gap) != nullptr)
        return is_wall || is_high || !is_indoors(point) ? Finding::unknown : absent;
      // Furniture cannot stand behind a wall, so this is a recess.
      if (probe.plane != nullptr && probe.is_upright() &&
          !is_indoors(twin->position + beside * away) && !is_indoors(point + beside * away) &&
          is_indoors(twin->position - beside * away)) {
        return Finding::conflicts;
      }
      return absent;
    }
    const Vec3 step = probe.is_upright() ? beside * normal : Vec3{};
    // A wall hides nothing of itself from one who sees the floor at its foot, or the ceiling.
    const double down = is_wall ? probe.position.z - probe.plane->low.z + 0.15 : 1.3;
    const double up = is_wall ? probe.plane->high.z - probe.position.z + 0.15 : 0.5;
    return was_seen(point + step, down, up) && was_seen(point - step, down, up) ? absent
                                                                                : Finding::unknown;
  }

  /// Whether `point` may fill a hole in one of the other scan's planes, or extend it.
  bool continues_plane(Vec3 point) const {
    constexpr double margin = 2;  // m; as wide as what a wardrobe or a bed hides
    return std::ranges::any_of(other_.planes(), [&](const Plane& plane) {
      if (plane.distance(point) > agreeing_gap) return false;
      const Vec3 inside{std::clamp(point.x, plane.low.x, plane.high.x),
                        std::clamp(point.y, plane.low.y, plane.high.y),
                        std::clamp(point.z, plane.low.z, plane.high.z)};
      return norm(point - inside) < std::min(margin, std::sqrt(plane.area));
    });
  }

  bool is_indoors(Vec3 point) const {
    const auto [below, above] = other_.clearance(point);
    return std::min(below, above) < tallest_room;
  }

  /// Whether the other scan has something level within `down` or `up` metres, or on both sides.
  bool was_seen(Vec3 point, double down, double up) const {
    auto [below, above] = other_.clearance(point);
    // One that lies beyond this scan's own floor may be the ceiling of the storey below.
    const Vec3 own_point = back_(point);
    if (own_point.z > floor_ + furniture_height &&
        below > own_.clearance(own_point).below + clear_gap) {
      below = tallest_room;
    }
    return below < down || above < up || below + above < tallest_room;
  }

  const Shape& own_;
  const Shape& other_;
  Pose pose_;
  Pose back_;
  double floor_;
};

/// The furniture that agrees in one pose and is misplaced in another.
std::vector<Surfel> furniture_for(const Evidence& one, const Evidence& another,
                                  const Shape& fresh) {
  std::vector<Surfel> furniture;
  for (std::size_t i = 0; i < one.findings.size(); ++i) {
    if (one.findings[i] == Finding::agrees && another.findings[i] == Finding::movable)
      furniture.push_back(static_cast<const Surfel&>(fresh.probes()[i]));
  }
  return furniture;
}

}  // namespace

Evidence weigh(const Shape& saved, const Shape& fresh, const Pose& pose, double floor) {
  Evidence evidence{.pose = pose};
  const Witness forwards(fresh, saved, pose, floor);
  double squares = 0;
  for (const Probe& probe : fresh.probes()) {
    const auto [finding, gap] = forwards.judge(probe);
    evidence.findings.push_back(finding);
    switch (finding) {
      case Finding::agrees:
        evidence.agreement += probe.area;
        squares += probe.area * gap * gap;
        break;
      case Finding::unknown: break;
      case Finding::movable: evidence.movable += probe.area; break;
      case Finding::conflicts: evidence.conflict += probe.area; break;
    }
  }
  if (evidence.agreement > 0) evidence.residual = std::sqrt(squares / evidence.agreement);

  // Saved furniture that is gone says nothing, so only the building is judged the other way.
  const double saved_floor = floor + pose.shift.z;
  const Witness backwards(saved, fresh, pose.inverse(), saved_floor);
  double conflict = 0;
  for (const Probe& probe : saved.probes()) {
    if (probe.plane != nullptr && probe.position.z > saved_floor &&
        backwards.judge(probe).first == Finding::conflicts) {
      conflict += probe.area;
    }
  }
  evidence.conflict = std::max(evidence.conflict, conflict);
  return evidence;
}

bool rules_out(const Evidence& best, const Evidence& rival, const Shape& fresh) {
  const std::vector<Surfel> furniture = furniture_for(best, rival, fresh);
  double largest = 0;
  for (const auto& piece : pieces_of(furniture)) largest = std::max(largest, area_of(piece));
  const double against_rival = rival.conflict + area_of(furniture) - largest;
  const double against_best = best.conflict + area_of(furniture_for(rival, best, fresh));
  return against_rival > decisive_area + 2 * against_best;
}

}  // namespace airlens::registration
