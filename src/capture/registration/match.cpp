#include "capture/registration/match.hpp"

#include "capture/registration/evidence.hpp"
#include "capture/registration/search.hpp"
#include "capture/registration/support.hpp"

namespace airlens::registration {
namespace {

constexpr std::string_view stage = "matching";
constexpr std::size_t most_fits = 8;
constexpr double tolerance = 0.03;     // m, to which holograms must be placed
constexpr double least_detail = 1.5;   // m2 that tell a room from any other with such a corner
constexpr double least_overlap = 0.4;  // of the smaller scan

Match too_little(std::string_view reason) { return {Outcome::too_little, {}, reason}; }
Match other_room(std::string_view reason) { return {Outcome::other_room, {}, reason}; }

/// Two scans, and the verdict on their poses.
class Comparison {
 public:
  Comparison(const Shape& saved, const Shape& fresh)
      : saved_(saved), fresh_(fresh), floor_(floor_of(fresh)) {}

  Match decide(const base::Progress& progress) const {
    if (!pins_pose(fresh_.probes(), floor_))
      return too_little("the scan needs a floor or ceiling, and walls that face two ways");
    std::vector<Evidence> fits = weigh_poses(progress);
    if (fits.empty() || fits[0].agreement < least_overlap * std::min(saved_.area(), fresh_.area()))
      return other_room("little of the scan lies on the saved room");
    const Evidence best = fits[0];
    if (best.shell_conflict > allowed_conflict(best))
      return other_room("walls or the ceiling are not where the saved room has them");
    std::erase_if(fits, [&](const Evidence& fit) { return rules_out(best, fit, fresh_); });
    if (std::all_of(fits.begin() + 1, fits.end(),
                    [&](const Evidence& fit) { return is_mere_touch(fit, best); }))
      fits.resize(1);
    if (fits.size() > most_fits) return too_little("the scan fits the saved room in many ways");
    if (!std::ranges::all_of(fits, [&](const Evidence& fit) { return is_pinned(fit); }))
      return too_little("what the two scans share could slide or turn");
    if (const auto doubt = doubt_of(best, fits.size() == 1)) return too_little(*doubt);
    Match result{fits.size() == 1 ? Outcome::found : Outcome::ambiguous};
    for (const Evidence& fit : fits) {
      progress.report(stage, 0.9);
      result.fits.push_back(fit_of(fit));
    }
    return result;
  }

 private:
  /// A door's area, and a little more in a large scan for its false surfaces.
  static double allowed_conflict(const Evidence& fit) { return 1.5 + 0.015 * fit.agreement; }

  /// Best first.
  std::vector<Evidence> weigh_poses(const base::Progress& progress) const {
    std::vector<Evidence> fits;
    for (const Pose& pose : search_poses(saved_, fresh_, progress)) {
      progress.report(stage, 0.6);
      fits.push_back(weigh(saved_, fresh_, pose, floor_));
    }
    std::ranges::stable_sort(fits, std::greater{},
                             [](const Evidence& fit) { return fit.agreement - 3 * fit.conflict; });
    return fits;
  }

  std::vector<Probe> agreeing(const Evidence& fit) const {
    std::vector<Probe> probes;
    for (std::size_t i = 0; i < fit.findings.size(); ++i) {
      if (fit.findings[i] == Finding::agrees) probes.push_back(fresh_.probes()[i]);
    }
    return probes;
  }

  bool is_pinned(const Evidence& fit) const { return pins_pose(agreeing(fit), floor_); }

  /// One wall and the floor fit anywhere that the saved scan is open. That is no rival to a pose
  /// that explains clearly more.
  bool is_mere_touch(const Evidence& fit, const Evidence& best) const {
    return fit.agreement < 0.9 * best.agreement && !is_pinned(fit) &&
           detail_area(agreeing(fit), 2) < least_detail &&
           fit.movable < best.agreement - fit.agreement - least_detail;
  }

  /// The saved room in which `fit` puts the fresh scan.
  Surroundings room_of(const Evidence& fit) const {
    Vec3 moment;
    for (const Probe& probe : agreeing(fit)) moment += probe.area * probe.position;
    return surroundings_of(saved_, fit.pose(moment / fit.agreement), floor_ + fit.pose.shift.z);
  }

  /// Why `fit` cannot be trusted, though nothing speaks against it.
  std::optional<std::string_view> doubt_of(const Evidence& fit, bool is_alone) const {
    const std::vector<Probe> probes = agreeing(fit);
    Surroundings room = room_of(fit);
    std::ranges::transform(room.rim, room.rim.begin(), fit.pose.inverse());
    // Where the saved scan is open, the fresh one may show how far the room goes.
    std::ranges::copy(surroundings_of(fresh_, fit.pose.inverse()(room.centre), floor_).rim,
                      std::back_inserter(room.rim));
    if (2 * placing_error(probes, room.rim) > tolerance)
      return "the scan is too small to place the far side of the room";
    if (is_alone && detail_area(probes, 2) < least_detail)
      return "only one bare corner matches, as it would in another room";
    if (std::max(detail_area(probes, 3), detail_area(room.walls, 3)) < least_detail)
      return "the saved scan shows only one end of a room, and the other end would fit it too";
    return std::nullopt;
  }

  Fit fit_of(const Evidence& fit) const {
    const Pose pose = polish(saved_, fresh_, fit.pose);
    const Vec3 centre = room_of(fit).centre;
    geometry::Motion motion{pose.yaw()};
    motion.shift = saved_.origin() + centre - motion(fresh_.origin() + pose.inverse()(centre));
    return {motion, fit.agreement / fresh_.area(), fit.residual, pose.tilt()};
  }

  const Shape& saved_;
  const Shape& fresh_;
  double floor_;  ///< in the fresh scan
};

}  // namespace

Match match(const scan::Scan& saved, const scan::Scan& fresh, const base::Progress& progress) {
  progress.report(stage, 0);
  std::optional<Sampling> fresh_surfels = sample(fresh, progress);
  if (!fresh_surfels) return too_little("the scan has no surface of a room's size");
  progress.report(stage, 0.1);
  std::optional<Sampling> saved_surfels = sample(saved, progress);
  if (!saved_surfels) return too_little("the saved scan has no surface of a room's size");
  progress.report(stage, 0.2);
  const Shape fresh_shape(std::move(*fresh_surfels));
  progress.check();
  const Shape saved_shape(std::move(*saved_surfels));
  progress.report(stage, 0.3);
  return Comparison(saved_shape, fresh_shape).decide(progress);
}

}  // namespace airlens::registration
