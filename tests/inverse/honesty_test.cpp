// Where the method does not hold, it says so.
#include "analysis/inverse/finding_text.hpp"
#include "analysis/verdict/verdict.hpp"
#include "formats/case_file.hpp"
#include "inverse/trials.hpp"
#include "report/leak.hpp"
#include "run/run.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

using inverse::Finding;
using inverse::State;

constexpr std::uint64_t plain_seed = 1005;

Finding found_in(const Trial& trial, const inverse::Settings& settings = {}) {
  return inverse::locate(trial.study, trial.readings, settings);
}

std::string warnings_of(const Finding& finding) {
  return std::reduce(finding.warnings.begin(), finding.warnings.end());
}

TEST_CASE("A buoyant gas is not placed with any confidence, and a trace of it is") {
  const std::string gas = GENERATE("hydrogen", "propane");
  const double factor = GENERATE(0.05, 10.0);
  const Trial trial = seeded_trial(plain_seed, {}, [&](model::Case& searched, model::Case& truth) {
    searched.gas.name = truth.gas.name = gas;
    truth.sources[0].rate *= factor;
  });
  const Finding finding = found_in(trial);
  if (factor < 1) {
    CHECK(finding.state == State::found);
    return;
  }
  CHECK(finding.state == State::unknown);
  CHECK_THAT(finding.why, mentions("cannot tell") && mentions("buoyant") &&
                              mentions(gas == "hydrogen" ? "rises" : "sinks"));
  CHECK_THAT(inverse::format_finding_json(finding), mentions("\"probability\": null"));
  CHECK_FALSE(finding.danger.sentence.empty());
}

TEST_CASE("Hydrogen that has really risen is not placed, in either flow") {
  Trial trial = seeded_trial(plain_seed, {.mesh_size = 0.45, .true_mesh_size = 0.4},
                             [](model::Case& searched, model::Case& truth) {
                               searched.gas.name = truth.gas.name = "hydrogen";
                               truth.flow.model = model::FlowModel::navier_stokes;
                               truth.sources[0].rate = 3e-4;
                               truth.transport = {.duration = 120, .step = 5};
                             });
  for (const auto flow : {model::FlowModel::potential, model::FlowModel::navier_stokes}) {
    trial.study.flow.model = flow;
    const Finding finding = found_in(trial);
    CHECK(finding.state == State::unknown);
    CHECK_THAT(finding.why + warnings_of(finding), mentions("hydrogen is buoyant"));
  }
}

TEST_CASE("Logs that no single, constant leak explains are said to be so") {
  const bool stops = GENERATE(true, false);
  const Trial trial = seeded_trial(plain_seed, {}, [&](model::Case& searched, model::Case& truth) {
    searched.gas.diffusivity = truth.gas.diffusivity = 0.01;
    if (stops) truth.sources[0].stop = 500;
    if (!stops)
      truth.sources.push_back(
          {.at = truth.probes[0].at, .rate = truth.sources[0].rate, .start = 600});
  });
  const Finding finding = found_in(trial);
  CHECK(finding.state == State::unknown);
  CHECK_THAT(finding.why, mentions("no single, constant leak"));
}

TEST_CASE("Noise on a background is no leak, and the leak that it rules out would show") {
  const TrialRules rules{.is_steady = GENERATE(true, false), .background = 420e-6};
  int seen = 0;
  for (std::uint64_t seed = 1; seed <= 8; ++seed) {
    const Finding quiet = found_in(seeded_trial(
        seed, rules, [](model::Case&, model::Case& truth) { truth.sources[0].rate = 0; }));
    REQUIRE(quiet.state == State::none);
    CHECK_THAT(quiet.why, mentions("does not prove"));
    CHECK(quiet.next);
    const Finding leaking =
        found_in(seeded_trial(seed, rules, [&](model::Case&, model::Case& truth) {
          truth.sources[0].rate = quiet.unseen_rate;
        }));
    seen += leaking.leak ? 1 : 0;
  }
  CHECK(seen >= 7);
}

TEST_CASE("Readings far under the background are no all-clear") {
  Trial trial = seeded_trial(plain_seed, {.is_steady = true, .background = 420e-6});
  for (inverse::Sensor& sensor : trial.readings.sensors) sensor.values[0] = 50e-6;
  CHECK(found_in(trial).state == State::unknown);
}

TEST_CASE("Too few sensors find nothing for certain") {
  const Finding finding = found_in(
      seeded_trial(plain_seed, {.sensors = GENERATE(1U, 3U), .is_steady = GENERATE(true, false)}));
  CHECK(finding.state == State::vague);
  CHECK_THAT(finding.why, mentions("cannot tell yet"));
}

TEST_CASE("Heat that the flow model leaves out is a reason to doubt") {
  Trial trial = seeded_trial(plain_seed, {});
  trial.study.vents[0].temperature = 285;
  CHECK_THAT(found_in(trial).why, mentions("heat or aimed jets"));
}

