// Navier-Stokes flow on the grid: quick forms of the cases that `./dev validate` solves in full.
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "analysis/summary/summary.hpp"
#include "base/units.hpp"
#include "formats/case_file.hpp"
#include "solvers/conditions.hpp"
#include "support/rooms.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

using model::VentKind;
using nlohmann::json;

constexpr model::FlowSettings real_air{.model = model::FlowModel::navier_stokes};

json summary_of(const fields::Result& result) {
  return json::parse(summary::format_summary(result, result.warnings(), 0));
}

Vec3 velocity_at(const fields::Result& result, Vec3 point) {
  return result.domain().locate(point).sample(result.air->velocities);
}

double gas_at(const fields::Result& result, Vec3 point) {
  return result.domain().locate(point).sample(result.gas->concentration);
}

/// A laminar unit square between two planes of symmetry.
model::Case cavity(std::size_t cells, double viscosity) {
  return {
      .room = model::BoxRoom{{1, 0.1, 1}},
      .flow = {.model = model::FlowModel::navier_stokes,
               .turbulence = model::Turbulence::none,
               .viscosity = viscosity},
      .walls = {{.at = Vec3{0.5, 0, 0.5}, .slip = true}, {.at = Vec3{0.5, 0.1, 0.5}, .slip = true}},
      .grid_cells = {{cells, 1, cells}}};
}

model::Case office() {
  model::Case study = ventilated_box();
  study.flow = real_air;
  study.mesh_size = 0.25;
  return study;
}

// Ghia, Ghia and Shin (1982), tables I and II.
TEST_CASE("The lid-driven cavity has Ghia's velocities") {
  const auto [reynolds, u_low, u_high, w_left, w_right] =
      GENERATE(table<double, double, double, double, double>(
          {{100, -0.10150, 0.23151, 0.16077, -0.24533},
           {1000, -0.38289, 0.33304, 0.37095, -0.31966}}));
  model::Case study = cavity(64, 1 / reynolds);
  study.walls.push_back({.at = Vec3{0.5, 0.05, 1}, .velocity = {1, 0, 0}});
  const fields::Result result = run::solve(study);
  CHECK(result.air->convergence->converged);
  CHECK(velocity_at(result, {0.5, 0.05, 0.1719}).x == within(u_low, 0.02));
  CHECK(velocity_at(result, {0.5, 0.05, 0.8516}).x == within(u_high, 0.02));
  CHECK(velocity_at(result, {0.1563, 0.05, 0.5}).z == within(w_left, 0.02));
  CHECK(velocity_at(result, {0.8047, 0.05, 0.5}).z == within(w_right, 0.02));
}

// de Vahl Davis (1983), table V.
TEST_CASE("The heated cavity has de Vahl Davis' Nusselt numbers") {
  const auto [rayleigh, nusselt] =
      GENERATE(table<double, double>({{1e3, 1.118}, {1e4, 2.243}, {1e5, 4.519}}));
  const double viscosity =
      std::sqrt(model::gravity * 10 * model::prandtl / (model::usual_temperature * rayleigh));
  model::Case study = cavity(56, viscosity);
  study.walls.push_back({Vec3{0, 0.05, 0.5}, model::usual_temperature + 5});
  study.walls.push_back({Vec3{1, 0.05, 0.5}, model::usual_temperature - 5});
  const fields::Result result = run::solve(study);
  const double by_conduction = model::density_at(model::usual_temperature) * model::heat_capacity *
                               viscosity / model::prandtl * 10 * 0.1;
  CHECK(std::ranges::max(result.air->heat.walls) == near(nusselt * by_conduction, 0.02));
  CHECK(velocity_at(result, {0.1, 0.05, 0.5}).z > 0);
}

