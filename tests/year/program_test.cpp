// A coarse year with the real solver, as a user runs it.
#include "support/program.hpp"

#include <nlohmann/json.hpp>

#include "analysis/summary/stored_run.hpp"
#include "app/session/result_folder.hpp"
#include "year/rig.hpp"

namespace airlens::testing {
namespace {

constexpr std::string_view wall_tap = R"(
[[probe]]
name = "west wall"
at = [-3, 0, 4]
)";

TEST_CASE("A year is run, resumed, reopened and compared") {
  const YearRig rig;
  const std::string input =
      rig.folder.write("case.toml", std::string(cube_in_weather).append(wall_tap));
  const std::filesystem::path out = rig.folder / "out";
  const Words run{"run", input, "--out", out, "--threads", "1", "--strict"};
  const Outcome first = airlens(run);
  CAPTURE(first.out, first.err);
  REQUIRE(first.status == 3);
  CHECK_THAT(first.out, mentions("Wind comfort, over a year"));
  const auto summary = nlohmann::json::parse(contents(out / "summary.json"));
  const auto& cp = summary["year"]["probes"]["west wall"]["cp"];
  CHECK(cp[3] > 0.3);
  CHECK(cp[1] < 0);
  CHECK(cp[0].get<double>() == within(cp[2].get<double>(), 0.05));
  CHECK_THAT(contents(out / "report.html"), mentions("Comfort by NEN 8100"));
  CHECK_THAT(contents(out / "year-rose.csv"), mentions("\n270,3703,3.905,0,3000,0,600,0,103\n"));

  const std::string why = summary["verdicts"]["wind_comfort"]["why"];
  CHECK(verdict::judge(*session::open_result(out, {}).stored).at(0).why == why);
  CHECK(summary::read_run(out).verdicts.at(0).why == why);

  std::filesystem::remove(out / "directions/from-090.0.airlens");
  Words again = run;
  again.insert(again.end(), {"--summary-only", "--ranks", "2"});
  CHECK_THAT(airlens(again).err, mentions("3 by an earlier run") && mentions("and no MPI"));
  CHECK(nlohmann::json::parse(contents(out / "summary.json"))["year"] == summary["year"]);
}

TEST_CASE("A year that cannot be run is refused before any solve") {
  const YearRig rig;
  const Words run{"run", rig.folder.write("case.toml", cube_in_weather), "--out",
                  rig.folder / "out"};
  const Outcome outgrown = airlens(run, {"AIRLENS_MEMORY_GB=0.001"});
  CHECK(outgrown.status == 2);
  CHECK_THAT(outgrown.err, mentions("0.001 GB may be used") && mentions("--hostfile"));
  rig.folder.write("made.epw", made_epw({{5, 90, 4}, {1, 400, 4}}));
  const Outcome faulty = airlens(run);
  CHECK(faulty.status == 2);
  CHECK_THAT(faulty.err, mentions("made.epw: line 14: the wind direction"));
}

}  // namespace
}  // namespace airlens::testing
