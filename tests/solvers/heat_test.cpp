// Heaters, walls that pass heat, radiation and sunlight.
#include <fmt/format.h>

#include "base/units.hpp"
#include "formats/case_file.hpp"
#include "run/live_run.hpp"
#include "solvers/engine.hpp"
#include "solvers/meshing.hpp"
#include "support/rooms.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

constexpr double sigma = 5.670374e-8;

fields::Result solve_heat(const std::string& text) {
  return run::solve(formats::parse_case("flow.model = 'navier-stokes'\n" + text, ""));
}

double on_surface(const fields::Result& result, std::string_view surface, std::string_view column) {
  const fields::NamedTable& table = result.air->tables.at(0);
  const auto row = std::ranges::find(table.rows, surface, &fields::NamedTable::Row::name);
  REQUIRE(row != table.rows.end());
  return row->values.at(std::size_t(std::ranges::find(table.columns, column, &fields::Label::name) -
                                    table.columns.begin()));
}

double mean_celsius(const fields::Result& result) {
  return result.domain().integral(result.air->temperatures) / result.domain().volume() -
         base::freezing;
}

TEST_CASE("Two endless grey plates exchange what the textbook gives") {
  const auto [warm, cold] = GENERATE(table<double, double>({{0.9, 0.9}, {0.8, 0.2}}));
  const fields::Result result = solve_heat(fmt::format(R"(
flow.radiation = true
room.box = [2, 2, 1]
mesh.size = 0.25
wall = [{{slip = true}}, {{at = [1, 1, 1], temperature = 320, emissivity = {}}},
        {{at = [1, 1, 0], temperature = 280, emissivity = {}}}])",
                                                       warm, cold));
  const double law = 4 * sigma * (std::pow(320, 4) - std::pow(280, 4)) / (1 / warm + 1 / cold - 1);
  fmt::print("the plates exchange {:.4f} of the law's\n",
             on_surface(result, "ceiling", "radiation_w") / law);
  CHECK(on_surface(result, "ceiling", "radiation_w") == near(law, 0.005));
  CHECK(on_surface(result, "floor", "radiation_w") == near(-law, 0.005));
}

// Hottel's formula for two squares as far apart as they are wide gives 0.1998.
TEST_CASE("In a black cube the floor sees a fifth of the ceiling, and of each wall") {
  const fields::Result result = solve_heat(R"(
flow.radiation = true
room.box = [2, 2, 2]
mesh.size = 0.25
wall = [{temperature = 290, emissivity = 1}, {at = [1, 1, 2], temperature = 300, emissivity = 1}])");
  const double emitted = 4 * sigma * (std::pow(300, 4) - std::pow(290, 4));
  fmt::print("the view factor is {:.4f}\n", -on_surface(result, "floor", "radiation_w") / emitted);
  CHECK(on_surface(result, "ceiling", "radiation_w") == near(emitted, 0.01));
  CHECK(on_surface(result, "floor", "radiation_w") == near(-0.1998 * emitted, 0.01));
  CHECK(on_surface(result, "wall3", "radiation_w") == near(-0.2 * emitted, 0.01));
}

TEST_CASE("A sealed room is as much warmer than outside as its U-value makes it") {
  const bool radiation = GENERATE(false, true);
  const fields::Result result = solve_heat(fmt::format(R"(
flow.radiation = {}
room.box = [3, 2, 2.5]
mesh.size = 0.35
obstacle = [{{box = [[0.3, 0.5, 0], [0.5, 1.5, 0.6]], heat = 360}}]
wall = [{{u_value = 0.5, outside = "0 C"}}])",
                                                       radiation));
  CHECK(result.air->convergence->converged);
  CHECK(result.air->heat.imbalance() < 1e-3);
  CHECK(mean_celsius(result) == within(360 / (0.5 * 36.8), 1.5));
  if (radiation) CHECK(on_surface(result, "furniture", "radiation_w") == within(200, 50));
}

TEST_CASE("A stirred room that is barely aired has the age of perfect mixing") {
  const double flow = GENERATE(1e-6, 1e-8);
  const fields::Result result = solve_heat(fmt::format(R"(
room.box = [4, 3, 2.5]
mesh.size = 0.5
vent = [{{kind = "inflow", at = [0, 1, 2], size = [0.3, 0.2], flow = {}}},
        {{kind = "outflow", at = [4, 2, 0.5], size = [0.3, 0.2]}}]
wall = [{{at = [2, 0, 1], temperature = "30 C"}}, {{at = [2, 3, 1], temperature = "10 C"}}])",
                                                       flow));
  CHECK(result.age->mean == near(30 / flow, 0.01));
}

