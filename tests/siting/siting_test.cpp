// What is placed where, and what is said of it.
#include "analysis/siting/leak_case.hpp"
#include "analysis/siting/outcome_text.hpp"
#include "analysis/siting/remarks.hpp"
#include "siting/rooms.hpp"

namespace airlens::testing {
namespace {

siting::Outcome sited(const model::Case& study, const siting::Request& request) {
  return siting::place_detectors(study, nullptr, request);
}

void check_against_runs(const model::Case& study, const siting::Outcome& outcome, double share) {
  const auto times = times_by_runs(study, outcome.alarm.value, std::array{outcome.places});
  for (std::size_t leak = 0; leak < study.sources.size(); ++leak) {
    REQUIRE(outcome.findings[leak].time != siting::never);
    CHECK(outcome.findings[leak].time == near(times[0][leak], share));
  }
}

model::Case two_leaks_of(std::string_view gas) {
  model::Case study = aired_room(fmt::format(R"(
    source = [{{ at = [1.2, 2.6, 1.25], rate = "120 L/min" }},
              {{ at = [3.8, 1.4, 1.25], rate = "120 L/min" }}]
    gas = {{ name = "{}" }}
    transport = {{ stationary = true }})",
                                             gas));
  study.octree.max_level = 0;
  return study;
}

TEST_CASE(
    "A detector goes high for hydrogen and low for propane, though the case has no buoyancy") {
  const siting::Outcome light = sited(two_leaks_of("hydrogen"), {});
  CHECK(light.places[0].z > 2.1);
  CHECK(light.room().solved.flow.model == model::FlowModel::navier_stokes);
  CHECK_THAT(all_warnings(light), mentions("hydrogen rises") && mentions("--model potential"));
  check_against_runs(light.equipped, light, 0.01);
  const siting::Outcome heavy = sited(two_leaks_of("propane"), {});
  CHECK(heavy.places[0].z < 0.4);
  CHECK_THAT(all_warnings(heavy), mentions("propane sinks") && mentions("flammable cloud"));
  CHECK_THAT(all_warnings(sited(two_leaks_of("propane"), {.model = model::FlowModel::potential})),
             mentions("DO NOT MOUNT") && mentions("sink to the floor"));
}

TEST_CASE("Vents with a potential keep their flow when a heavy gas needs another model") {
  model::Case study = two_leaks_of("propane");
  study.vents[0].flow.reset();
  study.vents[0].potential = 0.1;
  const siting::Outcome outcome = sited(study, {.horizon = 30});
  CHECK(outcome.has_switched_model);
  CHECK(outcome.room().air->supply == near(run::solve(study).air->supply, 0.01));
}

TEST_CASE("CO2 is taken as heavy where it comes to more than breath does") {
  model::Case study = two_leaks_of("CO2");
  CHECK(sited(study, {}).has_switched_model);
  for (model::Source& source : study.sources) source.rate /= 60;
  CHECK_FALSE(sited(study, {.alarm = 500e-6}).has_switched_model);
}

TEST_CASE("Times are those of a run for a jet, a schedule, a late start and a shared real flow") {
  model::Case study = aired_room(R"(
    source = [{ at = [1, 3, 1], hole = "1 mm", pressure = "2 bar", direction = [1, 0, 0] },
              { at = [3, 1, 1], rate = "0.5 g/s", start = 5 }]
    gas = { name = "methane" }
    flow = { model = "navier-stokes" }
    limits = { alarm = "300 ppm" }
    transport = { duration = 40 })");
  study.octree.max_level = 0;
  check_against_runs(study, sited(study, {.count = 2, .allowed = {.stand_off = 1}, .horizon = 30}),
                     0.01);

  study.octree.max_level.reset();  // Each leak then has a grid of its own.
  check_against_runs(study, sited(study, {.count = 2, .allowed = {.stand_off = 1}, .horizon = 30}),
                     0.01);

  study = three_leaks();
  study.flow.model = model::FlowModel::navier_stokes;
  study.transport->duration = 200;
  check_against_runs(study, sited(study, {.count = 2}), 0.02);

  study = three_leaks();
  study.sources[0].schedules = {{"rate", {{0, 0}, {20, 1e-4}, {30, 0}}}};
  const siting::Outcome outcome = sited(study, {.count = 2});
  const auto times = times_by_runs(study, 100e-6, std::array{outcome.places});
  CHECK(outcome.findings[0].time == near(times[0][0] - 20, 0.01));
  CHECK(outcome.leaks()[0].released(60) == near(1e-3, 1e-9));
  CHECK(outcome.findings[1].harm.released == near(8e-3 / 60 * outcome.findings[1].time, 1e-9));
}

TEST_CASE("A leak is followed past the case's duration, and with none at all") {
  model::Case study = three_leaks();
  const double whole = sited(study, {}).worst;
  study.transport->duration = whole / 2;
  const siting::Outcome cut_short = sited(study, {});
  CHECK(cut_short.worst == near(whole, 0.02));
  CHECK_THAT(all_warnings(cut_short), mentions("after the case's `duration`"));
  check_against_runs(cut_short.equipped, cut_short, 0.02);
  study.transport.reset();
  CHECK(sited(study, {}).worst == near(whole, 0.02));
}

TEST_CASE("A leak that is not found leaves no worst time, and is named") {
  model::Case study = three_leaks();
  study.sources[0].rate /= 1000;
  const siting::Outcome weak = sited(study, {.count = 2});
  CHECK(weak.worst == siting::never);
  CHECK(weak.has_settled);
  CHECK_FALSE(weak.findings[0].detector);
  CHECK(weak.findings[1].detector);
  CHECK(weak.findings[2].detector);
  CHECK_THAT(siting::headline(weak), mentions("NOT EVERY LEAK") && mentions("1 of the 3"));
  CHECK_THAT(weak.warnings[0], mentions("No allowed place") && mentions("S1 \"valve\""));
  CHECK(sited(study, {.count = 3, .alarm = 0.95 * weak.findings[0].peak}).worst != siting::never);

  study = three_leaks();
  const siting::Outcome few = sited(study, {.count = 1, .alarm = 2900e-6});
  CHECK(few.worst == siting::never);
  CHECK_THAT(few.warnings[0], mentions("too few detectors"));
  const siting::Outcome barely = sited(study, {.count = 3, .alarm = 2900e-6});
  CHECK(barely.worst != siting::never);
  CHECK_THAT(all_warnings(barely), mentions("fragile"));
  CHECK_THAT(all_warnings(sited(study, {.count = 3})), !mentions("fragile"));

  const siting::Outcome brief = sited(study, {.horizon = 2});
  CHECK(brief.worst == siting::never);
  CHECK_THAT(brief.warnings[0], mentions("within 2 s") && mentions("--horizon"));
}

TEST_CASE("With a detector for each leak all are found at once, and spares stand apart") {
  const siting::Outcome three = sited(three_leaks(), {.count = 3});
  const siting::Outcome six = sited(three_leaks(), {.count = 6});
  for (const siting::Finding& finding : three.findings) CHECK(finding.time == finding.alone_time);
  CHECK_THAT(all_warnings(three), mentions("sits in the leak itself"));
  CHECK(three.margins.detectors_moved > 1.2 * three.worst);
  CHECK(three.margins.leak_moved > 1.2 * three.worst);
  CHECK(three.margins.half_the_gas > 1.5 * three.worst);
  CHECK(six.worst == near(three.worst, 0.01));
  CHECK(six.margins.one_failed < three.margins.one_failed / 5);
  for (std::size_t a = 0; a < 6; ++a) {
    for (std::size_t b = 0; b < a; ++b) CHECK(norm(six.places[a] - six.places[b]) >= 0.5);
  }
}

TEST_CASE("Detectors keep to the allowed surfaces, heights and distance, and out of furniture") {
  model::Case study = three_leaks();
  study.obstacles = {{{1.5, 1.5, 0}, {3.5, 2.5, 2}}};
  const siting::Allowed allowed{.walls = true, .lowest = 1.6, .highest = 2, .stand_off = 1.5};
  const siting::Outcome outcome = sited(study, {.count = 2, .allowed = allowed});
  for (const siting::Placement& places :
       {outcome.places, outcome.even.places, outcome.random.places}) {
    for (const Vec3 at : places) {
      CHECK(std::min({at.x, 5 - at.x, at.y, 4 - at.y}) <= 0.1 + 1e-9);
      CHECK((at.z >= 1.6 && at.z <= 2));
      for (const model::Source& source : study.sources) CHECK(norm(at - source.at) >= 1.5);
    }
  }
  check_against_runs(study, outcome, 0.01);
  const siting::Outcome one = sited(study, {});
  CHECK_FALSE(one.room().site->room.solid->contains(one.places[0]));
  CHECK(sited(study, {.allowed = {.ceiling = true}}).places[0].z == 2.4);
}

TEST_CASE("Leaks anywhere fill their box, and are timed as sources there would be") {
  model::Case study = three_leaks();
  study.sources.clear();
  const siting::ScatteredLeaks leaks{2e-4, room::Box{{1, 1, 0}, {9, 2, 1}}, 6};
  const siting::Outcome outcome = sited(study, {.count = 2, .scattered = leaks});
  for (const siting::Leak& leak : outcome.leaks()) {
    const auto [x, y, z] = leak.source.at;
    CHECK((x >= 1 && x < 5 && y >= 1 && y <= 2 && z > 0 && z <= 1));
    study.sources.push_back(leak.source);
  }
  REQUIRE(study.sources.size() == 6);
  CHECK(outcome.scatter_gap < 1.3);
  check_against_runs(study, outcome, 0.01);

  // With a detector in each of them, the time says nothing of the places between.
  study.sources.clear();
  const siting::Outcome fitted = sited(study, {.count = 6, .scattered = leaks});
  CHECK_THAT(all_warnings(fitted), mentions("holds only for the 6 leaks"));
  study.sources = {{.at = *fitted.margins.remote_place, .rate = leaks.rate}};
  CHECK(fitted.margins.remote_leak ==
        near(times_by_runs(study, 100e-6, std::array{fitted.places})[0][0], 0.01));
}

TEST_CASE("A slow sensor lags by its time constant, and misses a puff") {
  // In a sealed room that mixes at once the gas rises evenly, to the level in 100 s.
  const model::Case ramp = formats::parse_case(R"(
    room = { box = [2, 2, 2] }
    mesh = { size = 0.5 }
    gas = { diffusivity = 10, relative_density = 1 }
    source = [{ at = [1, 1, 1], rate = "0.08 L/s" }]
    limits = { alarm = "1000 ppm" }
    transport = { duration = 200 })",
                                               "");
  CHECK(sited(ramp, {}).worst == near(100, 0.01));
  CHECK(sited(ramp, {.response = 10 * std::log(10)}).worst == near(110, 0.01));
  model::Case puff = three_leaks();
  puff.sources.resize(1);
  puff.sources[0].stop = 1;
  CHECK(sited(puff, {}).worst < 1);
  CHECK(sited(puff, {.response = 120}).worst == siting::never);
}

