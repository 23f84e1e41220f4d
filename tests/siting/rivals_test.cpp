// The chosen detectors against an even spacing and 100 random placements. The rivals are the test's
// own, and all are judged by plain runs with probes.
#include "base/random.hpp"
#include "siting/rooms.hpp"

namespace airlens::testing {
namespace {

struct Contest {
  model::Case study;
  Vec3 size;
  std::size_t count = 1;
};

Vec3 random_point(const Contest& contest, double margin, base::Random& random) {
  for (;;) {
    const Vec3 point{random.uniform(margin, contest.size.x - margin),
                     random.uniform(margin, contest.size.y - margin),
                     random.uniform(margin, contest.size.z - margin)};
    const auto holds = [&](const room::Box& box) {
      return point.x > box.low.x - margin && point.x < box.high.x + margin &&
             point.y > box.low.y - margin && point.y < box.high.y + margin &&
             point.z < box.high.z + margin;
    };
    if (std::ranges::none_of(contest.study.obstacles, holds)) return point;
  }
}

/// A box with a supply, an exhaust, perhaps a cupboard, and leaks at random places and rates.
Contest seeded_contest(std::uint64_t seed, const std::string& gas) {
  base::Random random(seed);
  const bool is_passive = gas.empty();
  Contest contest;
  contest.size = {random.uniform(4, is_passive ? 8 : 5), random.uniform(3, is_passive ? 5 : 3.5),
                  random.uniform(2.4, 3)};
  const auto [length, width, height] = contest.size;
  model::Case& study = contest.study;
  study.room = model::BoxRoom{contest.size};
  study.mesh_size = 0.4;
  const double flow = random.uniform(1, 5) * length * width * height / 3600;
  for (const double x : {0.0, length}) {
    model::Vent& vent = study.vents.emplace_back();
    vent.kind = x == 0 ? model::VentKind::inflow : model::VentKind::outflow;
    vent.at = {x, random.uniform(0.5, width - 0.5), random.uniform(0.5, height - 0.5)};
    vent.radius = 0.3;
    vent.flow = flow;
  }
  if (seed % 2 == 0) study.obstacles = {{{length / 2 - 0.3, 0, 0}, {length / 2 + 0.3, 0.8, 1.2}}};
  study.transport.emplace().duration = is_passive ? 900 : 90;
  if (is_passive) {
    study.limits.alarms = {100e-6};
  } else {
    study.gas.name = gas;
    study.flow.model = model::FlowModel::navier_stokes;
    study.octree.max_level = 0;
  }
  const std::size_t leaks = is_passive ? 2 + random.below(5) : 3;
  while (study.sources.size() < leaks) {
    model::Source& source = study.sources.emplace_back();
    source.at = random_point(contest, 0.3, random);
    source.rate = (is_passive ? 1e-4 : 2e-3) * random.uniform(1, 3);
  }
  contest.count = 1 + random.below(is_passive ? 3 : 2);
  return contest;
}

struct Scores {
  double chosen = 0;
  double even = 0;
  double random = 0;
  double error = 0;  ///< the largest of any leak's stated time, as a share of the run's
};

Scores judge_contest(const Contest& contest, std::uint64_t seed) {
  const siting::Outcome outcome =
      siting::place_detectors(contest.study, nullptr, {.count = contest.count});
  std::vector<siting::Placement> placements{outcome.places};
  for (const double z : {0.2, 1.5, contest.size.z - 0.2}) {
    siting::Placement& row = placements.emplace_back();
    for (std::size_t k = 0; k < contest.count; ++k) {
      const double share = (static_cast<double>(k) + 0.5) / static_cast<double>(contest.count);
      row.push_back({share * contest.size.x, contest.size.y / 2, z});
    }
  }
  base::Random random(1000 + seed);
  for (int trial = 0; trial < 100; ++trial) {
    siting::Placement& places = placements.emplace_back();
    while (places.size() < contest.count) places.push_back(random_point(contest, 0, random));
  }
  const auto times = times_by_runs(contest.study, outcome.alarm.value, placements);
  std::vector<double> worst;
  worst.reserve(times.size());
  for (const std::vector<double>& own : times) worst.push_back(std::ranges::max(own));
  Scores scores{worst[0], std::ranges::min(std::span(worst).subspan(1, 3)),
                std::ranges::min(std::span(worst).last(100))};
  for (std::size_t leak = 0; leak < times[0].size(); ++leak)
    scores.error =
        std::max(scores.error, std::abs(outcome.findings[leak].time / times[0][leak] - 1));
  CAPTURE(seed, contest.study.gas.name, contest.count);
  CHECK(scores.chosen != siting::never);
  CHECK(scores.chosen <= scores.even);
  CHECK(scores.chosen <= scores.random);
  CHECK(scores.error < 0.01);
  CHECK(outcome.worst == near(scores.chosen, 0.01));
  CHECK(outcome.worst <= std::min(outcome.even.worst, outcome.random.worst));
  CHECK(std::ranges::is_sorted(outcome.worst_by_count, std::greater()));
  return scores;
}

TEST_CASE("In plain runs the chosen detectors beat an even spacing and 100 random placements") {
  for (std::uint64_t seed = 1; seed <= 6; ++seed) judge_contest(seeded_contest(seed, ""), seed);
}

TEST_CASE("They beat both for a light and for a heavy gas") {
  judge_contest(seeded_contest(1, "hydrogen"), 1);
  judge_contest(seeded_contest(2, "propane"), 2);
}

TEST_CASE("Detectors against their rivals in many rooms", "[.][thorough]") {
  for (const auto& [gas, rooms] : {std::pair("", 40U), {"hydrogen", 10U}, {"propane", 10U}}) {
    for (std::uint64_t seed = 101; seed <= 100 + rooms; ++seed) {
      const Contest contest = seeded_contest(seed, gas);
      const auto [chosen, even, random, error] = judge_contest(contest, seed);
      fmt::print(
          "{} {} leaks {} detectors {} chosen {:.4g} even {:.4g} random {:.4g} error {:.2g}\n",
          contest.study.gas.name, seed, contest.study.sources.size(), contest.count, chosen, even,
          random, error);
    }
  }
}

}  // namespace
}  // namespace airlens::testing