TEST_CASE("A leak is found in a sealed room from logs, and steady readings there are refused") {
  Trial trial = seeded_trial(plain_seed, {}, [](model::Case& searched, model::Case& truth) {
    searched.vents.clear();
    truth.vents.clear();
  });
  const Finding finding = found_in(trial);
  CHECK(norm(finding.leak.value().at - trial.leak.at) < 0.5);
  CHECK(finding.leak->rate == near(trial.leak.rate, 0.25));
  for (inverse::Sensor& sensor : trial.readings.sensors) sensor.times.clear();
  CHECK_THAT(refusal([&] { found_in(trial); }), mentions("never steady"));
}

TEST_CASE("A log may begin late, on any clock, or when all is steady") {
  Trial trial = seeded_trial(plain_seed, {});
  for (inverse::Sensor& sensor : trial.readings.sensors) {
    sensor.values.erase(sensor.values.begin(), sensor.values.begin() + 20);
    sensor.times.resize(sensor.values.size());
    for (double& time : sensor.times) time += 1.8e9;
  }
  const Finding late = found_in(trial);
  CHECK(region_holds(late, trial.leak.at));
  CHECK(late.leak->began.value().low - 1.8e9 == within(-200, 80));

  Trial steady = seeded_trial(plain_seed, {.is_steady = true, .scatter = 0});
  base::Random random(1);
  for (inverse::Sensor& sensor : steady.readings.sensors) {
    for (int k = 0; k < 60; ++k) {
      sensor.times.push_back(10 * k);
      if (k > 0) sensor.values.push_back(sensor.values[0] * (1 + 0.1 * random.normal()));
    }
  }
  const Finding level = found_in(steady);
  CHECK(level.is_steady());
  CHECK(region_holds(level, steady.leak.at));
  CHECK(level.leak->rate == near(steady.leak.rate, 0.25));
}

TEST_CASE("What people and known sources give off is not taken for the leak") {
  const Trial trial = seeded_trial(plain_seed, {}, [](model::Case& searched, model::Case& truth) {
    searched.sources = {{.at = truth.probes[1].at, .rate = truth.sources[0].rate / 4}};
    truth.sources.push_back(searched.sources[0]);
  });
  const Finding finding = found_in(trial, {.keeps_sources = true});
  CHECK(region_holds(finding, trial.leak.at));
  CHECK(finding.leak->rate == near(trial.leak.rate, 0.2));
  CHECK_THAT(warnings_of(found_in(trial)), mentions("own sources are left out"));
}

TEST_CASE("An eddy diffusivity that the logs do not bear out is fitted") {
  const Trial trial = seeded_trial(
      plain_seed, {}, [](model::Case&, model::Case& truth) { truth.gas.diffusivity = 0.004; });
  const Finding finding = found_in(trial);
  CHECK(finding.flow.diffusivity == near(0.004, 0.3));
  CHECK(region_holds(finding, trial.leak.at));
  CHECK_THAT(warnings_of(finding), mentions("better than the estimate"));
}

/// The sensor that reads most.
inverse::Sensor& strongest(Trial& trial) {
  return *std::ranges::max_element(trial.readings.sensors, {},
                                   [](const auto& own) { return own.values.back(); });
}

TEST_CASE("A saturated or dead sensor is not fitted away") {
  Trial trial = seeded_trial(plain_seed, {});
  inverse::Sensor& sensor = strongest(trial);
  const double top = GENERATE(0.0, 0.5) * sensor.values.back();
  for (double& value : sensor.values) value = std::min(value, top);
  const Finding finding = found_in(trial);
  CHECK(finding.state == State::unknown);
  if (top > 0) CHECK_THAT(finding.why, mentions("top of its range"));
}

