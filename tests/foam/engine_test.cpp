// What `airlens run --engine openfoam` computes.
#include "foam/cases.hpp"

namespace airlens::testing {
namespace {

namespace fs = std::filesystem;

TEST_CASE("Two ranks give one rank's figures, and the gas balance closes") {
  const std::string text = small_room + leak + steady;
  const Scratch scratch;
  const Json one = by_openfoam(text, {"--ranks", "1"});
  const Json two =
      by_openfoam(text, {"--hostfile", scratch.write("hosts", "# here\r\nlocalhost slots=2\r\n")});
  CHECK(one["engine"]["ranks"] == 1);
  CHECK(two["engine"]["ranks"] == 2);
  double worst = 0;
  for (const char* key :
       {"/flow/mean_age_s", "/flow/exhaust_age_s", "/flow/max_speed_m_s", "/gas/mean_ppm",
        "/gas/max_ppm", "/gas/exhaust_ppm", "/probes/desk/ppm", "/probes/desk/age_s"})
    worst = std::max(worst, std::abs(figure(two, key) / figure(one, key) - 1));
  fmt::print("They differ by at most {:.2g}\n", worst);
  CHECK(worst < 0.005);
  for (const Json& summary : {one, two}) {
    fmt::print("Balance error {:.2g}\n", figure(summary, "/gas/balance_error"));
    CHECK(summary["flow"]["converged"] == true);
    CHECK(figure(summary, "/gas/balance_error") < 0.01);
    CHECK(figure(summary, "/gas/exhaust_ppm") == near(100, 0.01));
    CHECK(figure(summary, "/flow/exhaust_age_s") == near((12 - 0.378) / 0.06, 0.01));
  }
}

TEST_CASE("The two engines agree on the age of air in a furnished Quest scan") {
  const auto scan = shared_data("scans/" + quest_scans[0]);
  if (!scan) return;
  const Json theirs = by_openfoam(aired_scan(*scan, 0.3));
  const Json ours = by_built_in(aired_scan(*scan, 0.1));
  fmt::print("Mean age {:.1f} s by OpenFOAM, {:.1f} s built in\n",
             figure(theirs, "/flow/mean_age_s"), figure(ours, "/flow/mean_age_s"));
  CHECK(figure(theirs, "/room/air_volume_m3") <
        0.99 * figure(theirs, "/room/floor_area_m2") * figure(theirs, "/room/height_m"));
  CHECK(figure(theirs, "/flow/mean_age_s") == near(figure(ours, "/flow/mean_age_s"), 0.15));
}

TEST_CASE("A leak over time writes a whole result folder, which the app opens") {
  const std::string text = small_room + leak + "start = 10.5\nstop = 70\n[gas]\nbackground = " +
                           "'400 ppm'\n[transport]\nduration = 120\nstep = 2\n";
  const Scratch scratch;
  const Outcome outcome = airlens(foam_run(scratch, text));
  const Json summary = summary_of(outcome, scratch / "out");
  CHECK(figure(summary, "/gas/released_m3") == near(59.5 * 6e-6, 1e-9));
  CHECK(figure(summary, "/gas/balance_error") < 0.01);
  CHECK(figure(summary, "/gas/min_ppm") > 399.9);
  CHECK(figure(summary, "/gas/mean_ppm") - 400 ==
        near(figure(by_built_in(text), "/gas/mean_ppm") - 400, 0.15));
  CHECK_THAT(outcome.err, mentions("residuals"));
  CHECK_THAT(contents(scratch / "out/report.html"), mentions("OpenFOAM v"));
  CHECK(std::ranges::count(contents(scratch / "out/probes.csv"), '\n') == 62);
  CHECK(read_png(scratch / "out/picture.png").width > 0);
  CHECK(fs::exists(scratch / "out/openfoam/log.flow"));

  // Without OpenFOAM on the path, so nothing can be solved again.
  const Json shown = summary_of(airlens({"play", scratch.write("script", "picture seen.png"),
                                         "--open", scratch / "out", "--out", scratch / "shown"},
                                        {"PATH=/nowhere"}),
                                scratch / "shown");
  for (const char* part : {"engine", "mesh", "probes"}) CHECK(shown[part] == summary[part]);
  CHECK(figure(shown, "/gas/mean_ppm") == figure(summary, "/gas/mean_ppm"));
}

TEST_CASE("In a sealed room OpenFOAM keeps all the gas, and spreads it at the given diffusivity") {
  const Json summary = by_openfoam(
      "[room]\nbox = [3, 3, 3]\n[mesh]\nsize = 0.2\n[gas]\ndiffusivity = 0.01\n[[source]]\n"
      "at = [1.5, 1.5, 1.5]\nrate = 1e-4\nspread = 0.3\nstop = 0.25\n[transport]\nduration = 10\n"
      "step = 0.25\n");
  CHECK(figure(summary, "/gas/mean_ppm") == near(25 / 27.0, 1e-4));
  const double variance = 0.3 * 0.3 + 2 * 0.01 * 9.875;
  CHECK(figure(summary, "/gas/max_ppm") == near(25 / std::pow(6.283 * variance, 1.5), 0.1));
}

TEST_CASE("Air that nothing drives has settled at once, and only molecules mix it") {
  const std::string window =
      GENERATE("", "[[vent]]\nkind = 'opening'\nat = [0, 1.5, 1.5]\nsize = [1, 1]\n");
  const Json summary = by_openfoam(
      "[room]\nbox = [3, 3, 3]\n[mesh]\nsize = 0.5\n[gas]\nname = 'tracer'\n[[source]]\n"
      "at = [1.5, 1.5, 1.5]\nrate = 1e-6\n[transport]\nduration = 10\n" +
      window);
  CHECK(summary["flow"]["converged"] == true);
  CHECK(figure(summary, "/flow/iterations") < 10);
  CHECK(figure(summary, "/flow/max_speed_m_s") == 0);
  CHECK(figure(summary, "/flow/diffusivity_m2_s") == near(2e-5, 1e-6));
  CHECK(figure(summary, "/gas/mean_ppm") == near(10 / 27.0, 1e-4));
}

TEST_CASE("Two openings pass the orifice equation's flow, in oblique walls too") {
  const Json summary = by_openfoam(R"(
[room]
outline = [[0, 0], [4, 0], [3, 2], [0.8, 2]]
height = 2
[mesh]
size = 0.25
max_level = 1
[flow]
model = "navier-stokes"
[[vent]]
kind = "opening"
at = [0.4, 1, 1.5]
size = [0.5, 0.5]
pressure = "1 Pa"
[[vent]]
kind = "opening"
at = [3.5, 1, 0.5]
size = [0.5, 0.5]
)");
  const double flow = 3600 * 0.6 * 0.25 / std::sqrt(2) * std::sqrt(2 / 1.204);
  fmt::print("{:.3f} of the equation's\n", figure(summary, "/flow/supply_m3_h") / flow);
  CHECK(figure(summary, "/flow/supply_m3_h") == near(flow, 0.1));
}

TEST_CASE("Cold air outside drives the stack effect, and a tilted window aims what comes in") {
  const std::string text = R"(
[room]
box = [2, 1.5, 3]
[mesh]
size = 0.25
max_level = 1
[[obstacle]]
box = [[1.25, 0.5, 0], [1.75, 1, 0.5]]
heat = "500 W"
[flow]
model = "navier-stokes"
[[vent]]
kind = "opening"
at = [0, 0.75, 0.5]
size = [0.5, 0.5]
temperature = "5 C"
direction = [1, 0.5, 0]
[[vent]]
kind = "opening"
at = [2, 0.75, 2.5]
size = [0.5, 0.5]
temperature = "5 C"
[[probe]]
name = "window"
at = [0.06, 0.75, 0.5]
)";
  const Json summary = by_openfoam(text, {"--iterations", "450"});
  // Linden's displacement flow: Q^3 = (Cd A)^2 g H P / (rho cp T), for two like openings.
  const double flow = 3600 * std::cbrt(0.15 * 0.15 * 9.81 * 2 * 500 / (1.204 * 1006 * 293.15));
  CHECK(figure(summary, "/flow/vents/0/inflow_m3_h") == near(flow, 0.15));
  CHECK(figure(summary, "/probes/window/velocity_m_s/1") >
        0.25 * figure(summary, "/probes/window/velocity_m_s/0"));
}

TEST_CASE("Readings that are far apart are as good as close ones") {
  const auto left_with = [](int step) {
    return figure(
        by_openfoam(
            fmt::format("{}[gas]\ninitial = '1000 ppm'\n[transport]\nduration = 300\nstep = {}\n",
                        small_room, step),
            {"--iterations", "60"}),
        "/gas/mean_ppm");
  };
  CHECK(left_with(100) == near(left_with(1), 0.02));
}

TEST_CASE("Outflows take the flows that they are given") {
  const Json summary = by_openfoam(
      small_room + "flow = 0.04\n[[vent]]\nkind = 'outflow'\nat = [2, 2, 1.5]\n" + leak + steady,
      {"--iterations", "100"});
  CHECK(figure(summary, "/flow/vents/1/inflow_m3_h") == near(-144, 0.01));
  CHECK(figure(summary, "/flow/vents/2/inflow_m3_h") == near(-72, 0.01));
  CHECK(figure(summary, "/gas/balance_error") < 0.01);
}

TEST_CASE(
    "Air under a warm ceiling stays nearly still, also in the skewed cells of an oblique wall") {
  const auto speed_with = [](int floor, int ceiling) {
    return figure(
        by_openfoam(
            fmt::format("[room]\noutline = [[0, 0], [2, 0], [1.2, 1.5], [0, 1]]\nheight = 2\n"
                        "[mesh]\nsize = 0.2\n[flow]\nmodel = 'navier-stokes'\n"
                        "turbulence = 'none'\nviscosity = 0.002\n[[wall]]\n"
                        "at = [0.7, 0.6, 0]\ntemperature = '{} C'\n[[wall]]\n"
                        "at = [0.7, 0.6, 2]\ntemperature = '{} C'\n",
                        floor, ceiling),
            {"--iterations", "300"}),
        "/flow/max_speed_m_s");
  };
  const double rising = speed_with(25, 15);
  CHECK(rising > 0.1);
  CHECK(speed_with(15, 25) < rising / 15);  // docs/openfoam.md gives what is left.
}

TEST_CASE("A heater's warmth rises, and leaves by the outflow") {
  const Json summary = by_openfoam(
      small_room + "[[obstacle]]\nbox = [[2, 1.25, 0], [2.5, 1.75, 0.5]]\nheat = '500 W'\n" +
          "[[probe]]\nname = 'high'\nat = [2.5, 1.5, 1.9]\n[[probe]]\nname = 'low'\nat = [0.5, "
          "1.5, 0.1]\n",
      {"--iterations", "600"});
  CHECK(figure(summary, "/heat/exhaust_c") - 20 == near(500 / (1.204 * 1006 * 0.06), 0.03));
  // The supply comes in at the ceiling, so only buoyancy can make the air warmer there.
  CHECK(figure(summary, "/probes/high/temperature_c") >
        figure(summary, "/probes/low/temperature_c") + 2);
}

}  // namespace
}  // namespace airlens::testing
