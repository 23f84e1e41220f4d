// The built-in wind against the surface layer, the orifice equation and a wind tunnel.
#include <sstream>

#include <nlohmann/json.hpp>

#include "analysis/summary/summary.hpp"
#include "fields/building.hpp"
#include "fields/stored.hpp"
#include "formats/case_file.hpp"
#include "mesh/octree/wall_layers.hpp"
#include "outdoors/made_sites.hpp"
#include "run/run.hpp"
#include "solvers/meshing.hpp"
#include "solvers/openfoam/engine.hpp"

namespace airlens::testing {
namespace {

constexpr std::string_view coarse = "[mesh]\nsize = 8\n";

/// Round the example's 6 m cube.
model::Case round_cube(std::string_view rest, std::string_view velocity = "[5, 0]") {
  return formats::parse_case(
      fmt::format("[room]\nbuildings = 'cube.stl'\n[wind]\nvelocity = {}\n{}\n", velocity, rest),
      "examples");
}

std::string cube_room(std::string_view size, double lee_height = 5) {
  return fmt::format(
      "[[space]]\nname = 'room'\nbox = [[-3, -3, 0], [3, 3, 6]]\n"
      "[[door]]\nname = 'in'\nat = [-3, 0, 1]\nsize = {0}\n[[door]]\nname = 'out'\nat = [3, 0, "
      "{1}]\nsize = {0}\n",
      size, lee_height);
}

nlohmann::json figures_in(const fields::Result& result) {
  return nlohmann::json::parse(summary::format_summary(result, result.warnings(), 0));
}

double speed_at(const fields::Result& result, Vec3 point) {
  return norm(result.domain().locate(point).sample(result.air->velocities));
}

double log_law(double height) { return 5 * std::log1p(height / 0.1) / std::log1p(100); }

fields::Result solved_on(model::Site site, std::string_view rest) {
  return run::complete(
      {.solved = round_cube(rest), .site = std::make_shared<const model::Site>(std::move(site))},
      {});
}

TEST_CASE("Far from a tower the wind keeps to the logarithmic law, from head height up") {
  const fields::Result result = solved_on(site_on({blocks({{{-10, -10, 0}, {10, 10, 40}}})}), "");
  CHECK(result.air->convergence->converged);
  for (const Vec2 place : {Vec2{-205, 0}, Vec2{0, 195}, Vec2{605, -195}}) {
    for (const double height : {1.5, 3.0, 10.0, 40.0, 200.0})
      CHECK(speed_at(result, at_height(place, height)) == near(log_law(height), 0.03));
  }
}

TEST_CASE("The mean pressures on a low building are near those of the wind tunnel") {
  const auto file = shared_data("validation/uwo_low_building.csv");
  if (!file) return;
  const model::Outdoors tunnel{.wind = {{9.144, 0}, 3.96, 0.01}};
  model::Case study = round_cube("[mesh]\nsize = 3");
  study.open_air()->wind = tunnel.wind;
  std::vector<double> measured;
  std::istringstream rows(contents(*file));
  std::string line;
  for (std::getline(rows, line); std::getline(rows, line);) {
    std::ranges::replace(line, ',', ' ');
    std::istringstream row(line);
    std::string face;
    Vec3 at;
    row >> face >> at.x >> at.y >> at.z >> measured.emplace_back();
    study.probes.push_back({std::to_string(study.probes.size()), at});
  }
  const auto site = std::make_shared<const model::Site>(
      site_on({blocks({{{0, -6.86, 0}, {9.14, 6.86, 3.96}}})}, {}, tunnel));
  const nlohmann::json figures = figures_in(run::complete({.solved = study, .site = site}, {}));
  double squares = 0;
  for (std::size_t k = 0; k < measured.size(); ++k)
    squares += std::pow(figures["probes"][std::to_string(k)]["cp"].get<double>() - measured[k], 2);
  REQUIRE(measured.size() == 54);
  CHECK(std::sqrt(squares / 54) < 0.2);
  CHECK_THAT(figures["warnings"].dump(), !mentions("Probe"));
}

TEST_CASE(
    "Wind through small windows follows the orifice equation, and through large ones gets a "
    "warning") {
  const nlohmann::json small = figures_in(
      run::solve(round_cube("[mesh]\nsize = 4\n[[probe]]\nname = 'wall'\nat = [-3, 0, 4]\n" +
                            cube_room("[0.35, 0.25]"))));
  const double range =
      small["facades"]["in"]["cp"].get<double>() - small["facades"]["out"]["cp"].get<double>();
  const double orifice = 0.6 * 0.35 * 0.25 / std::sqrt(2) * 5 * std::sqrt(range) * 3600;
  const double coupled = small["doors"]["in"]["backward_m3_h"];
  CHECK(small["probes"]["wall"]["cp"] > 0.5);  // Outside the thin wall, and not the room's.
  CHECK(coupled == near(orifice, 0.15));
  CHECK(small["doors"]["out"]["forward_m3_h"].get<double>() == near(coupled, 0.01));
  CHECK(small["doors"]["in"]["decoupled_backward_m3_h"].get<double>() == near(orifice, 0.01));
  CHECK_THAT(small["warnings"].dump(), !mentions("Decoupling") && !mentions("of its area"));

  const fields::Result large =
      run::solve(round_cube(fmt::format("coupled = false\n{}{}", coarse, cube_room("[4, 2]", 1))));
  CHECK_THAT(figures_in(large)["warnings"].dump(), mentions("22% of the wall"));
}

TEST_CASE("A room with surroundings gets the wind by the window that faces it") {
  const auto room_in = [](std::string_view placement) {
    return formats::parse_case(
        fmt::format("[room]\nbox = [5.6, 5.6, 2.6]\n[flow]\nmodel = "
                    "'network'\n[outside]\nbuildings = 'cube.stl'\n{}\n"
                    "[wind]\nvelocity = [5, 0]\n[[door]]\nname = 'a'\nat = [0, 2.8, 1.3]\nsize = "
                    "[0.5, 0.5]\n"
                    "[[door]]\nname = 'b'\nat = [5.6, 2.8, 1.3]\nsize = [0.5, 0.5]\n",
                    placement),
        "examples");
  };
  const fields::Result facing = run::solve(room_in("at = [-2.8, -2.8, 3]"));
  const double inflow = facing.building->spells[0].links[0].backward;
  CHECK(inflow == near(0.6 * 0.25 / std::sqrt(2) * 5 * std::sqrt(0.8), 0.15));
  const fields::Result turned =
      run::complete(run::carry_over(facing, room_in("at = [2.8, 2.8, 3]\nturn = 180")), {});
  CHECK(turned.outdoors == facing.outdoors);
  CHECK(turned.building->spells[0].links[0].forward == near(inflow, 0.02));
  CHECK_THAT(
      refusal([&] { run::complete(run::carry_over(facing, room_in("at = [12, 0, 0]")), {}); }),
      mentions("no facade"));
}

TEST_CASE("Trees and screens shelter, and a screen along the wind does not") {
  const std::string fence = "[[screen]]\nheight = 3\nporosity = 0.3\n";
  const fields::Result result = run::solve(round_cube(fmt::format(
      "[mesh]\nsize = 6\n[[tree]]\nat = [-10, 22, 0]\nheight = 8\nleaf_area = 2\n"
      "{0}from = [-10, -28, 0]\nto = [-10, -16, 0]\n{0}from = [50, 25, 0]\nto = [70, 25, 0]",
      fence)));
  CHECK(speed_at(result, {-4, 22, 5}) < 0.7 * log_law(5));
  CHECK(speed_at(result, {-4, -22, 1.5}) < 0.5 * log_law(1.5));
  CHECK(speed_at(result, {72, 25, 1.5}) == near(speed_at(result, {48, 25, 1.5}), 0.1));
}

TEST_CASE("A capped stack fouls an intake in the lee far more than a tall, quick one") {
  const nlohmann::json reentry = figures_in(run::solve(round_cube(fmt::format(
      "{}[[stack]]\nname = 'capped'\nat = [2, 0, 6.3]\nflow = 0.5\ndirection = [0, 0, 0]\n"
      "[[stack]]\nname = 'tall'\nat = [0, 0, 10]\nflow = 2\n"
      "[[intake]]\nname = 'lee'\nat = [3, 0, 5]\nflow = 1",
      coarse))))["reentry"];
  const nlohmann::json& capped = reentry["capped to lee"];
  CHECK(capped["dilution"] > 5);
  CHECK(capped["dilution"] < 300);
  CHECK(capped["percent_of_exhaust"].get<double>() ==
        near(200 / capped["dilution"].get<double>(), 1e-6));
  CHECK(reentry["tall to lee"]["dilution"] > 10 * capped["dilution"].get<double>());
}

TEST_CASE(
    "Gas in the wind is conserved, comes to its steady state, and has no pass if it would sink") {
  const std::string leak = fmt::format(
      "{}[gas]\nname = 'propane'\n[[source]]\nat = [4.5, 0, 1]\nrate = '3 L/s'\nspread = 1\n"
      "[[probe]]\nname = 'far'\nat = [18, 0, 1.5]\n[transport]\n",
      coarse);
  const fields::Result steady = run::solve(round_cube(leak + "stationary = true"));
  const fields::Result timed =
      run::complete(run::carry_over(steady, round_cube(leak + "duration = 200")), {});
  CHECK(timed.air == steady.air);
  for (const fields::Result& result : {steady, timed}) {
    CHECK(result.gas->balance_error < 2e-3);
    CHECK(result.gas->lowest >= 0);
  }
  CHECK(timed.gas->readings.back().probes[0] == near(steady.gas->readings.back().probes[0], 0.05));
  model::Case more = steady.solved;
  more.sources[0].rate *= 30;
  const nlohmann::json figures = figures_in(run::complete(run::carry_over(steady, more), {}));
  CHECK(figures["verdicts"]["flammable"]["state"] != "pass");
  CHECK_THAT(figures["warnings"].dump(), mentions("heavier than air"));
}

TEST_CASE("The wind speeds up over a hill, and a stored result is sampled as it was") {
  const auto hill = [](Vec2 at) { return 10 * std::exp(-dot(at, at) / 2500); };
  const fields::Result result =
      solved_on(site_on({blocks({{{120, 120, 0}, {128, 128, 8}}})}, {{ground_mesh(150, hill)}}),
                "[mesh]\nsize = 40");
  CHECK(result.air->convergence->converged);
  CHECK(speed_at(result, {-220, 0, 3}) == near(log_law(3), 0.05));
  // Jackson and Hunt's 1.6 H / L is 0.38 for this hill, whose half height lies 42 m from its top.
  CHECK(speed_at(result, {0, 0, 13}) / log_law(3) == within(1.38, 0.15));
  const fields::Result reopened =
      run::reopen(fields::store(result), {.solved = result.solved, .site = result.site});
  for (const Vec3 point : {Vec3{0, 0, 11}, Vec3{30, 20, 9}, Vec3{120, 124, 4}})
    CHECK(speed_at(reopened, point) == near(speed_at(result, point), 1e-9));
}

TEST_CASE("The wind is the same on any number of threads") {
  const model::Case study = round_cube("[mesh]\nsize = 6", "[4, 3]");
  CHECK(run::solve(study, {}, 1).air->velocities == run::solve(study, {}, 3).air->velocities);
}

TEST_CASE("Layers cover a building whole or not at all, and keep the air's volume") {
  for (const std::string_view velocity : {"[5, 0]", "[4, 3]"}) {
    const fields::Result meshed = solvers::prepare_octree({.solved = round_cube("", velocity)}, {});
    const octree::WallLayers layers = octree::with_wall_layers(meshed.octree->poly());
    const std::vector<double>& volumes = layers.poly.volumes;
    CHECK(layers.coverage == (velocity == "[5, 0]" ? 1 : 0));
    CHECK(volumes.size() < 149'736);  // Wang (2021), table 2.
    CHECK(std::ranges::min(volumes) > 0);
    CHECK(std::reduce(volumes.begin(), volumes.end()) ==
          within(meshed.site->room.volume() - 216, 1));
  }
}

TEST_CASE("Cells are closed where fine ones lie on the thinnest layers") {
  const fields::Result meshed = solvers::prepare_octree(
      {.solved = round_cube(
           "[mesh]\nsize = 12\n[[mesh.refine]]\nbox = [[9, 0, 1.6], [12, 3, 2]]\nlevel = 4")},
      {});
  const octree::PolyMesh& poly = meshed.octree->poly();
  std::vector<Vec3> sums(poly.volumes.size());
  for (Index face = 0; face < poly.owners.size(); ++face) {
    sums[poly.owners[face]] += poly.shape_of(face).area;
    if (poly.is_inner(face)) sums[poly.neighbours[face]] += -poly.shape_of(face).area;
  }
  CHECK(std::ranges::count_if(sums, [](Vec3 sum) { return norm(sum) > 1e-9; }) == 0);
}

TEST_CASE("OpenFOAM takes all that may stand in the wind") {
  const model::Case study =
      round_cube(fmt::format("[mesh]\nsize = 12\n{}[[tree]]\nat = [-10, 20, 0]\n[[screen]]\nfrom = "
                             "[-9, -20, 0]\nto = [-9, -9, 0]\n"
                             "[[stack]]\nname = 'a'\nat = [0, 0, 7]\nflow = 1\ndiameter = "
                             "1\n[[intake]]\nname = 'b'\nat = [3, 2, 5]\nflow = 1",
                             cube_room("[2, 2]", 4)),
                 "[4, 1]");
  const nlohmann::json foam =
      figures_in(run::solve(study, {}, 1, *openfoam::make_engine({.iterations = 100})));
  const nlohmann::json own = figures_in(run::solve(study));
  CHECK_THAT(foam["warnings"].dump(), !mentions("checkMesh"));
  CHECK(foam["spaces"]["room"]["outdoor_air_m3_h"].get<double>() ==
        near(own["spaces"]["room"]["outdoor_air_m3_h"], 0.2));
  CHECK(foam["reentry"]["a to b"]["dilution"] > 1);
}

}  // namespace
}  // namespace airlens::testing