TEST_CASE("Hours of quiet do not hide a leak's last minutes, or a puff") {
  Trial trial = seeded_trial(
      plain_seed, {}, [](model::Case&, model::Case& truth) { truth.transport->duration = 300; });
  base::Random random(3);
  const double noise = strongest(trial).values.back() / 40;
  for (inverse::Sensor& sensor : trial.readings.sensors) {
    sensor.values.insert(sensor.values.begin(), 2880, 0);
    sensor.times.clear();
    for (double& value : sensor.values) {
      value = std::max(value + noise * random.normal(), 0.0);
      sensor.times.push_back(10 * static_cast<double>(sensor.times.size()));
    }
  }
  const Finding late = found_in(trial);
  CHECK(region_holds(late, trial.leak.at));
  CHECK(late.leak->rate == near(trial.leak.rate, 0.4));
  CHECK(late.leak->began.value().high == within(28'800, 60));
  for (inverse::Sensor& sensor : trial.readings.sensors) {
    sensor.values.resize(2880);
    sensor.times.resize(2880);
  }
  std::fill_n(trial.readings.sensors[0].values.begin() + 1000, 3, 40 * noise);
  CHECK(found_in(trial).state == State::unknown);
}

TEST_CASE("Zeros rule out no more than a meter's last digit, and nothing in a doubtful flow") {
  Trial trial = seeded_trial(plain_seed, {.is_steady = true});
  for (inverse::Sensor& sensor : trial.readings.sensors) sensor.values[0] = 0;
  const double of_tracer = found_in(trial).unseen_rate;
  trial.study.gas.name = "hydrogen";
  CHECK(found_in(trial).unseen_rate == near(400 * of_tracer, 0.01));
  CHECK_THAT(found_in(trial).why, mentions("as little as 400 ppm"));
  trial.study.vents[0].temperature = 285;
  CHECK(found_in(trial).state == State::unknown);
}

TEST_CASE("People who have only just come are not taken for a leak") {
  Trial trial = seeded_trial(plain_seed, {.scatter = 0.02, .background = 420e-6},
                             [](model::Case& searched, model::Case& truth) {
                               searched.gas.name = truth.gas.name = "CO2";
                               searched.occupants = truth.occupants =
                                   std::vector<model::Occupant>(3, {.at = truth.sources[0].at});
                               truth.sources[0].rate = 0;
                             });
  CHECK(found_in(trial).state == State::none);
  trial.study.transport.reset();
  CHECK_THAT(found_in(trial).why, mentions("far less gas than the case has"));
}

TEST_CASE("A run passes no gas that a real sensor belies") {
  model::Case study = formats::parse_case(R"(
    [room]
    box = [4, 3, 2.5]
    [gas]
    name = "CO"
    [[vent]]
    kind = "inflow"
    at = [0, 1, 2]
    flow = "200 m3/h"
    [[vent]]
    kind = "outflow"
    at = [4, 2, 0.5]
    [[source]]
    at = [2, 1.5, 1]
    rate = "0.01 L/h"
    [[probe]]
    at = [3, 1, 1.5]
    reading = "0.06 ppm"
    [transport]
    stationary = true
  )",
                                          {});
  const auto exposure = [&] {
    return *verdict::find(verdict::judge(run::solve(study)), verdict::Topic::exposure);
  };
  CHECK(exposure().state == verdict::State::pass);
  study.probes[0].reading = 80e-6;
  CHECK(exposure().state == verdict::State::unknown);
  CHECK_THAT(exposure().why, mentions("has read 80 ppm"));
}

TEST_CASE("Odd logs give finite figures or a refusal") {
  base::Random random(7);
  model::Case study = seeded_room(random, {.mesh_size = 0.6});
  study.gas.diffusivity = 0.01;
  const auto any_of = [&](std::initializer_list<double> values) {
    return values.begin()[random.below(values.size())];
  };
  for (int turn = 0; turn < 150; ++turn) {
    study.gas.background = any_of({0, 420e-6});
    const double scale = any_of({1e-12, 1e-6, 1e-3, 1});
    const double pace = any_of({1e-6, 1, 100, 1e5});
    const double origin = any_of({0, 0, 50, 1.8e9});
    inverse::Readings readings;
    for (std::size_t s = 1 + random.below(6); s-- > 0;) {
      inverse::Sensor sensor{.probe = study.probes[s]};
      sensor.probe.accuracy = any_of({0, 0.1, 1});
      const std::size_t shape = random.below(5);
      double time = origin;
      for (auto k = static_cast<int>(any_of({1, 2, 3, 13, 60})); k > 0; --k) {
        sensor.times.push_back(time += pace * any_of({0, 1, 1, 7}));
        sensor.values.push_back(
            scale * std::array{0.0, 1.0, random.uniform(-0.1, 1), 1.0 / k, k / 60.0}[shape]);
      }
      readings.sensors.push_back(std::move(sensor));
    }
    CAPTURE(turn);
    refusal([&] {
      const Finding finding = inverse::locate(study, readings);
      CHECK_THAT(inverse::format_finding_json(finding),
                 !mentions("nan") && !mentions("inf ") && !mentions(" null,\n    null"));
      CHECK(std::isfinite(finding.fit.misfit + finding.fit.misfit_of_none + finding.unseen_rate));
      if (finding.leak)
        CHECK(std::isfinite(norm(finding.leak->at) + finding.leak->rates.high +
                            finding.leak->radius));
      CHECK_FALSE(report::format_leak_report(finding).empty());
    });
  }
}

TEST_CASE("Stages of an earlier finding change no figure") {
  Trial trial = seeded_trial(plain_seed, {.is_steady = true});
  inverse::Readings fewer = trial.readings;
  fewer.sensors.pop_back();
  const auto earlier = std::make_shared<const Finding>(inverse::locate(trial.study, fewer));
  const Finding again = inverse::locate(trial.study, trial.readings, {}, {}, {.earlier = earlier});
  CHECK(again.evidence.adjoints[0] == earlier->evidence.adjoints[0]);
  CHECK(inverse::format_finding_json(again) == inverse::format_finding_json(found_in(trial)));
  trial.study.gas.diffusivity = 0.003;
  CHECK(inverse::format_finding_json(
            inverse::locate(trial.study, trial.readings, {}, {}, {.earlier = earlier})) ==
        inverse::format_finding_json(found_in(trial)));
}

}  // namespace
}  // namespace airlens::testing
