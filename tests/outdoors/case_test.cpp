// The keys of the wind and the octree.
#include "fields/result.hpp"
#include "formats/case_file.hpp"
#include "model/checks.hpp"
#include "model/outdoor_site.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

constexpr std::string_view town = "[room]\nbuildings = 'town.stl'\n";
constexpr std::string_view box = "[room]\nbox = [4, 3, 2]\n";

std::string windy(std::string_view rest) {
  return fmt::format("{}[wind]\nvelocity = [5, 0]\n{}\n", town, rest);
}

std::string meshed(std::string_view rest) { return fmt::format("{}[mesh]\n{}\n", box, rest); }

TEST_CASE("An outdoor case with an octree is read, and written back exactly") {
  const model::Case study = formats::parse_case(R"(
[room]
buildings = "models\\town.obj"
up = "y"
unit = "mm"
margins = [3, 10.5, 2, 4]
[wind]
velocity = ["300 cm/s", -0.1, 0]
height = "30 ft"
roughness = 0.03
[mesh]
min_level = 0
surface_level = 3
max_level = 4
[[mesh.refine]]
box = [[9, 2, 3], [1, -2, 0]]
level = 2
[[mesh.refine]]
box = [[0, 0, 0], [1, 1, 1]]
[flow]
turbulence = "none"
)",
                                                "/site");
  CHECK(*study.outdoors() == model::Outdoors{"/site/models/town.obj",
                                             room::Axis::y,
                                             room::LengthUnit::mm,
                                             {{3, -0.1}, 30 * 0.3048, 0.03},
                                             {3, 10.5, 2, 4}});
  CHECK(study.flow.model == model::FlowModel::navier_stokes);
  CHECK(study.octree ==
        model::OctreeSettings{0, 3, 4, {{{{1, -2, 0}, {9, 2, 3}}, 2}, {{{}, {1, 1, 1}}}}});
  CHECK_NOTHROW(model::check_case(study));
  CHECK(formats::parse_case(formats::format_case(study, "/site"), "/site") == study);
}

TEST_CASE("What stands in the wind, and a room's surroundings, are written back exactly") {
  const std::string shelter =
      "[[tree]]\nat = [9, 0, 0]\nleaf_area = 0.3\n[[screen]]\nfrom = [1, 9, 0]\nto = [8, 9, 0]\n";
  for (const std::string& text :
       {windy("coupled = false\n" + shelter +
              "[[stack]]\nname = 'a'\nat = [0, 0, 9]\nflow = 1\n"
              "[[intake]]\nname = 'b'\nat = [3, 0, 2]\nflow = 2\n"
              "[[space]]\nname = 'c'\nbox = [[0, 0, 0], [2, 2, 2]]\n[[door]]\nat = [0, 1, 1]"),
        fmt::format("{}[outside]\nbuildings = 'town.stl'\nat = [1, 2, 3]\nturn = 30\n"
                    "[wind]\nvelocity = [5, 0]\n[[door]]\nat = [0, 1, 1]\npressure = 2\n{}",
                    box, shelter)}) {
    const model::Case study = formats::parse_case(text, "/site");
    CHECK_NOTHROW(model::check_case(study));
    CHECK(study.trees.at(0).leaf_area == 0.3);
    CHECK(formats::parse_case(formats::format_case(study, "/site"), "/site") == study);
  }
}

TEST_CASE("Slips in the keys of the wind and the octree are named") {
  const std::vector<std::pair<std::string, std::string>> slips{
      {std::string(town), "need a [wind]"},
      {fmt::format("{}[wind]\nheight = 2", town), "wind.velocity: this key is missing"},
      {fmt::format("{}[wind]\nvelocity = [5, 0, 1]", town), "the level wind"},
      {fmt::format("{}[wind]\nvelocity = 5", town), "such as [5, 0]"},
      {fmt::format("{}[wind]\nvelocity = [0, 0]", town), "the speed of wind.velocity is 0"},
      {fmt::format("{}margins = [5, 15]\n[wind]\nvelocity = [5, 0]", town), "[upwind, downwind"},
      {fmt::format("{}margins = [5, 15, 0, 5]\n[wind]\nvelocity = [5, 0]", town), "room.margins"},
      {fmt::format("{}[wind]\nvelocity = [5, 0]", box), "goes with `buildings`"},
      {fmt::format("{}margins = [1, 1, 1, 1]", box), "goes with `buildings`"},
      {fmt::format("{}buildings = 'town.stl'", box), "exactly one"},
      {windy("roughness = 0"), "wind.roughness"},
      {windy("height = 0.05"), "above the roughness"},
      {windy("[flow]\nmodel = 'potential'"), "needs \"navier-stokes\""},
      {windy("[[vent]]\nkind = 'inflow'\nat = [0, 0, 1]"), "remove each [[vent]]"},
      {windy("[[wall]]\nslip = true"), "remove each [[wall]]"},
      {windy("[poisson]"), "needs a room's walls"},
      {windy("[limits]\nair_changes = 2"), "are for rooms"},
      {windy("[[tree]]\nat = [0, 0, 0]\nheight = 3\ntrunk = 3"), "leaves no crown"},
      {windy("[[screen]]\nfrom = [0, 0, 0]\nto = [0, 0, 2]"), "screen 1: its length"},
      {windy("[[stack]]\nname = 'a'\nat = [0, 0, 9]"), "stack.flow"},
      {windy("[[door]]\nat = [0, 0, 1]"), "opens into a [[space]]"},
      {windy("north = 10"), "goes with `weather`"},
      {fmt::format("{}[[tree]]\nat = [0, 0, 0]", box), "goes with `buildings`"},
      {fmt::format("{}[outside]\nturn = 10", box), "goes with `buildings`"},
      {fmt::format("{}[outside]\nbuildings = 'town.stl'\nwind = 3", box), "[wind] gives the wind"},
      {meshed("max_level = 11"), "mesh.max_level: give a whole number from 0 to 10"},
      {meshed("min_level = 1.5"), "whole number"},
      {meshed("min_level = 3\nmax_level = 2"), "above mesh.max_level"},
      {meshed("min_level = 3\nsurface_level = 2"), "above mesh.surface_level"},
      {meshed("surface_level = 3\nmax_level = 2"), "mesh.surface_level is 3"},
      {meshed("[[mesh.refine]]\nlevel = 2"), "mesh.refine.box"},
      {meshed("max_level = 1\n[[mesh.refine]]\nbox = [[0, 0, 0], [1, 1, 1]]\nlevel = 2"),
       "mesh.refine 1: level is 2"}};
  for (const auto& slip : slips) {
    CHECK_THAT(refusal([&] { model::check_case(formats::parse_case(slip.first, "")); }),
               mentions(slip.second));
  }
}

TEST_CASE("The cube example is a sound case") {
  model::Case study = formats::read_case("examples/cube.toml");
  CHECK_NOTHROW(model::check_case(study));
  const room::Room room = model::make_site(study.room).room;
  CHECK(room.outline == geometry::Ring{{-33, -33}, {93, -33}, {93, 33}, {-33, 33}});
  CHECK(room.height == 36);
  CHECK(room.solid->volume() == near(216, 1e-9));
  CHECK_NOTHROW(model::check_placement(study, room));
  study.probes[0].at.x = 100;
  CHECK_THAT(refusal([&] { model::check_placement(study, room); }), mentions("room.margins"));
}

}  // namespace
}  // namespace airlens::testing
