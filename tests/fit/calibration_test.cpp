#include "analysis/calibration/calibration.hpp"

#include <fmt/format.h>

#include "base/random.hpp"
#include "fit/made_logs.hpp"
#include "formats/case_file.hpp"
#include "run/run.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

using calibration::calibrate;
using calibration::Calibration;

/// 100 m3, into which 0.1 m3/h of CO2 comes for two hours.
model::Case mixed_room(double flow, std::string_view more = "") {
  return formats::parse_case(fmt::format(R"(
room = {{ box = [8, 5, 2.5] }}
flow = {{ model = "network" }}
gas = {{ name = "CO2", background = "420 ppm" }}
source = [{{ at = [4, 2, 1], rate = "0.1 m3/h", stop = "2 h" }}]
transport = {{ duration = "5 h" }}
vent = [
  {{ name = "supply", kind = "inflow", at = [0, 2, 2], flow = "{0} m3/h" }},
  {{ name = "extract", kind = "outflow", at = [8, 2, 2], flow = "{0} m3/h" }},
  {1}
])",
                                         flow, more),
                             ".");
}

/// Of that room with 125 m3/h, from the closed form.
logs::Log mixed_log(const Instrument& instrument, std::uint64_t seed = 1) {
  return made_log(420, {{2, 1.25, 1220}, {3, 1.25}}, instrument, seed);
}

std::string doubts_of(const Calibration& found) {
  return fmt::format("{}", fmt::join(found.warnings, "\n"));
}

TEST_CASE("A calibration finds the flow from a guess that is far out either way") {
  for (const double guess : {20, 900}) {
    const Calibration found =
        calibrate(mixed_room(guess), mixed_log({.noise_ppm = 15, .offset_ppm = 25}), {});
    const calibration::Factor& factor = found.factors.at(0);
    CHECK((found.matches() && factor.is_determined));
    CHECK(*found.calibrated.vents[1].flow * 3600 == near(125, 0.02));
    CHECK(factor.interval.high < 1.05 * factor.interval.low);
    CHECK(found.comparisons.at(0).offset == within(25e-6, 6e-6));
    CHECK(found.comparisons[0].agreement.rms == near(15e-6, 0.1));
  }
}

TEST_CASE("A calibration's interval holds the true flow") {
  int held = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const Instrument instrument{.noise_ppm = 15, .wander_ppm = 10, .offset_ppm = 20};
    const auto [low, high] =
        calibrate(mixed_room(100), mixed_log(instrument, seed), {}).factors[0].interval;
    held += low <= 1.25 && 1.25 <= high ? 1 : 0;
  }
  CHECK(held >= 35);
}

TEST_CASE("A decay alone calibrates a case, with the level at which it begins") {
  model::Case study = mixed_room(60);
  study.sources.clear();
  study.transport.reset();
  const Calibration found = calibrate(study, made_log(1900, {{2, 1.25}}, {.noise_ppm = 15}), {});
  CHECK(*found.calibrated.vents[0].flow * 3600 == near(125, 0.03));
  CHECK(*found.initial == near(1900e-6, 0.02));
  CHECK_FALSE(found.calibrated.transport);
}

TEST_CASE("A log of CO2 decays to outdoor air, where the case gives no background") {
  model::Case study = mixed_room(60);
  study.sources.clear();
  study.transport.reset();
  const logs::Log log = made_log(1900, {{1, 0.5}}, {.noise_ppm = 5});
  for (const char* name : {"CO2", "gas"}) {
    study.gas = {.name = name};
    const Calibration found = calibrate(study, log, {});
    CHECK(*found.calibrated.vents[0].flow * 3600 == near(50, 0.04));
    CHECK(found.calibrated.gas.background == 420e-6);
    CHECK_THAT(doubts_of(found), mentions("outdoor air is taken"));
  }
  CHECK(calibrate(study, log, {.background = 0}).calibrated.gas.background == 0);
  const Calibration excess = calibrate(study, made_log(1500, {{3, 1.25, 0}}, {}), {});
  CHECK(*excess.calibrated.vents[0].flow * 3600 == near(125, 0.02));
}

TEST_CASE("A log of another gas than the case's is refused") {
  model::Case study = mixed_room(100);
  logs::Log log = mixed_log({});
  const auto refused = [&] { return refusal([&] { calibrate(study, log, {}); }); };
  study.gas.name = "CO";
  CHECK_THAT(refused(), mentions("gas.name") && mentions("is of CO2"));
  study.gas.name = "CO2";
  log.channels[0].names_co2 = false;
  for (const char* heading : {"CH4", "desk, carbon monoxide", "R22"}) {
    log.channels[0].name = heading;
    CHECK_THAT(refused(), mentions("gas.name"));
  }
  study.probes = {{"R22", {6, 2, 1}}};
  CHECK(calibrate(study, log, {}).matches());
}

TEST_CASE("A source that is wrong is found with the flows, or else the model does not match") {
  model::Case study = mixed_room(100);
  study.sources[0].rate *= 3;
  const logs::Log log = mixed_log({.noise_ppm = 15});
  const Calibration both = calibrate(study, log, {.unknowns = {"supply+extract", "sources"}});
  CHECK(both.factors[0].value == near(1.25, 0.03));
  CHECK(both.factors[1].value == near(1.0 / 3, 0.03));
  const Calibration alone = calibrate(study, log, {});
  CHECK_FALSE(alone.factors[0].is_determined);
  CHECK_THAT(doubts_of(alone), mentions("cannot match"));
}

