// The figures of docs/locate.md. The hidden cases take minutes: run them by their tag, [.figures].
#include <fmt/format.h>

#include "inverse/trials.hpp"
#include "run/run.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

using inverse::State;

Score scored(std::string_view name, int count, const TrialRules& rules, const Adapter& adapt = {}) {
  const Score score = score_trials(1, count, rules, adapt);
  fmt::print("{}, {}\n", name, score.text());
  return score;
}

TEST_CASE("Six noisy logs place a leak within 0.5 m and 25% in 80 rooms of 100") {
  const Score score = scored("logs", 100, {.latest_start = 0.3});
  CHECK(score.hits >= 80);
  CHECK(score.held >= 85);
  CHECK(score.rates >= 85);
  CHECK(score.misled <= 2);
  CHECK(median_of(score.volumes) < 0.02);
}

TEST_CASE("The region holds also where noise on a background drowns much of the gas") {
  const Score score = scored("background", 40, {.latest_start = 0.3, .background = 420e-6});
  CHECK(score.held >= 34);
  CHECK(score.misled <= score.count(State::found) / 10);  // "Found" claims 90% within a metre.
}

TEST_CASE("Six steady readings tell less, and their region says so") {
  const Score score = scored("steady", 100, {.is_steady = true});
  CHECK(score.held >= 85);
  CHECK(score.rates >= 85);
  CHECK(score.misled <= 2);
  CHECK(median_of(score.volumes) < 0.15);
}

/// Starts with three sensors, and adds five, one by one.
Score walked(int count, bool follows_advice) {
  const TrialRules rules{.sensors = 3, .is_steady = true};
  Score score;
  for (int seed = 1; seed <= count; ++seed) {
    Trial trial = seeded_trial(static_cast<std::uint64_t>(seed), rules);
    base::Random random(static_cast<std::uint64_t>(1000 + seed));
    auto finding =
        std::make_shared<const inverse::Finding>(inverse::locate(trial.study, trial.readings));
    for (int step = 0; step < 5; ++step) {
      const Vec3 at = follows_advice ? finding->next.value().at : seeded_point(random, trial.study);
      const double gas = trial.truth.domain().locate(at).sample(trial.truth.gas->concentration);
      trial.readings.sensors.push_back(
          {{fmt::format("walk {}", step), at}, std::vector{gas * (1 + 0.1 * random.normal())}});
      finding = std::make_shared<const inverse::Finding>(
          inverse::locate(trial.study, trial.readings, {}, {}, {.earlier = finding}));
    }
    score.add(trial, *finding);
  }
  fmt::print("{}, {}\n", follows_advice ? "advised" : "at random", score.text());
  return score;
}

TEST_CASE("Measuring where it advises shrinks the region faster than measuring at random") {
  const Score advised = walked(30, true);
  const Score random = walked(30, false);
  CHECK(median_of(advised.volumes) < median_of(random.volumes) / 2);
  CHECK(advised.hits > random.hits);
  CHECK(advised.held >= 25);
}

TEST_CASE("Leaks in harder conditions", "[.figures]") {
  CHECK(scored("gain", 40, {.gain = 0.1, .latest_start = 0.3}).held >= 34);
  CHECK(scored("mixing", 40, {}, [](model::Case&, model::Case& truth) {
          truth.gas.diffusivity = 0.004;
        }).held >= 34);
  CHECK(walked(100, true).held >= 85);
}

TEST_CASE("Leaks in turbulent flow", "[.figures]") {
  const bool is_steady = GENERATE(true, false);
  const bool is_matched = GENERATE(true, false);
  const TrialRules rules{.is_steady = is_steady, .mesh_size = 0.35, .true_mesh_size = 0.28};
  const Score score = scored(fmt::format("{} in {} flow", is_steady ? "steady" : "logs",
                                         is_matched ? "turbulent" : "potential"),
                             20, rules, [&](model::Case& searched, model::Case& truth) {
                               truth.flow.model = model::FlowModel::navier_stokes;
                               if (is_matched) searched.flow = truth.flow;
                               if (!is_steady) truth.transport = {.duration = 300, .step = 5};
                             });
  if (is_matched) CHECK(score.misled <= 1);
}

}  // namespace
}  // namespace airlens::testing
