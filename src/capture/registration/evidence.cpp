#include "capture/registration/evidence.hpp"

#include "capture/registration/pieces.hpp"

namespace airlens::registration {
namespace {

using room::Surfel;

constexpr double agreeing_gap = 0.045;   // m; twice the noise of a poor scan
constexpr double clear_gap = 0.08;       // m; noise and drift do not explain more
constexpr double widest_gap = 0.45;      // m; surfaces farther apart are not taken for one another
constexpr double deepest_recess = 0.7;   // m; what lies deeper may be a hall behind an open door
constexpr double seen_over_floor = 1.3;  // m; one who sees the floor sees what stands on it
constexpr double seen_under_ceiling = 0.5;  // m; likewise
constexpr double tallest_room = 4.5;        // m; beyond it a level surface may be another storey's
constexpr double decisive_area = 0.75;      // m2; about a chair, or half a door

/// Judges the surfaces of one scan by another, in the other's frame.
class Witness {
 public:
  /// `floor` is its height in `own`.
  Witness(const Shape& own, const Shape& other, const Pose& pose, double floor)
      : own_(own), other_(other), pose_(pose), back_(pose.inverse()), floor_(floor) {}

  /// The finding, and the distance from the other scan if it agrees.
  std::pair<Finding, double> judge(const Probe& probe) const {
    const Vec3 point = pose_(probe.position);
    if (norm(point) > other_.radius() + deepest_recess) return {Finding::unknown, 0};
    const Vec3 normal = pose_.turn(probe.normal);
    if (const Surfel* near = other_.facing(point, normal, clear_gap)) {
      const double gap = std::abs(dot(point - near->position, near->normal));
      return {gap < agreeing_gap ? Finding::agrees : Finding::unknown, gap};
    }
    return {judge_stray(probe, point, normal), 0};
  }

 private:
  /// How far from a wall its floor and ceiling are looked for, m.
  double beside() const { return 2.5 * other_.spacing(); }

  Finding kind_of(const Probe& probe) const {
    if (probe.is_shell(floor_)) return Finding::shell;
    return probe.plane != nullptr && probe.is_overhead(floor_) ? Finding::fixture
                                                               : Finding::movable;
  }

  Finding judge_stray(const Probe& probe, Vec3 point, Vec3 normal) const {
    if (continues_plane(point)) return Finding::unknown;
    const bool is_wall = probe.plane != nullptr && probe.plane->is_wall(floor_);
    const Finding absent = kind_of(probe);
    if (probe.plane != nullptr && probe.is_upright() && is_recess(point, normal))
      return is_wall ? Finding::shell : Finding::fixture;
    if (const Surfel* twin = other_.facing(point, normal, widest_gap)) {
      // Where both scans have the twin, this may be the far side of the same wall or slab.
      const bool may_be_far_side =
          is_shared(*twin) && (absent != Finding::movable || !is_indoors(point));
      return may_be_far_side ? Finding::unknown : absent;
    }
    const Vec3 step = probe.is_upright() ? beside() * normal : Vec3{};
    // A wall hides nothing of itself from one who sees the floor at its foot, or the ceiling.
    const double down =
        is_wall ? probe.position.z - probe.plane->low.z + 2 * own_.spacing() : seen_over_floor;
    const double up =
        is_wall ? probe.plane->high.z - probe.position.z + 2 * own_.spacing() : seen_under_ceiling;
    return was_seen(point + step, down, up) && was_seen(point - step, down, up) ? absent
                                                                                : Finding::unknown;
  }

  /// Whether this scan has a surfel of the other one too.
  bool is_shared(const Surfel& surfel) const {
    return own_.facing(back_(surfel.position), back_.turn(surfel.normal), clear_gap) != nullptr;
  }

  /// Whether `point` is just behind a wall that only the other scan has. No furniture stands there.
  bool is_recess(Vec3 point, Vec3 normal) const {
    const Surfel* wall = other_.facing(point, normal, deepest_recess);
    if (wall == nullptr || is_shared(*wall)) return false;
    const Vec3 outwards = std::copysign(beside(), dot(point - wall->position, normal)) * normal;
    return is_indoors(wall->position - outwards) && !is_indoors(wall->position + outwards) &&
           !is_indoors(point + outwards);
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

/// The area of each finding.
struct Areas {
  std::array<double, 5> sums{};

  double& operator[](Finding finding) { return sums[static_cast<std::size_t>(finding)]; }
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

double area_but_one_piece(std::span<const Surfel> furniture) {
  double largest = 0;
  for (const auto& piece : pieces_of(furniture)) largest = std::max(largest, area_of(piece));
  return area_of(furniture) - largest;
}

}  // namespace

Evidence weigh(const Shape& saved, const Shape& fresh, const Pose& pose, double floor) {
  Evidence evidence{.pose = pose};
  const Witness forwards(fresh, saved, pose, floor);
  Areas of_fresh;
  double squares = 0;
  for (const Probe& probe : fresh.probes()) {
    const auto [finding, gap] = forwards.judge(probe);
    evidence.findings.push_back(finding);
    of_fresh[finding] += probe.area;
    if (finding == Finding::agrees) squares += probe.area * gap * gap;
  }
  evidence.agreement = of_fresh[Finding::agrees];
  evidence.movable = of_fresh[Finding::movable];
  if (evidence.agreement > 0) evidence.residual = std::sqrt(squares / evidence.agreement);

  // Saved furniture that is gone says nothing, so only the building is judged the other way.
  const double saved_floor = floor + pose.shift.z;
  const Witness backwards(saved, fresh, pose.inverse(), saved_floor);
  const auto height = [](const Probe& probe) { return probe.position.z; };
  const double top = height(std::ranges::max(fresh.probes(), {}, height)) + pose.shift.z;
  Areas of_saved;
  for (const Probe& probe : saved.probes()) {
    const bool is_same_storey = height(probe) > saved_floor && height(probe) < top;
    if (is_same_storey && probe.plane != nullptr)
      of_saved[backwards.judge(probe).first] += probe.area;
  }
  evidence.shell_conflict = std::max(of_fresh[Finding::shell], of_saved[Finding::shell]);
  evidence.conflict = std::max(of_fresh[Finding::shell] + of_fresh[Finding::fixture],
                               of_saved[Finding::shell] + of_saved[Finding::fixture]);
  return evidence;
}

bool rules_out(const Evidence& best, const Evidence& rival, const Shape& fresh) {
  const std::vector<Surfel> for_rival = furniture_for(rival, best, fresh);
  // Between poses that explain about as much, the evidence must be lopsided too.
  const double against_best = rival.agreement > 0.8 * best.agreement
                                  ? 2 * (best.conflict + area_of(for_rival))
                                  : best.conflict + area_but_one_piece(for_rival);
  // Where much furniture is out of place even at best, what agrees may do so by chance.
  const double furniture = area_but_one_piece(furniture_for(best, rival, fresh)) - best.movable / 2;
  return rival.conflict + std::max(furniture, 0.0) > decisive_area + against_best;
}

}  // namespace airlens::registration