TEST_CASE("Two openings in series pass the orifice equation's flow") {
  const auto model = GENERATE(model::FlowModel::potential, model::FlowModel::navier_stokes);
  const fields::Result result = run::solve(
      {.room = model::BoxRoom{{5, 4, 2.6}},
       .mesh_size = 0.2,
       .vents =
           {{.kind = VentKind::opening, .at = {0, 1, 1.6}, .size = Vec2{0.6, 0.5}, .pressure = 2},
            {.kind = VentKind::opening,
             .at = {5, 3, 1},
             .size = Vec2{0.4, 0.5},
             .pressure = -1,
             .discharge = 0.7}},
       .flow = {.model = model}});
  const double area = 1 / std::hypot(1 / (0.6 * 0.3), 1 / (0.7 * 0.2));
  const double flow = area * std::sqrt(2 * 3 / 1.204);
  fmt::print("openings pass {:.3f} of the orifice equation's flow\n", result.air->supply / flow);
  CHECK(result.air->supply == near(flow, model == model::FlowModel::potential ? 1e-3 : 0.1));
  CHECK(result.air->vents[1].flow == near(-result.air->supply, 1e-3));
}

TEST_CASE("Where one opening has a temperature, the others' is said") {
  model::Case study{.room = model::BoxRoom{{2, 2, 2}}, .mesh_size = 0.4};
  study.flow.model = model::FlowModel::navier_stokes;
  study.vents = {{.kind = VentKind::opening, .at = {0, 1, 1}, .temperature = 283.15, .pressure = 1},
                 {.kind = VentKind::opening, .at = {2, 1, 1}}};
  const auto said = [&] { return fmt::format("{}", fmt::join(run::solve(study).warnings(), " ")); };
  CHECK_THAT(said(), mentions("vent 2 has none") && mentions("the room's 20 C"));
  study.vents[1].temperature = 283.15;
  CHECK_THAT(said(), !mentions("has none"));
}

TEST_CASE("Warm air leaves by the top of one tall opening, as cool air comes in at its foot") {
  model::Case study{.room = model::BoxRoom{{4, 3, 2.6}},
                    .obstacles = {{{3, 1, 0}, {3.4, 2, 0.6}}},
                    .mesh_size = 0.2,
                    .vents = {{.kind = VentKind::opening, .at = {0, 1.5, 1}, .size = Vec2{0.8, 2}}},
                    .flow = real_air};
  study.heaters = {{study.obstacles[0], 600}};
  const fields::Result result = run::solve(study);
  CHECK(velocity_at(result, {0.05, 1.5, 0.2}).x > 0.05);
  CHECK(velocity_at(result, {0.05, 1.5, 1.8}).x < -0.05);
  // A doorway's exchange: Cd A sqrt(g' H) / 3.
  const double warmth =
      result.air->flow.exhaust_mean(result.air->temperatures) - model::usual_temperature;
  CHECK(
      result.air->supply ==
      near(0.6 * 1.6 / 3 * std::sqrt(model::gravity * warmth / model::usual_temperature * 2), 0.3));
}

TEST_CASE("A room turned by 30 degrees has the same mean age") {
  const auto turned = [](Vec3 p) {
    const Vec2 along{std::cos(30 * base::degree), std::sin(30 * base::degree)};
    return at_height(p.x * along + p.y * left_of(along), p.z);
  };
  model::Case study = office();
  study.room = awkward_room();
  study.transport.reset();
  const fields::Result square = run::solve(study);
  auto& room = std::get<model::OutlineRoom>(study.room);
  for (geometry::Ring* ring : {&room.outline, room.holes.data()}) {
    for (Vec2& corner : *ring) corner = plan(turned(at_height(corner, 0)));
  }
  for (model::Vent& vent : study.vents) vent.at = turned(vent.at);
  study.sources.clear();
  study.probes.clear();
  const fields::Result askew = run::solve(study);
  fmt::print("turning changes the mean age by {:.1e}\n", askew.age->mean / square.age->mean - 1);
  CHECK(askew.age->mean == near(square.age->mean, 0.03));
  CHECK(norm(velocity_at(askew, turned({1, 1, 2})) - turned(velocity_at(square, {1, 1, 2}))) <
        0.02);
  CHECK(askew.age->exhaust == near(askew.site->room.volume() / askew.air->supply, 1e-5));
}