TEST_CASE("A leak is timed without the people's breath, since the room may be empty") {
  const model::Case empty = aired_room(R"(
    source = [{ at = [1, 3, 1], rate = "1 L/min" }]
    gas = { name = "CO2", background = "420 ppm" })");
  model::Case peopled = empty;
  peopled.occupants = {{.at = {2, 1, 1.2}}, {.at = {2, 2, 1.2}}};
  siting::Request request{.alarm = 800e-6, .allowed = {.stand_off = 1}};
  const siting::Outcome outcome = sited(peopled, request);
  REQUIRE(outcome.worst != siting::never);
  model::Case night = empty;
  night.transport.emplace().duration = std::ceil(2 * outcome.worst);
  CHECK(times_by_runs(night, 800e-6, {&outcome.places, 1})[0][0] == near(outcome.worst, 0.02));
  CHECK_THAT(siting::assumptions_of(outcome).at(1), mentions("breath is left out"));
  CHECK(outcome.equipped.occupants == peopled.occupants);

  request.alarm =
      1.02 * sited(empty, {.alarm = 0.009, .allowed = request.allowed}).findings[0].peak;
  CHECK(sited(peopled, request).worst == siting::never);

  night.gas.initial = 700e-6;
  CHECK_THAT(all_warnings(sited(night, {.alarm = 800e-6})), mentions("count on the 700 ppm"));
}

