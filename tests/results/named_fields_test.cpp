// A field that only its solver knows by name, in every place where users meet fields.
#include <nlohmann/json.hpp>

#include "support/program.hpp"

namespace airlens::testing {
namespace {

TEST_CASE("Turbulent viscosity reaches probes, VTK, the report, the stored result and the app") {
  const Scratch scratch;
  const auto file = scratch.write("case.toml", R"(
room.box = [5, 4, 3]
mesh.size = 0.25
flow.model = "navier-stokes"
vent = [{kind = "inflow", at = [0, 2, 2.4], flow = "300 m3/h"}, {kind = "outflow", at = [5, 2, 0.5]}]
probe = [{name = "desk", at = [3, 2, 1.1]}]
)");
  REQUIRE(airlens({"run", file, "--out", scratch / "out"}).status == 0);
  const auto at_desk = [&](const char* summary) {
    return nlohmann::json::parse(
               contents(scratch / summary))["probes"]["desk"]["turbulent_viscosity_m2_s"]
        .get<double>();
  };
  // Tens to thousands of times that of air itself.
  CHECK(at_desk("out/summary.json") > 3e-4);
  CHECK(at_desk("out/summary.json") < 3e-2);
  CHECK_THAT(contents(scratch / "out/probes.csv"),
             mentions("desk_age_s,desk_turbulent_viscosity_m2_s,desk_pressure_pa,desk_k_m2_s2\n"));
  CHECK_THAT(contents(scratch / "out/fields/frame_0000.vtu"),
             mentions("Name=\"turbulent_viscosity_m2_s\""));
  CHECK_THAT(contents(scratch / "out/report.html"), mentions("Turbulent viscosity"));

  const auto script = scratch.write("script.txt", R"(hide panel
hide particles
look from 0.3 0.3 2.8 at 3 2 1.1
change field
picture first.png
change field
change field
change field
picture main.png
change field
picture again.png
)");
  const Outcome shown =
      airlens({"play", script, "--open", scratch / "out", "--out", scratch / "shown"});
  INFO(shown.err);
  REQUIRE(shown.status == 0);
  CHECK(at_desk("shown/summary.json") == at_desk("out/summary.json"));
  const auto differing = [&](const char* other) {
    const auto first = read_png(scratch / "shown/first.png").pixels;
    return std::transform_reduce(first.begin(), first.end(),
                                 read_png(scratch / other).pixels.begin(), 0, std::plus(),
                                 std::not_equal_to());
  };
  CHECK(differing("shown/main.png") > 50'000);
  CHECK(differing("shown/again.png") == 0);
}

}  // namespace
}  // namespace airlens::testing
