#include <nlohmann/json.hpp>

#include "base/units.hpp"
#include "fit/made_logs.hpp"
#include "fit/spellings.hpp"
#include "formats/case_file.hpp"
#include "support/program.hpp"

namespace airlens::testing {
namespace {

using nlohmann::json;

TEST_CASE("airlens fit prints the decays, and writes a plot and a report") {
  const Scratch scratch;
  const logs::Log made = made_log(1900, {{2, 1.5}}, {.noise_ppm = 15});
  std::string text = plain_csv(made, [](double time) { return 1709648400 + time; });
  text.replace(5, 3, "<script>CO2");
  const std::string log = scratch.write("log.csv", text);
  const Outcome outcome =
      airlens({"fit", log, "--background", "420 ppm", "--json", "--out", scratch / "out"});
  REQUIRE(outcome.status == 0);
  CHECK(outcome.out == contents(scratch / "out/fit.json"));
  const json decays = json::parse(outcome.out)["decays"];
  REQUIRE(decays.size() == 1);
  CHECK(decays[0]["start"] == "2024-03-05T14:20:00");
  CHECK(decays[0]["end"] == "2024-03-05T16:19:00");
  CHECK(decays[0]["air_changes_per_hour"].get<double>() == near(1.5, 0.02));
  CHECK(decays[0]["interval"][0] < decays[0]["air_changes_per_hour"]);
  CHECK(decays[0]["interval"][1] > decays[0]["air_changes_per_hour"]);
  for (const char* name : {"out/fit.svg", "out/report.html"}) {
    CHECK_THAT(contents(scratch / name),
               mentions("class='curve'") && mentions("script") && !mentions("<script>CO2"));
  }
  CHECK_THAT(airlens({"fit", log}).out, mentions("exchange with other rooms"));

  const Outcome bare = airlens({"fit", log, "--background", "420"});
  CHECK(bare.status == 2);
  CHECK_THAT(bare.err, mentions("420 ppm"));
  CHECK(airlens({"fit", log, "--unknown", "flows"}).status == 2);
}

TEST_CASE("Still air after an airing stands in the answer, however vague its rate") {
  const Scratch scratch;
  const logs::Log made = made_log(2400, {{0.4, 4}, {2.5, 0.2}}, {.step = 120, .noise_ppm = 15});
  const std::string log =
      scratch.write("log.csv", plain_csv(made, [](double time) { return 1709648400 + time; }));
  const std::string text = airlens({"fit", log, "--out", scratch / "out"}).out;
  const json found = json::parse(contents(scratch / "out/fit.json"));
  REQUIRE(found["decays"].size() == 2);
  const double most = found["decays"][1]["interval"][1];
  CHECK((most > 0.2 && most < 1));
  for (const std::string& told : {text, contents(scratch / "out/report.html")}) {
    CHECK_THAT(told, mentions("but at most " + base::rounded(most) + " from 2024-03-05 14:") &&
                         mentions("nobody came or left"));
  }
  CHECK_THAT(found["meaning"].get<std::string>(), mentions("nobody came or left"));
}

TEST_CASE("airlens fit calibrates a case against the probes.csv of another") {
  const Scratch scratch;
  model::Case study = formats::read_case(source_folder() / "assets/examples/classroom.toml");
  study.probes = {{"desk", {4, 3, 1}}};
  const std::string truth = scratch.write("truth.toml", formats::format_case(study, scratch / ""));
  REQUIRE(airlens({"run", truth, "--out", scratch / "run"}).status == 0);
  for (model::Vent& vent : study.vents) vent.schedules[0].steps[0].value = *vent.flow /= 2;
  for (model::Occupant& person : study.occupants) person.rate *= 0.8;
  const std::string guess = scratch.write("guess.toml", formats::format_case(study, scratch / ""));
  const std::string log = scratch / "run/probes.csv";
  const Outcome outcome = airlens({"fit", "--unknown", "flows", "--unknown", "sources", log, guess,
                                   "--json", "--out", scratch / "fit"});
  REQUIRE(outcome.status == 0);
  const json found = json::parse(outcome.out)["calibration"];
  CHECK(found["matches"] == true);
  CHECK(found["unknowns"][0]["factor"].get<double>() == near(2, 0.005));
  CHECK(found["unknowns"][1]["factor"].get<double>() == near(1.25, 0.005));
  const model::Case calibrated = formats::read_case(scratch / "fit/case.toml");
  CHECK(calibrated.vents[0].schedules[0].at(0) * 3600 == near(850, 0.005));
  CHECK(calibrated.occupants[3].rate == near(1.25 * study.occupants[3].rate, 0.005));
  CHECK_THAT(contents(scratch / "fit/report.html"), mentions("Measured beside simulated"));

  const auto before = snapshot(scratch / "run");
  CHECK(airlens({"fit", log, "--case", guess, "--out", scratch / "run"}).status == 2);
  CHECK(snapshot(scratch / "run") == before);
  CHECK(airlens({"fit", log, scratch / "fit/case.toml", "--out", scratch / "fit"}).status == 2);
}

}  // namespace
}  // namespace airlens::testing