TEST_CASE("No detector stands where breath alone would sound it") {
  model::Case study = aired_room(R"(
    source = [{ at = [2, 2, 1.2], rate = "1 L/min" }]
    occupant = [{ at = [2.3, 2, 1.2], rate = "40 L/h" }]
    gas = { name = "CO2", background = "420 ppm" }
    transport = { stationary = true })");
  const siting::Outcome outcome = sited(study, {.alarm = 750e-6});
  CHECK(outcome.worst != siting::never);
  CHECK_THAT(all_warnings(outcome), mentions("breath alone"));
  CHECK_THAT(refusal([&] { sited(study, {.alarm = 421e-6}); }), mentions("breath alone"));
  study.sources.clear();
  study.probes = {{"detector", outcome.places[0]}};
  CHECK(run::solve(study).gas->readings.back().probes[0] < 750e-6);
}

TEST_CASE("The alarm level is the one given, or else the lowest at which the gas is a hazard") {
  const auto level_of = [](std::string_view gas) {
    return siting::alarm_level(two_leaks_of(gas), {}).value;
  };
  CHECK(level_of("hydrogen") == near(0.004, 1e-9));
  CHECK(level_of("CO2") == near(5000e-6, 1e-9));
  CHECK(level_of("nitrogen") == near(1 - 0.195 / 0.2095, 1e-9));
  CHECK(siting::alarm_level(three_leaks(), {}).value == near(100e-6, 1e-9));
  CHECK(siting::alarm_level(three_leaks(), 0.01).value == 0.01);
  CHECK_THAT(refusal([&] { level_of("hydrogn"); }), mentions("--alarm") && mentions("hydrogen"));
  model::Case outdoor_air = two_leaks_of("CO2");
  outdoor_air.gas.background = 420e-6;
  CHECK_THAT(refusal([&] { siting::alarm_level(outdoor_air, 300e-6); }),
             mentions("would sound with no leak"));
}

TEST_CASE("The exposure limit is timed where it comes before the alarm") {
  model::Case study = three_leaks();
  study.limits.exposure = 1000e-6;
  const siting::Outcome outcome = sited(study, {});
  study.sources = {study.sources[2]};
  const auto over = figures::figures_of(run::solve(study)).gas->over_limit;
  CHECK(outcome.findings[2].harm.exposure_time == near(*over->anywhere.reached_at - 30, 0.01));
  CHECK_THAT(all_warnings(outcome), mentions("passes the exposure limit"));
  CHECK(sited(study, {}).findings[0].harm.exposure_time == siting::never);
}

TEST_CASE("The detectors do not depend on the number of threads") {
  for (const model::Case& study : {three_leaks(), two_leaks_of("methane")}) {
    CHECK(siting::format_outcome_json(sited(study, {.count = 2, .horizon = 15})) ==
          siting::format_outcome_json(sited(study, {.count = 2, .horizon = 15, .threads = 5})));
  }
}

}  // namespace
}  // namespace airlens::testing
