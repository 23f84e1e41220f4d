#include "capture/registration/search.hpp"

#include "base/units.hpp"
#include "capture/registration/icp.hpp"
#include "capture/registration/votes.hpp"

namespace airlens::registration {
namespace {

constexpr double most_tilt = 3 * base::degree;  // Thrice what headsets' gravity differs by.

/// One round of a tournament in which ever fewer poses get ever more work.
struct Round {
  std::size_t surfels = 0;
  std::vector<double> steps;  ///< the reach of each step of ICP, m
  double reach = 0;           ///< within which contact counts, m
  double least_contact = 0;   ///< as a share of the best pose's
  std::size_t survivors = 0;
};

/// Whether two poses put the scan within a wall's thickness of the same place.
bool is_same_pose(const Pose& a, const Pose& b) {
  return norm(a.shift - b.shift) < 0.08 && norm(a.axes[0] - b.axes[0]) < 2 * base::degree;
}

std::vector<Pose> play(const Round& round, const Shape& saved, const Shape& fresh,
                       std::span<const Pose> poses, const base::Progress& progress) {
  const auto sample = balanced_sample(fresh.surfels(), round.surfels);
  // Ranking by number, not by area, lets a short wall count beside a large floor.
  std::vector<room::Surfel> equals = sample;
  for (room::Surfel& surfel : equals) surfel.area = 1;
  std::vector<std::pair<double, Pose>> ranked;
  for (const Pose& start : poses) {
    progress.check();
    const Pose pose = refine(saved, sample, start, round.steps);
    if (pose.tilt() < most_tilt)
      ranked.emplace_back(contact_area(saved, equals, pose, round.reach), pose);
  }
  std::ranges::stable_sort(ranked, std::greater{}, [](const auto& entry) { return entry.first; });
  std::vector<Pose> kept;
  for (const auto& entry : ranked) {
    if (kept.size() == round.survivors || entry.first <= round.least_contact * ranked[0].first)
      break;
    if (std::ranges::none_of(kept, [&](const Pose& k) { return is_same_pose(k, entry.second); }))
      kept.push_back(entry.second);
  }
  return kept;
}

}  // namespace

std::vector<Pose> search_poses(const Shape& saved, const Shape& fresh,
                               const base::Progress& progress) {
  const std::array<Round, 3> rounds{{{200, {}, 0.3, 0.7 * rival_contact, 80},
                                     {300, {0.3, 0.2, 0.15, 0.1}, 0.1, 0.9 * rival_contact, 32},
                                     {1000, {0.1, 0.07, 0.05, 0.05}, 0.06, rival_contact, 24}}};
  std::vector<Pose> poses = vote_for_poses(saved, fresh, progress);
  for (const Round& round : rounds) poses = play(round, saved, fresh, poses, progress);
  return poses;
}

Pose polish(const Shape& saved, const Shape& fresh, const Pose& pose) {
  return refine(saved, balanced_sample(fresh.surfels(), 10'000), pose,
                std::array{0.06, 0.06, 0.05, 0.05});
}

}  // namespace airlens::registration