TEST_CASE("When a live room's heater goes, its warm air is still carried, and leaves") {
  model::Case study = formats::parse_case(R"(
flow = {model = "navier-stokes", start = "rest"}
transport.duration = 1
room.box = [3, 2, 2.5]
mesh.size = 0.4
vent = [{kind = "inflow", at = [0, 1, 2], size = [0.4, 0.4], flow = 0.1, temperature = "30 C"},
        {kind = "outflow", at = [3, 1, 2], size = [0.4, 0.4]}])",
                                          "");
  study.flow.temperature = 293.15;
  run::LiveRun live(solvers::prepare({.solved = study}, {}));
  const auto excess_after = [&](double seconds) {
    while (seconds > 1e-6) seconds -= live.step(seconds);
    return mean_celsius(live.now()) - 20;
  };
  const double warmed = excess_after(120);
  CHECK(warmed > 1);
  study.vents[0].temperature.reset();
  live.change(study);
  CHECK(excess_after(600) == within(0, 0.2 * warmed));
}

TEST_CASE("Sunlight warms the surface that it falls on, and its heat leaves with the air") {
  const auto [direction, lit] = GENERATE(
      table<std::string, std::string>({{"[0, 1, -1.5]", "floor"}, {"[0, 1, 0]", "wall3"}}));
  const fields::Result result = solve_heat(R"(
flow.radiation = true
room.box = [3, 2, 2.5]
mesh.size = 0.35
vent = [{kind = "inflow", at = [0, 1, 2], flow = 0.1}, {kind = "outflow", at = [3, 1, 2]}]
sun = [{at = [1.5, 0, 1.5], size = [1, 1], heat = "0.3 kW", direction = )" +
                                           direction + "}]");
  CHECK(on_surface(result, lit, "radiation_w") > 100);
  CHECK(result.air->heat.exhaust == near(300, 1e-3));
}

TEST_CASE("No air is trapped and overheated, wherever a heater stands") {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    base::Random random(seed);
    const Vec3 low =
        seed == 0 ? Vec3{0.79, 1, 0.1}
                  : Vec3{random.uniform(0, 1.4), random.uniform(0, 0.3), random.uniform(0, 0.3)};
    const room::Box box{low, low + Vec3{0.6, 0.2, 0.6}};
    const fields::Result result = run::solve({.room = model::BoxRoom{{2, 2, 2.5}},
                                              .obstacles = {box},
                                              .mesh_size = 0.25,
                                              .flow = {.model = model::FlowModel::navier_stokes},
                                              .heaters = {{box, 200}},
                                              .walls = {{.temperature = base::freezing + 19}},
                                              .octree = {.max_level = seed % 2 == 0 ? 2 : 0}});
    INFO("seed " << seed);
    CHECK(std::ranges::max(result.air->temperatures) < base::freezing + 50);
    CHECK(result.air->convergence->converged);
  }
}

TEST_CASE("The keys of surfaces are written as they were read, and checked") {
  const std::string room = "room.box = [3, 2, 2.5]\n";
  const model::Case study =
      formats::parse_case(room + R"(flow = {model = "navier-stokes", radiation = true}
wall = [{u_value = 1.4, outside = "23 F", emissivity = 0.2}]
sun = [{at = [1, 0, 1], size = ["80 cm", 1], direction = [0, 1, -1], heat = "300 W"}])",
                          "");
  CHECK(*study.walls.at(0).outside == near(base::freezing - 5, 1e-9));
  CHECK(formats::parse_case(formats::format_case(study, ""), "") == study);
  CHECK_THAT(refusal([&] { solvers::admit(study, *run::make_engine("openfoam", {})); }),
             mentions("built-in"));
  const auto refused = [&](const std::string& rest) {
    return refusal([&] { solve_heat(room + "mesh.size = 0.5\n" + rest); });
  };
  CHECK_THAT(refused("wall = [{u_value = 1}]"), mentions("wall 1") && mentions("go together"));
  CHECK_THAT(refused("wall = [{u_value = 1, outside = 270, temperature = 290}]"),
             mentions("not both"));
  CHECK_THAT(refused("wall = [{emissivity = 0.5}]"), mentions("radiation = true"));
  CHECK_THAT(refused("sun = [{at = [1, 0, 1], size = [1, 1], heat = 1}]"), mentions("direction"));
  const std::string sun = "sun = [{at = [1, 0, 1], size = [1, 1], heat = 1, direction = ";
  CHECK_THAT(refused(sun + "[0, -1, 0]}]"), mentions("sun 1") && mentions("into the room"));
  CHECK_THAT(refused(sun + "[0, 1, 0]}]"), mentions("no steady state"));
}

}  // namespace
}  // namespace airlens::testing
