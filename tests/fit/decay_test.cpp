#include "fit/made_logs.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

using decay::find_decays;

constexpr decay::Assumptions outdoor_air{.background = 420e-6};
constexpr Instrument logger{.noise_ppm = 15};

bool holds(const decay::Decay& one, double air_changes) {
  return one.rate.low * 3600 <= air_changes && air_changes <= one.rate.high * 3600;
}

void check_score(const Score& score) {
  CAPTURE(score.made, score.found, score.median_error, score.coverage, score.misshapen);
  CHECK(static_cast<double>(score.found) == near(static_cast<double>(score.made), 0.05));
  CHECK(score.median_error < 0.05);
  CHECK(score.coverage >= 0.9);
  CHECK(score.coverage <= 0.99);
  CHECK(score.misshapen < score.found / 10);
}

TEST_CASE("On 200 noisy logs the median error is under 5% and the interval holds the truth") {
  for (const Trial trial : {Trial::one_decay, Trial::cycles}) {
    check_score(score_of(trial, {}, 50'000));
    check_score(score_of(trial, outdoor_air, 50'000));
  }
}

TEST_CASE("So it does with wander, lag, offsets, spikes and gaps") {
  check_score(score_of(Trial::realistic, {420e-6, decay::usual_offset}, 50'000));
  check_score(score_of(Trial::realistic, {}, 50'000));
}

TEST_CASE("Where people leave one by one, most rates that are far out have a remark") {
  for (const decay::Assumptions& assumptions : {decay::Assumptions{}, outdoor_air}) {
    const Score score = score_of(Trial::office, assumptions, 50'000);
    CAPTURE(score.found, score.median_error, score.coverage, score.misshapen, score.far_out);
    CHECK(score.far_out_unremarked < score.far_out / 4);
  }
}

TEST_CASE("A fall that is too straight, or comes in steps, gets a remark") {
  std::vector<Phase> evenly(8, {0.3, 3});
  double level = 700;
  for (Phase& phase : evenly) phase.level_ppm = level -= 35;
  const decay::Decay straight = find_decays(made_log(700, evenly, {.noise_ppm = 10})).decays.at(0);
  CHECK_THAT(straight.remarks.at(0), mentions("straighter"));
  CHECK_THAT(straight.remarks.at(1), mentions("strays"));

  int wide = 0;  // Of those that head under any fresh air, and are not vague.
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    const logs::Log log =
        made_log(700, {{0.8, 4, 590}, {0.8, 4, 490}, {4, 4}}, {.noise_ppm = 18}, seed);
    for (const decay::Decay& one : find_decays(log).decays) {
      if (one.is_vague() || one.curve.background > 300.01e-6) continue;
      CHECK_THAT(one.remarks.at(0), mentions("straighter"));
      wide += one.rate.high > 1.5 * one.rate.low ? 1 : 0;
    }
  }
  CHECK(wide > 0);
}

TEST_CASE("Noise alone, or a rise, gives no decay and says why") {
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    for (const Instrument& instrument :
         {Instrument{.noise_ppm = 30}, Instrument{.noise_ppm = 10, .wander_ppm = 8}}) {
      const auto findings =
          find_decays(made_log(800, {{12, 1, 800}}, instrument, seed), outdoor_air);
      CHECK(findings.decays.empty());
      CHECK_THAT(findings.warnings.back(), mentions("No decay"));
    }
  }
  CHECK_THAT(find_decays(made_log(600, {{2, 1, 600}}, {})).warnings.at(0), mentions("it stays"));
  CHECK_THAT(find_decays(made_log(420, {{4, 1, 2000}}, logger)).warnings.at(0),
             mentions("never falls"));
}

TEST_CASE("A given background gives way where people stay in the room") {
  const auto decays = find_decays(made_log(2000, {{3, 1.5, 800}}, logger), outdoor_air).decays;
  REQUIRE(decays.size() == 1);
  CHECK(holds(decays[0], 1.5));
  CHECK(decays[0].curve.background == within(800e-6, 15e-6));
  CHECK_THAT(decays[0].remarks.at(0), mentions("People may have stayed"));
}

TEST_CASE("A window that opens within a decay gives two rates") {
  const auto decays = find_decays(made_log(2400, {{1.5, 0.5}, {1, 4}}, logger), outdoor_air).decays;
  REQUIRE(decays.size() == 2);
  CHECK(decays[0].curve.rate * 3600 == near(0.5, 0.03));
  CHECK(decays[1].curve.rate * 3600 == near(4, 0.05));
  CHECK_THAT(decays[1].remarks.at(0), mentions("a window"));
}

TEST_CASE("A short decay has a wide interval, unless the background is known") {
  const logs::Log log = made_log(1400, {{0.5, 0.5}}, logger);
  const decay::Decay free = find_decays(log).decays.at(0);
  CHECK((free.is_vague() && holds(free, 0.5)));
  CHECK_THAT(free.remarks.at(0), mentions("--background"));
  const decay::Decay given = find_decays(log, outdoor_air).decays.at(0);
  CHECK((!given.is_vague() && holds(given, 0.5)));
}

TEST_CASE("An error in the background widens the interval by what it would move the rate") {
  const logs::Log log = made_log(920, {{1, 0.3}}, {.noise_ppm = 3, .offset_ppm = 25});
  const decay::Decay exact = find_decays(log, outdoor_air).decays.at(0);
  const decay::Decay allowed = find_decays(log, {420e-6, 30e-6}).decays.at(0);
  CHECK_FALSE(holds(exact, 0.3));
  CHECK(holds(allowed, 0.3));
  CHECK(allowed.rate.high / allowed.curve.rate == within(1 + 30.0 / 430, 0.015));
  CHECK(exact.rate_with_offset->high == near(allowed.rate.high, 1e-3));
}

TEST_CASE("A breath on the sensor is not taken for air changes") {
  const logs::Log log = made_log(1500, {{1, 1, 1500}, {0.05, 30, 2400}, {1, 25, 1500}}, logger);
  const auto findings = find_decays(log, outdoor_air);
  CHECK(findings.decays.empty());
  CHECK_THAT(findings.warnings.back(), mentions("puffs"));
}

TEST_CASE("A slow sensor does not bias a fast decay") {
  int held = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const logs::Log log =
        made_log(420, {{2, 6, 1900}, {2, 6}}, {.noise_ppm = 10, .lag = 120}, seed);
    held += holds(find_decays(log, outdoor_air).decays.at(0), 6) ? 1 : 0;
  }
  CHECK(held >= 52);
}

TEST_CASE("Readings that a logger repeats count once") {
  const logs::Log slow = made_log(1800, {{3, 1}}, {.step = 300, .noise_ppm = 20});
  logs::Log held = made_log(1800, {{3, 1}}, {});
  for (std::size_t k = 0; k < held.times.size(); ++k)
    held.channels[0].values[k] = slow.channels[0].values[k / 5];
  CHECK(find_decays(held).decays.at(0).rate.high ==
        near(find_decays(slow).decays.at(0).rate.high, 0.01));
}

TEST_CASE("A gas that only has the levels of CO2 may tend to nothing") {
  logs::Log log = made_log(5000, {{2, 1, 0}}, logger);
  log.channels[0].names_co2 = false;
  CHECK(find_decays(log).decays.at(0).curve.rate * 3600 == near(1, 0.01));
}

TEST_CASE("A tracer that decays to nothing is fitted at any scale") {
  logs::Log log = made_log(5000, {{2, 2, 0}}, {.noise_ppm = 20});
  log.channels[0].is_co2 = false;
  for (double& value : log.channels[0].values) value *= 1e-5;
  CHECK(find_decays(log).decays.at(0).curve.rate * 3600 == near(2, 0.02));
}

}  // namespace
}  // namespace airlens::testing