TEST_CASE("The heat of a heater leaves by the outflow and a cold wall, and warm air lies on top") {
  model::Case study = office();
  study.obstacles = {{{3, 1, 0}, {3.5, 1.5, 1.2}}};
  study.heaters = {{study.obstacles[0], 300}};
  study.vents[0].at.z = 0.4;
  study.vents[0].temperature = base::freezing + 18;
  study.vents[1].at.z = 2.3;
  const bool cold_wall = GENERATE(false, true);
  if (cold_wall) study.walls = {{Vec3{2.5, 4, 1.3}, base::freezing + 15}};
  const fields::Result result = run::solve(study);
  const json heat = summary_of(result)["heat"];
  const double carried = 1.204 * 1006 * 0.05 * (heat["exhaust_c"].get<double>() - 18);
  const double to_walls =
      -std::reduce(result.air->heat.walls.begin(), result.air->heat.walls.end());
  fmt::print("{:.1f} W leave with the air and {:.1f} W by the walls, of 300\n", carried, to_walls);
  CHECK(carried + to_walls == near(300, 0.01));
  CHECK((to_walls > 20) == cold_wall);
  const auto warmth = [&](double z) {
    return *result.temperature_at(result.domain().locate({1.5, 2.5, z}));
  };
  CHECK(warmth(2.4) > warmth(0.2) + 0.5);
  CHECK(summary_of(result)["probes"]["desk"]["temperature_c"].get<double>() > 18);
}

TEST_CASE("A sealed room warms by the heat that it is given, and has no steady state") {
  model::Case study{.room = model::BoxRoom{{3, 3, 2.5}},
                    .obstacles = {{{1, 1, 0}, {1.5, 1.5, 1}}},
                    .mesh_size = 0.25,
                    .flow = real_air};
  study.heaters = {{study.obstacles[0], 200}};
  CHECK_THAT(refusal([&] { run::solve(study); }), mentions("no steady state"));
  study.transport = {.duration = 200};
  const double rise = summary_of(run::solve(study))["heat"]["mean_c"].get<double>() - 20;
  CHECK(rise == near(200.0 * 200 / (1.204 * 1006 * 22.25), 0.005));
}

TEST_CASE("Methane and hydrogen gather at the ceiling, and propane at the floor") {
  const auto [gas, rises] =
      GENERATE(table<std::string, bool>({{"Methane", true}, {"H2", true}, {"propane", false}}));
  const bool sealed = GENERATE(false, true);
  INFO(gas << (sealed ? ", sealed" : ", ventilated"));
  model::Case study = office();
  study.gas = {.name = gas};
  study.sources = {{.at = {2.5, 2, 1.3}, .rate = 1 / base::hour}};
  study.vents[0].at.z = study.vents[1].at.z = 1.3;
  study.vents[0].flow = 40 / base::hour;
  if (sealed) {
    study.vents.clear();
    study.transport = {.duration = 300};
  }
  const fields::Result result = run::solve(study);
  CHECK(gas_at(result, {1, 3, rises ? 2.5 : 0.1}) > 2 * gas_at(result, {1, 3, rises ? 0.1 : 2.5}));
  CHECK(result.gas->balance_error < 1e-6);
  CHECK(result.gas->lowest >= 0);
  if (sealed) CHECK(result.gas->readings.back().mean == near(300 / base::hour / 52, 1e-6));
  if (!sealed) CHECK(*result.gas->readings.back().exhaust == near(1.0 / 41, 1e-5));
}

/// The x-momentum that passes a plane just in from the wall at x = 0, over the density.
double thrust_near_wall(const fields::Result& result, Vec3 vent) {
  const mesh::Grid& grid = *result.grid;
  const auto layer = static_cast<std::size_t>(grid.frame().place(0, 0.8));
  double thrust = 0;
  grid.lattice().for_each_cell([&](std::size_t cell, std::size_t i, std::size_t, std::size_t) {
    const double speed = result.air->velocities[cell].x;
    if (i == layer && speed > 0 && norm(grid.air_point(cell) - vent) < 1.3)
      thrust += speed * speed * grid.frame().face_area(0, cell);
  });
  return thrust;
}