TEST_CASE("Flows that a log cannot tell apart are not determined") {
  model::Case study =
      mixed_room(50, R"({ name = "fan", kind = "inflow", at = [4, 0, 2], flow = "50 m3/h" })");
  study.vents[1].flow.reset();
  const Calibration found =
      calibrate(study, mixed_log({.noise_ppm = 15}), {.unknowns = {"supply", "fan"}});
  CHECK(found.matches());
  CHECK_FALSE(found.factors[0].is_determined);
  CHECK_THAT(doubts_of(found), mentions("cannot tell \"supply\" from \"fan\""));
}

TEST_CASE("Probes in a solved flow and spaces of a building are matched by name") {
  const auto recover = [](const model::Case& truth, const std::string& unknown, bool at_probes,
                          const std::vector<std::string>& places) {
    const fields::Result result = run::solve(truth);
    base::Random random(3);
    logs::Log log;
    for (int k = 0; k <= 120; ++k) log.times.push_back(*truth.transport->duration * k / 120);
    log.clock = log.times;
    for (const std::string& place : places) {
      const fields::Curve curve = calibration::curve_at(result, {0, place, at_probes});
      log.channels.emplace_back().name = "Logger, " + place;
      for (const double time : log.times)
        log.channels.back().values.push_back(curve.at(time) +
                                             0.01 * curve.peak() * random.normal());
    }
    model::Case guess = truth;
    scale(guess, calibration::parse_unknowns(truth, {&unknown, 1})[0], 0.5);
    const Calibration found = calibrate(guess, log, {.unknowns = {unknown}});
    CHECK(found.comparisons.size() == places.size());
    CHECK(found.factors[0].is_determined);
    CHECK(found.factors[0].value == near(2, 0.05));
  };
  model::Case room = mixed_room(300);
  room.flow.model = model::FlowModel::potential;
  room.mesh_size = 1;
  room.sources[0].stop = 900;
  room.transport->duration = 1800;
  room.gas.diffusivity = 0.01;
  room.probes = {{"desk", {6, 2, 1}}, {"door", {2, 4, 1}}};
  recover(room, "flows", true, {"door", "desk"});
  recover(formats::read_case(source_folder() / "assets/examples/flat.toml"), "extract", false,
          {"kitchen", "living room"});
}

TEST_CASE("What cannot be calibrated is refused with a remedy") {
  const logs::Log log = mixed_log({});
  const auto refused = [&](const model::Case& study, const calibration::Request& request) {
    return refusal([&] { calibrate(study, log, request); });
  };
  model::Case study = mixed_room(100);
  CHECK_THAT(refused(study, {.unknowns = {"suply"}}),
             mentions("supply or") || mentions("supply, "));
  CHECK_THAT(refused(study, {.unknowns = {"flows", "vent.1"}}), mentions("named twice"));
  CHECK_THAT(refused(study, {.start = 1e6}), mentions("--start"));
  CHECK_THAT(refused(study, {.unknowns = {"supply"}}), mentions("supply+extract"));
  study.probes = {{"desk", {6, 2, 1}}, {"door", {2, 4, 1}}};
  CHECK_THAT(refused(study, {}), mentions("--probe desk, door or room"));
  study.vents.clear();
  CHECK_THAT(refused(study, {}), mentions("no flow to calibrate"));
}

TEST_CASE("The case starts at a date, at a time of day or after a duration") {
  const logs::Log log = logs::parse_log("time,co2\n2024-03-25 17:00,900\n2024-03-26 09:00,880\n");
  CHECK(calibration::time_in_log(log, "2024-03-25 18:00") == 3600);
  CHECK(calibration::time_in_log(log, "08:00") == 15 * 3600);
  CHECK(calibration::time_in_log(log, "16:50") == -600);
  CHECK(calibration::time_in_log(log, "20 min") == 1200);
  CHECK_THAT(refusal([&] { calibration::time_in_log(log, "03/04/2024 08:00"); }),
             mentions("like 2024"));
}

TEST_CASE("A crack, a door and a cleaner each take their factor") {
  model::Case study = formats::read_case(source_folder() / "assets/examples/flat.toml");
  study.cleaners.push_back({.clean_air = 0.1});
  const std::vector<std::string> names{"living vent+bedroom door+cleaner.1", "kitchen window"};
  const auto unknowns = calibration::parse_unknowns(study, names);
  for (const calibration::Unknown& unknown : unknowns) scale(study, unknown, 1.5);
  CHECK(study.cracks[0].area == near(120e-4, 1e-9));
  CHECK(study.doors[2].gap == near(0.015, 1e-9));
  CHECK(study.cleaners[0].clean_air == near(0.15, 1e-9));
  CHECK(study.doors[4].discharge == near(0.9, 1e-9));
  CHECK(unknowns[1].greatest == near(1 / 0.6, 1e-9));
}

TEST_CASE("The statistics of agreement are those of their definitions") {
  const auto seen =
      calibration::agreement_of(std::array{11.0, 12.0, 13.0}, std::array{12.0, 14.0, 16.0}, 10);
  CHECK(seen.correlation == near(1, 1e-12));
  CHECK(seen.slope == near(2, 1e-12));
  CHECK(seen.intercept == within(0, 1e-12));
  CHECK(seen.nmse == near(14.0 / 3 / 8, 1e-12));
  CHECK(seen.fractional_bias == near(2.0 / 3, 1e-12));
  CHECK(seen.variance_bias == near(1.2, 1e-12));
  CHECK(seen.misses().size() == 4);
}

}  // namespace
}  // namespace airlens::testing
