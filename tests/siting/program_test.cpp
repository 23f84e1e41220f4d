// `airlens detectors`.
#include "support/program.hpp"

#include <csignal>

#include <nlohmann/json.hpp>

#include "siting/rooms.hpp"

namespace airlens::testing {
namespace {

using nlohmann::json;

std::filesystem::path case_file(const Scratch& scratch, const model::Case& study) {
  return scratch.write("case.toml", formats::format_case(study, ""));
}

TEST_CASE("detectors prints its places, and writes a case whose probes sound at its time") {
  const Scratch scratch;
  model::Case study = three_leaks();
  study.sources.resize(1);
  study.sources[0].name = "<b>valve";
  study.probes = {{"D1", {4, 3, 2}}};
  const Outcome outcome = airlens({"detectors", case_file(scratch, study), "--count", "1", "--json",
                                   "--on", "ceiling", "--out", scratch / "sited"});
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  CHECK(outcome.out == contents(scratch / "sited/detectors.json"));
  const json found = json::parse(outcome.out);
  REQUIRE(found["at"].size() == 1);
  CHECK(found["at"][0][2] == 2.4);
  CHECK_THAT(contents(scratch / "sited/report.html"),
             mentions("&#60;b&#62;valve") && !mentions("<b>valve") && mentions("from the side"));
  const model::Case equipped = formats::read_case(scratch / "sited/case.toml");
  REQUIRE(equipped.probes.size() == 2);
  CHECK(equipped.probes[1].name == "D1 (2)");
  const auto probes = figures::figures_of(run::solve(equipped)).gas->probes;
  CHECK(found["time_to_alarm_s"].get<double>() == near(*probes[1].alarms[0].reached_at, 0.01));
  CHECK(found["probes"]["time_to_alarm_s"].get<double>() ==
        near(*probes[0].alarms[0].reached_at, 0.01));

  const Outcome missed = airlens({"detectors", scratch / "case.toml", "--count", "2", "--alarm",
                                  "20%", "--out", scratch / "sited"});
  CHECK(missed.status == 0);
  CHECK(missed.out.starts_with("NOT EVERY LEAK IS FOUND"));
  const json none = json::parse(contents(scratch / "sited/detectors.json"));
  CHECK(none["time_to_alarm_s"].is_null());
  CHECK(none["at"].size() == 2);
  CHECK(none["leaks"][0]["detectable"] == false);
}

TEST_CASE("detectors takes a room with a control or a second gas, and says what it leaves out") {
  const Scratch scratch;
  model::Case study = three_leaks();
  study.limits.alarms.clear();
  study.probes = {{"sensor", {4, 3, 2}}};
  study.vents[0].name = "fan";
  study.controls = {{.probe = "sensor", .above = 200e-6, .vent = "fan", .flow = 0.2}};
  study.further_gases = {{.name = "ammonia"}};
  study.sources[1].gas = 1;
  const Outcome outcome =
      airlens({"detectors", case_file(scratch, study), "--count", "1", "--json"});
  CHECK_THAT(outcome.err,
             mentions("controls are left out") && mentions("other gases are left out"));
  REQUIRE(outcome.status == 0);
  const json found = json::parse(outcome.out);
  CHECK(found["alarm_ppm"].get<double>() == near(200, 1e-9));
  REQUIRE(found["leaks"].size() == 2);
  CHECK(found["leaks"][1]["source"] == 3);
}

TEST_CASE("detectors refuses with status 2, the cause and the remedy") {
  const Scratch scratch;
  const auto refuses = [&](const model::Case& study, Words words, const std::string& cause) {
    if (words.empty() || words[0] != "--count") words.insert(words.begin(), {"--count", "2"});
    words.insert(words.begin(), {"detectors", case_file(scratch, study)});
    const Outcome outcome = airlens(words);
    CHECK(outcome.status == 2);
    CHECK(outcome.out.empty());
    CHECK_THAT(outcome.err, mentions(cause));
  };
  const model::Case plain = three_leaks();
  refuses(plain, {"--count", "0"}, "1 or more");
  refuses(plain, {"--count", "33"}, "from 1 to 32");
  refuses(plain, {"--alarm", "10 %LFL"}, "lower flammable limit");
  refuses(plain, {"--alarm", "50"}, "with its unit");
  refuses(plain, {"--on", "roof"}, "walls, ceiling or floor");
  refuses(plain, {"--lowest", "3"}, "2.5 m high");
  refuses(plain, {"--lowest", "2", "--highest", "1"}, "swap");
  refuses(plain, {"--stand-off", "9"}, "no place is left");
  refuses(plain, {"--offset", "3"}, "at most 1 m");
  refuses(plain, {"--horizon", "0"}, "give a time");
  refuses(plain, {"--leaks-anywhere", "0"}, "give a rate");
  refuses(plain, {"--leaks-anywhere", "1 L/s", "--leak-count", "62"}, "limit is 64");
  refuses(plain, {"--leaks-anywhere", "1 L/s", "--leak-box", "7,7,7,8,8,8"},
          "none of the room's air");
  refuses(plain, {"--leaks-anywhere", "1 L/s", "--leak-box", "1,1,1"}, "two corners");
  refuses(plain, {"--out", scratch / ""}, "another folder");
  const auto refuses_case = [&](void (*change)(model::Case&), const std::string& cause) {
    model::Case study = plain;
    change(study);
    refuses(study, {}, cause);
  };
  refuses_case([](model::Case& c) { c.sources.clear(); }, "--leaks-anywhere");
  refuses_case([](model::Case& c) { c.limits.alarms.clear(); }, "no alarm level");
  refuses_case([](model::Case& c) { c.flow.model = model::FlowModel::network; },
               "--model navier-stokes");
  refuses_case([](model::Case& c) { c.cracks = {{"gap", {0, 3, 1}, 0.01}}; }, "one room");
  refuses_case([](model::Case& c) { c.gas = {.diameter = 1e-6}; }, "particles");
}

TEST_CASE("Ctrl-C stops detectors, and leaves nothing") {
  const Scratch scratch;
  model::Case study = three_leaks();
  study.gas = {.name = "hydrogen"};
  study.mesh_size = 0.25;
  Process process({"bin/airlens", "detectors", case_file(scratch, study), "--count", "1", "--alarm",
                   "30%", "--threads", "2", "--out", scratch / "sited"});
  REQUIRE(process.await_message("followed for"));
  process.signal(SIGINT);
  const Outcome outcome = process.finish();
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.err, mentions("interrupted"));
  CHECK_FALSE(std::filesystem::exists(scratch / "sited"));
}

}  // namespace
}  // namespace airlens::testing