TEST_CASE(
    "A vent keeps its flow and momentum however it falls on the grid, and blows at an angle") {
  model::Case study{
      .room = model::BoxRoom{{6, 3.6, 3.6}},
      .mesh_size = 0.15,
      .vents = {{.flow = 0.08}, {.kind = VentKind::outflow, .at = {6, 1.8, 1.8}, .radius = 1}},
      .flow = real_air};
  study.flow.start = model::FlowStart::rest;
  study.transport = {.duration = 30};
  const auto [centre, side] =
      GENERATE(table<double, double>({{1.8, 0.3}, {1.875, 0.3}, {1.83, 0.2}, {1.8, 0.11}}));
  INFO("centre " << centre << ", side " << side);
  if (side != 0.11) study.octree.max_level = 0;  // Or the grid would be fitted to it.
  study.vents[0].at = {0, centre, centre};
  study.vents[0].size = Vec2{side, side};
  const fields::Result straight = run::solve(study);
  CHECK(straight.air->supply == near(0.08, 1e-6));
  const double share =
      thrust_near_wall(straight, study.vents[0].at) / (0.08 * 0.08 / (side * side));
  fmt::print("a {} m vent at {} m keeps {:.2f} of its momentum\n", side, centre, share);
  CHECK(share == within(1, 0.15));
  if (side != 0.2) return;
  study.vents[0].direction = Vec3{1, 0, -1};
  const Vec3 aslant = velocity_at(run::solve(study), {0.6, centre, centre - 0.6});
  CHECK(aslant.x > 0.4);
  CHECK(aslant.z == near(-aslant.x, 0.25));
}

TEST_CASE("Gas on the grid is conserved and bounded, among furniture and in a changing flow") {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    INFO("seed " << seed);
    base::Random random(seed);
    model::Case study = office();
    study.room = awkward_room();
    study.mesh_size = random.uniform(0.3, 0.45);
    study.obstacles = {{{0.8, 2.5, 0.72}, {2, 4, 0.75}},
                       {{1, 0.3, 0}, {1 + random.uniform(0, 1), 1.5, 2}}};
    study.gas = {.name = seed % 2 == 0 ? "CO2" : "tracer",
                 .background = 420 * base::ppm,
                 .initial = random.uniform(0, 900) * base::ppm};
    if (seed % 4 == 1) study.gas.diffusivity = 0;
    if (seed % 4 == 2) study.flow.start = model::FlowStart::rest;
    study.transport = {.duration = 120, .step = random.uniform(0.5, 60)};
    const bool leaks = seed < 5;
    if (!leaks) study.sources.clear();
    const fields::Result result = run::solve(study);
    const auto [low, high] = std::minmax(study.gas.background, *study.gas.initial);
    CHECK(result.grid->volume() == near(result.site->room.air_volume(), 0.005));
    CHECK(result.gas->balance_error < 1e-8);
    CHECK(result.gas->lowest >= low);
    if (!leaks) CHECK(result.gas->highest <= high * (1 + 1e-7));
  }
}

TEST_CASE("Oblique walls lose no volume, and a thin one lets nothing through") {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    base::Random random(seed);
    const geometry::Ring outline = ordinary_outline(random);
    const room::Room room = room::make_room(outline, scatter_pillars(random, outline, 2, 0.5), 2.6);
    const mesh::Grid grid(mesh::fit_grid(room, random.uniform(0.15, 0.4)), room);
    CHECK(grid.volume() == near(room.volume(), 3e-4));
    CHECK(grid.part_count() == 1);
  }
  // A slit 2 cm wide runs askew from one wall nearly to the other.
  const fields::Result result = run::solve(
      {.room =
           model::OutlineRoom{
               {{0, 0}, {2, 0}, {3.5, 3.5}, {3.52, 3.5}, {2.02, 0}, {6, 0}, {6, 4}, {0, 4}},
               {},
               2.6},
       .mesh_size = 0.25,
       .gas = {.diffusivity = 0.01},
       .sources = {{.at = {2.2, 1, 1.3}, .rate = 1e-4}},
       .flow = real_air,
       .transport = model::TransportSettings{.duration = 10}});
  CHECK(gas_at(result, {2.55, 1, 1.3}) < 1e-5 * gas_at(result, {2.3, 1, 1.3}));
}

TEST_CASE("Air on the grid goes round a partition, and not through it") {
  model::Case study = office();
  study.obstacles = {{{2.45, 0, 0}, {2.45, 3, 2.6}}};
  const fields::Result result = run::solve(study);
  double through_gap = 0;
  for (int k = 0; k < 26 * 10; ++k) {
    const int row = k / 10;
    through_gap += 0.01 * velocity_at(result, {2.5, 3.05 + 0.1 * (k % 10), 0.05 + 0.1 * row}).x;
  }
  CHECK(through_gap == near(0.05, 0.15));
  study.obstacles[0].high.y = 4;
  CHECK_THAT(refusal([&] { run::solve(study); }), mentions("divide the air"));
}

TEST_CASE("The keys of real air are read, written and checked") {
  const std::string head = "[room]\nbox = [5, 4, 2.6]\n";
  const model::Case study = formats::parse_case(head + R"(
[[obstacle]]
box = [[1, 1, 0], [2, 2, 1]]
heat = "0.1 kW"
[[wall]]
temperature = "68 F"
[[vent]]
kind = "inflow"
at = [0, 1, 2]
flow = "100 m3/h"
temperature = "18 °C"
direction = [1, 0, -1]
intensity = "5 %"
[[vent]]
kind = "opening"
at = [5, 1, 2]
pressure = "-0.4 Pa"
[mesh]
cells = [10, 8, 6]
[gas]
relative_density = 2
[flow]
model = "navier-stokes"
turbulence = "none"
temperature = 295
)",
                                                "");
  CHECK(study.heaters.at(0).power == 100);
  CHECK(*study.walls.at(0).temperature == near(293.15, 1e-12));
  CHECK(*study.vents[0].temperature == near(291.15, 1e-12));
  CHECK(*study.vents[0].intensity == near(0.05, 1e-12));
  CHECK(study.vents[1].pressure == -0.4);
  CHECK(formats::parse_case(formats::format_case(study, ""), "") == study);

  const auto refused = [&](const std::string& rest) {
    return refusal([&] { run::solve(formats::parse_case(head + rest, "")); });
  };
  const std::string real = "[flow]\nmodel = 'navier-stokes'\n";
  const std::string vents =
      "[[vent]]\nkind = 'outflow'\nat = [5, 1, 1]\n[[vent]]\nkind = 'inflow'\nat = [0, 1, 1]\n";
  CHECK_THAT(refused(real + "temperature = 18"), mentions("write \"18 C\""));
  CHECK_THAT(refused(real + "start = 'rest'"), mentions("needs a `duration`"));
  CHECK_THAT(refused(real + "[mesh]\nsize = 0.001"), mentions("the limit is 8000000"));
  CHECK_THAT(refused(real + vents + "potential = 1"), mentions("give a `flow`"));
  CHECK_THAT(refused(real + vents + "flow = 0.1\ndirection = [-1, 0, 0]"),
             mentions("into the room"));
  CHECK_THAT(refused(vents + "flow = 0.1\npressure = 1"), mentions("opening"));
  CHECK_THAT(refused("[flow]\nturbulence = 'none'"), mentions("navier-stokes"));
  CHECK_THAT(refused("[mesh]\ncells = [4, 4, 4]"), mentions("tetrahedra"));
}

TEST_CASE("Potential flow says what it leaves out, and that it ignores heat") {
  model::Case study = ventilated_box();
  study.vents[0].temperature = 290;
  const json summary = summary_of(run::solve(study));
  CHECK_THAT(summary["flow"]["note"].get<std::string>(), mentions("no jets"));
  CHECK_THAT(summary["warnings"][0].get<std::string>(), mentions("navier-stokes"));
}

}  // namespace
}  // namespace airlens::testing
