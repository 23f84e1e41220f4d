// IFC models, to their spaces and doorways.
#include <numbers>

#include "base/random.hpp"
#include "base/text.hpp"
#include "capture/room/modelled_spaces.hpp"
#include "capture/scan/formats.hpp"
#include "support/model_files.hpp"
#include "support/scan_files.hpp"

namespace airlens::testing {
namespace {

/// The room that `items` make as the one space of `model`.
room::Room ifc_room(IfcWriter& model, const std::string& items, std::string_view place = "$") {
  model.space("room", items, place);
  const room::Layout layout = room::layout_of_ifc(model.text());
  REQUIRE(layout.spaces.size() == 1);
  CHECK(layout.warnings.empty());
  return layout.spaces[0].room;
}

std::string ifc_refusal(const std::string& text) {
  return refusal([&] { room::layout_of_ifc(text); });
}

std::string ifc_warnings(const room::Layout& layout) {
  std::string all;
  for (const std::string& warning : layout.warnings) all += warning;
  return all;
}

std::string with_every(std::string text, std::string_view old, std::string_view replacement) {
  for (auto at = text.find(old); at != base::npos; at = text.find(old, at + replacement.size()))
    text.replace(at, old.size(), replacement);
  return text;
}

/// Clips away what lies above the plane.
std::string under_plane(IfcWriter& model, const std::string& solid, Vec3 point, Vec3 normal) {
  const std::string plane = model.add("IFCPLANE(" + model.axes(point, normal) + ")");
  return model.add(fmt::format("IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,{},{})", solid,
                               model.add("IFCHALFSPACESOLID(" + plane + ",.F.)")));
}

TEST_CASE("IFC spaces are joined by the door in their wall, however the text is saved") {
  const std::string plain = two_ifc_rooms().text();
  const std::array<std::string, 5> forms{
      plain, "\xEF\xBB\xBF" + with_every(plain, "\n", "\r\n"), base::lower_case(plain),
      with_every(plain, ",", " /* it's; (odd */ ,\n"), as_zip({{"house.ifc", plain}}, true)};
  const std::string& text = forms[GENERATE(0U, 1U, 2U, 3U, 4U)];
  const Scratch scratch;
  const room::Layout layout = room::read_layout(scratch.write("model", text));
  REQUIRE(layout.spaces.size() == 2);
  CHECK(layout.spaces[1].name == "east");
  CHECK(layout.spaces[1].room.air_volume() == near(30, 1e-9));
  CHECK(layout.spaces[1].room.solid == nullptr);
  REQUIRE(layout.doorways.size() == 1);
  const room::Doorway& door = layout.doorways[0];
  CHECK(door.to == 1);
  CHECK(norm(door.centre - Vec3{4.1, 1.45, 1}) < 1e-6);
  CHECK(norm(door.size - Vec2{0.9, 2}) < 1e-6);
  CHECK(layout.warnings.empty());
  CHECK(surface_area(scan::parse_scan(text, "model")) == near(2 * 59, 1e-9));
}

TEST_CASE("An IFC extrusion keeps its voids, unit and nested placement") {
  IfcWriter model(".MILLI.");
  const std::string outer =
      model.polyline({{0, 0}, {6000, 0}, {6000, 2000}, {3000, 2000}, {3000, 5000}, {0, 5000}});
  const std::string pillar =
      model.polyline({{1000, 1000}, {1500, 1000}, {1500, 1400}, {1000, 1400}});
  const std::string storey = model.placement({5e8, 0, 3000}, {0, 1, 0});
  const room::Room room = ifc_room(
      model,
      model.extruded(
          fmt::format("IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,{},({}))", outer, pillar), 2500),
      model.placement({10'000, 0, 0}, {1, 0, 0}, storey));
  CHECK(room.outline.size() == 6);
  CHECK(room.holes.size() == 1);
  CHECK(room.floor_area() == near(20.8, 1e-6));
  CHECK(room.floor_z == near(3, 1e-9));
  CHECK(room.contains({5e5 - 1, 15.5, 4}));
  CHECK_FALSE(room.contains({5e5 - 4, 15.5, 4}));
}

TEST_CASE("An IFC model in feet is read as such, and the one-room path finds its room") {
  IfcWriter model;
  model.add("IFCMEASUREWITHUNIT(IFCRATIOMEASURE(0.3048),#1)");
  model.add("IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'FOOT',#4)");
  model.space("room", model.box({}, {20, 10, 10}));
  const std::string text = with_every(model.text(), "((#1))", "((#5))");
  const double volume = 2000 * std::pow(0.3048, 3);
  CHECK(room::layout_of_ifc(text).spaces[0].room.volume() == near(volume, 1e-9));
  CHECK(room::reconstruct(scan::parse_scan(text, "a.ifc")).room.volume() == near(volume, 0.01));
}

TEST_CASE("A given unit overrules an IFC model's, and is needed if that has none") {
  IfcWriter model;
  model.space("room", model.box({}, {400, 300, 250}));
  const room::ScanOptions in_centimetres{.unit = room::LengthUnit::cm};
  const room::Layout overruled = room::layout_of_ifc(model.text(), in_centimetres);
  CHECK(overruled.spaces[0].room.volume() == near(30, 1e-9));
  CHECK_THAT(ifc_warnings(overruled), mentions("0.01 m was given"));
  const std::string bare = with_every(model.text(), "((#1))", "(())");
  CHECK_THAT(ifc_refusal(bare), mentions("no unit"));
  CHECK(room::layout_of_ifc(bare, in_centimetres).warnings.empty());
  CHECK_THAT(refusal([&] { room::layout_of_ifc(bare, {.up = room::Axis::y}); }), mentions("z up"));
}

TEST_CASE("One room of an IFC model gets no fresh air through its passages") {
  IfcWriter model = two_ifc_rooms();
  model.space("nook", model.box({-2, 0, 0}, {0, 2, 2.5}));
  const Scratch scratch;
  const auto doorways =
      room::read_doorways(scratch.write("a.ifc", model.text()), room::make_box({4, 3, 2.5}), {});
  REQUIRE(doorways.size() == 2);
  for (const room::Doorway& doorway : doorways) CHECK_FALSE(doorway.is_open);
}

TEST_CASE("An IFC door joins the spaces whose air it parts") {
  IfcWriter model;
  SECTION("through a wall a metre thick, from the finished floor up") {
    model.space("nave", model.box({0, 0, 0.1}, {4, 3, 2.5}));
    model.space("vestry", model.box({5, 0, 0}, {8, 3, 2.5}));
    model.hole(model.product("IFCWALL", "", model.box({4, 0, 0}, {5, 3, 2.5})), {3, 1, 0},
               {6, 2, 2.1}, "IFCDOOR");
  }
  SECTION("where one stands in the other's prism") {
    const std::string hall = model.box({}, {8, 3, 6});
    model.space("hall", model.add(fmt::format("IFCBOOLEANRESULT(.DIFFERENCE.,{},{})", hall,
                                              model.box({4, -1, -1}, {9, 4, 2.7}))));
    model.space("office", model.box({4.2, 0, 0}, {8, 3, 2.5}));
    model.hole(model.product("IFCWALL", "", model.box({4, 0, 0}, {4.2, 3, 2.5})), {3, 1, 0},
               {6, 2, 2}, "IFCDOOR");
    model.hole(model.product("IFCWALL", "", model.box({8, 0, 0}, {8.2, 3, 6})), {7, 1, 1},
               {9, 2, 2}, "IFCWINDOW");
    CHECK(room::layout_of_ifc(model.text()).doorways.at(1).from == 1);
  }
  const room::Doorway door = room::layout_of_ifc(model.text()).doorways.at(0);
  CHECK((door.from == 0 && door.to == 1 && door.is_open));
  CHECK(norm(door.size - Vec2{1, 2}) < 1e-6);
}

TEST_CASE("IFC faces that are rounded, and meet in T-junctions, still give their room") {
  base::Random random(9);
  const double step = GENERATE(1e-6, 1e-4, 1e-3);  // m
  const geometry::Ring ring{{0, 0}, {6, 0}, {6, 2}, {3, 2}, {3, 5}, {0, 5}};
  for (int trial = 0; trial < 20; ++trial) {
    IfcWriter model;
    const Vec2 way = normalized(Vec2{random.uniform(-1, 1), 1});
    std::vector<std::vector<Vec3>> loops(2);
    for (const auto& [from, to] : geometry::edges_of(ring)) {
      loops[0].push_back(at_height(from, 0));
      loops[1].push_back(at_height(from, 3));
      loops.push_back({at_height(from, 0), at_height(to, 0), at_height(to, 3), at_height(from, 3)});
    }
    std::string faces;
    for (const std::vector<Vec3>& loop : loops) {
      std::string points;
      for (std::size_t k = 0; k < loop.size(); ++k) {
        for (const double share : {0.0, random.uniform(0.1, 0.9)}) {
          const Vec3 p = loop[k] + share * (loop[(k + 1) % loop.size()] - loop[k]);
          const Vec2 turned = (p.x * way + p.y * left_of(way)) / step;
          points +=
              "," + model.point({step * std::round(turned.x), step * std::round(turned.y), p.z});
        }
      }
      const std::string bound = model.add(
          "IFCFACEBOUND(" + model.add("IFCPOLYLOOP((" + points.substr(1) + "))") + ",.T.)");
      faces += "," + model.add("IFCFACE((" + bound + "))");
    }
    const std::string shell = model.add("IFCCLOSEDSHELL((" + faces.substr(1) + "))");
    CAPTURE(step, trial);
    CHECK(ifc_room(model, model.add("IFCFACETEDBREP(" + shell + ")")).air_volume() ==
          near(63, 2e-3));
  }
}

TEST_CASE("IFC arcs bulge the right way") {
  IfcWriter model;
  std::string curve;
  SECTION("through three points") {
    const std::string list =
        model.add("IFCCARTESIANPOINTLIST2D(((-1,0),(-1,-3),(1,-3),(1,0),(0,1)))");
    curve = model.add("IFCINDEXEDPOLYCURVE(" + list +
                      ",(IFCLINEINDEX((1,2,3,4)),IFCARCINDEX((4,5,1))),$)");
  }
  SECTION("trimmed, clockwise and then reversed") {
    const std::string circle = model.add("IFCCIRCLE(" + model.axes({}) + ",1.)");
    const std::string arc = model.add(
        fmt::format("IFCTRIMMEDCURVE({},(IFCPARAMETERVALUE(3.14159265359)),({}),.F.,.PARAMETER.)",
                    circle, model.point({1, 0, 0})));
    const std::string list = model.add("IFCCARTESIANPOINTLIST2D(((-1,0),(-1,-3),(1,-3),(1,0)))");
    const std::string sides = model.add("IFCINDEXEDPOLYCURVE(" + list + ",$,$)");
    const std::string first = model.add("IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.," + sides + ")");
    const std::string second = model.add("IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.F.," + arc + ")");
    curve = model.add(fmt::format("IFCCOMPOSITECURVE(({},{}),.F.)", first, second));
  }
  const room::Room room =
      ifc_room(model, model.extruded("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$," + curve + ")", 2));
  CHECK(room.floor_area() == near(6 + std::numbers::pi / 2, 1e-3));
  CHECK(room.solid == nullptr);
}

TEST_CASE("What lies over an IFC space's sloping ceiling is solid") {
  IfcWriter model;
  const std::string box = model.box({}, {4, 6, 5});
  const room::Room room = ifc_room(
      model,
      under_plane(model, under_plane(model, box, {0, 3, 4}, {0, 1, 1}), {0, 3, 4}, {0, -1, 1}));
  CHECK(room.height == near(4, 1e-9));
  CHECK(room.air_volume() == near(60, 1e-9));
  REQUIRE(room.solid);
  base::Random random(3);
  int wrong = 0;
  for (int k = 0; k < 2000; ++k) {
    // Half of them lie on a gable.
    const Vec3 at{k % 2 * random.uniform(0, 4), random.uniform(0, 6), random.uniform(0, 4)};
    wrong += room.solid->contains(at) != (at.z > 4 - std::abs(at.y - 3)) ? 1 : 0;
  }
  CHECK(wrong == 0);
  CHECK_FALSE(room.solid->blocks({0, 0, 0}, {4, 6, 0}));
  CHECK(room.solid->first_hit({2, 1, 0.5}, {2, 1, 3.5}).value().share == near(0.5, 1e-9));
  CHECK(room.solid->has_surface_near({2, 1, 1}, 0.71));
  CHECK_FALSE(room.solid->has_surface_near({2, 1, 1}, 0.7));
}

TEST_CASE("IFC's other solids enclose what they should") {
  IfcWriter model;
  const std::string corners =
      model.add("IFCCARTESIANPOINTLIST3D(((0,0,0),(4,0,0),(4,3,0),(0,3,0),(1,1,6)))");
  SECTION("triangles, some of them flipped") {
    const std::string set =
        model.add("IFCTRIANGULATEDFACESET(" + corners +
                  ",$,.T.,((1,2,3),(1,4,3),(1,2,5),(3,2,5),(3,4,5),(4,1,5)),$)");
    CHECK(ifc_room(model, set).air_volume() == near(24, 1e-9));
  }
  SECTION("polygons, by a second list of numbers") {
    std::string faces = model.add("IFCINDEXEDPOLYGONALFACE((2,3,4,5))");
    for (const char* side : {"2,3", "3,4", "4,5", "5,2"})
      faces += "," + model.add(fmt::format("IFCINDEXEDPOLYGONALFACE((1,{}))", side));
    const std::string set =
        model.add(fmt::format("IFCPOLYGONALFACESET({},.T.,({}),(5,1,2,3,4))", corners, faces));
    CHECK(ifc_room(model, set).air_volume() == near(24, 1e-9));
  }
  SECTION("a faceted boundary representation") {
    const std::array p{model.point({}), model.point({4, 0, 0}), model.point({0, 3, 0}),
                       model.point({0, 0, 6})};
    std::string faces;
    for (std::size_t k = 0; k < 4; ++k) {
      const std::string loop =
          model.add(fmt::format("IFCPOLYLOOP(({},{},{}))", p[k], p[(k + 1) % 4], p[(k + 2) % 4]));
      faces += (k > 0 ? "," : "") +
               model.add("IFCFACE((" + model.add("IFCFACEOUTERBOUND(" + loop + ",.T.)") + "))");
    }
    const std::string shell = model.add("IFCCLOSEDSHELL((" + faces + "))");
    CHECK(ifc_room(model, model.add("IFCFACETEDBREP(" + shell + ")")).air_volume() ==
          near(12, 1e-9));
  }
  SECTION("an advanced one, unless a face is curved") {
    std::vector<std::string> ends;
    for (const Vec3 at : {Vec3{}, Vec3{4, 0, 0}, Vec3{0, 3, 0}, Vec3{0, 0, 6}})
      ends.push_back(model.add("IFCVERTEXPOINT(" + model.point(at) + ")"));
    const std::string line = model.add("IFCLINE($,$)");
    const std::string plane = model.add("IFCPLANE($)");
    std::string faces;
    for (std::size_t k = 0; k < 4; ++k) {
      std::string edges;
      for (std::size_t side = 0; side < 3; ++side) {
        const std::size_t from = (k + side) % 4;
        const std::size_t to = (k + (side + 1) % 3) % 4;
        const std::string edge =
            model.add(fmt::format("IFCEDGECURVE({},{},{},.T.)", ends[std::min(from, to)],
                                  ends[std::max(from, to)], line));
        edges += "," + model.add(fmt::format("IFCORIENTEDEDGE(*,*,{},.{}.)", edge,
                                             from < to ? 'T' : 'F'));
      }
      const std::string bound = model.add(
          "IFCFACEBOUND(" + model.add("IFCEDGELOOP((" + edges.substr(1) + "))") + ",.T.)");
      faces += "," + model.add(fmt::format("IFCADVANCEDFACE(({}),{},.T.)", bound, plane));
    }
    const std::string shell = model.add("IFCCLOSEDSHELL((" + faces.substr(1) + "))");
    CHECK(ifc_room(model, model.add("IFCADVANCEDBREP(" + shell + ")")).air_volume() ==
          near(12, 1e-9));
    CHECK_THAT(ifc_refusal(with_every(model.text(), "IFCLINE", "IFCCIRCLE")),
               mentions("ifccircle"));
    CHECK_THAT(ifc_refusal(with_every(model.text(), "IFCPLANE", "IFCSPHERICALSURFACE")),
               mentions("spherical"));
  }
  SECTION("a mapped item, scaled") {
    const std::string shape =
        model.add("IFCSHAPEREPRESENTATION($,$,$,(" + model.box({}, {2, 1, 1}) + "))");
    const std::string map =
        model.add(fmt::format("IFCREPRESENTATIONMAP({},{})", model.axes({}), shape));
    const std::string target = model.add("IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM($,$," +
                                         model.point({0, 0, 7}) + ",2.,$,3.,$)");
    const room::Room room =
        ifc_room(model, model.add(fmt::format("IFCMAPPEDITEM({},{})", map, target)));
    CHECK(room.volume() == near(24, 1e-9));
    CHECK(room.ceiling_z() == near(9, 1e-9));
  }
  SECTION("a half-space within a polygon") {
    const std::string plane = model.add("IFCPLANE(" + model.axes({0, 0, 2}, {0, 0, -1}) + ")");
    const std::string outline = model.polyline({{1, -1}, {2, -1}, {2, 9}, {1, 9}});
    const std::string beam = model.add(
        fmt::format("IFCPOLYGONALBOUNDEDHALFSPACE({},.T.,{},{})", plane, model.axes({}), outline));
    const room::Room room =
        ifc_room(model, model.add(fmt::format("IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,{},{})",
                                              model.box({}, {4, 3, 2.5}), beam)));
    CHECK(room.air_volume() == near(28.5, 1e-9));
    CHECK(room.solid->blocks({0.5, 1, 2.2}, {3, 1, 2.2}));
    CHECK_FALSE(room.solid->blocks({0.5, 1, 1.9}, {3, 1, 1.9}));
  }
  SECTION("items that overlap") {
    const std::string first = model.box({}, {4, 3, 2});
    const room::Room room = ifc_room(model, first + "," + model.box({3, 0, 0}, {6, 1, 2}));
    CHECK(room.air_volume() == near(28, 1e-9));
    CHECK(room.solid == nullptr);
  }
}

TEST_CASE("IFC spaces of any outline and bearing keep their area and volume") {
  base::Random random(5);
  for (int trial = 0; trial < 100; ++trial) {
    IfcWriter model;
    geometry::Ring ring(5 + random.below(30));
    for (std::size_t k = 0; k < ring.size(); ++k) {
      const double angle =
          2 * std::numbers::pi * static_cast<double>(k) / static_cast<double>(ring.size());
      ring[k] = random.uniform(2, 6) * Vec2{std::cos(angle), std::sin(angle)};
    }
    const Vec2 slope{random.uniform(-0.2, 0.2), random.uniform(-0.2, 0.2)};
    const std::string prism =
        model.extruded("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$," + model.polyline(ring) + ")", 9);
    const std::string solid = under_plane(model, prism, {0, 0, 3}, at_height(-slope, 1));
    const room::Room room =
        ifc_room(model, solid, model.placement({4e5, 6e6, 0}, {random.uniform(-1, 1), 1, 0}));
    const double area = geometry::signed_area(ring);
    CAPTURE(trial);
    CHECK(room.floor_area() == near(area, 1e-3));
    CHECK(room.air_volume() == near(area * (3 + dot(slope, geometry::centroid(ring))), 1e-3));
  }
}

TEST_CASE("IFC spaces are open to each other only where nothing parts them") {
  IfcWriter model;
  model.space("west", model.box({}, {4, 3, 2.5}));
  model.product("IFCWALL", "", model.box({-0.2, 0, 0}, {0, 3, 2.5}));
  double expected = 0;  // m2
  SECTION("they touch, and are drawn to the middle of a short wall") {
    model.space("east", model.box({4, 0, 0}, {8, 3, 2.5}));
    model.product("IFCWALL", "", model.box({3.9, 0, 0}, {4.1, 1, 2.5}));
    expected = 5;
  }
  SECTION("a wall is between them") {
    model.space("east", model.box({4.2, 0, 0}, {8, 3, 2.5}));
    const std::string wall = model.product("IFCWALL", "", model.box({4, 0, 0}, {4.2, 3, 2.5}));
    SECTION("with a recess") { model.hole(wall, {3.9, 1, 0}, {4.1, 2, 2}); }
    SECTION("with a hole") {
      model.hole(wall, {3.9, 1, 0}, {4.3, 2, 2});
      expected = 2;
    }
  }
  SECTION("a gap is between them") {
    const std::string east = model.space("east", model.box({4.2, 0, 0}, {8, 3, 2.5}));
    SECTION("that the model does not explain") {}
    SECTION("with a virtual boundary") {
      const std::string plane =
          model.add("IFCPLANE(" + model.axes({4.2, 0, 0}, {1, 0, 0}, {0, 1, 0}) + ")");
      const std::string surface =
          model.add(fmt::format("IFCCURVEBOUNDEDPLANE({},{},())", plane,
                                model.polyline({{0, 0}, {2, 0}, {2, 2}, {0, 2}})));
      model.add(fmt::format("IFCRELSPACEBOUNDARY('',$,$,$,{},$,{},.VIRTUAL.,.INTERNAL.)", east,
                            model.add("IFCCONNECTIONSURFACEGEOMETRY(" + surface + ",$)")));
      expected = 4;
    }
  }
  SECTION("a slab is between them") {
    model.space("above", model.box({0, 0, 2.7}, {4, 3, 5}));
    const std::string slab = model.product("IFCSLAB", "", model.box({0, 0, 2.5}, {4, 3, 2.7}));
    SECTION("with a hatch") { model.hole(slab, {1, 1, 1}, {2, 2, 4}, "IFCDOOR"); }
    SECTION("with a stairwell") {
      model.hole(slab, {1, 1, 1}, {4, 2, 4});
      const room::Doorway well = room::layout_of_ifc(model.text()).doorways.at(0);
      CHECK(well.is_level);
      CHECK(norm(well.centre - Vec3{2.5, 1.5, 2.6}) + norm(well.size - Vec2{3, 1}) < 1e-6);
      expected = 3;
    }
  }
  double area = 0;
  for (const room::Doorway& doorway : room::layout_of_ifc(model.text()).doorways) {
    CHECK((doorway.kind == scan::OpeningKind::passage && doorway.is_open && doorway.to == 1));
    area += doorway.size.x * doorway.size.y;
  }
  CHECK(area == within(expected, 1e-6));
}

TEST_CASE("An IFC window without a hole is placed by its overall size") {
  IfcWriter model = two_ifc_rooms();
  model.product("IFCWINDOW", "pane", "", model.placement({-0.1, 1, 1}, {0, 1, 0}), "$,1.2,1.5");
  const room::Doorway window = room::layout_of_ifc(model.text()).doorways.at(1);
  CHECK((window.name == "pane" && !window.to && !window.is_open));
  CHECK(norm(window.centre - Vec3{0, 1.75, 1.6}) + norm(window.size - Vec2{1.5, 1.2}) < 1e-6);
}

TEST_CASE("What an IFC model leaves in doubt is named") {
  IfcWriter model = two_ifc_rooms();
  const auto warnings = [&] { return ifc_warnings(room::layout_of_ifc(model.text())); };
  SECTION("a shape that is not read") {
    model.space("dome", model.add("IFCSPHERE($,2.)"));
    CHECK_THAT(warnings(), mentions("\"dome\" was left out") && mentions("ifcsphere"));
  }
  SECTION("a surface that is open") {
    const std::string corners =
        model.add("IFCCARTESIANPOINTLIST3D(((0,0,9),(4,0,9),(0,3,9),(0,0,12)))");
    model.space("tent",
                model.add("IFCTRIANGULATEDFACESET(" + corners + ",$,$,((1,2,3),(1,2,4),(1,3,4)))"));
    CHECK_THAT(warnings(), mentions("\"tent\"") && mentions("not closed"));
  }
  SECTION("a space that only groups others") {
    model.space("flat", model.box({}, {8.2, 3, 2.5}));
    CHECK_THAT(warnings(), mentions("\"flat\" was left out"));
  }
  SECTION("an overlap, which counts once") {
    model.space("nook", model.box({-1, 0, 0}, {1, 1, 2.5}));
    CHECK_THAT(warnings(), mentions("\"west\" overlaps \"nook\" by 2.5"));
    CHECK(room::layout_of_ifc(model.text()).spaces[0].room.air_volume() == near(27.5, 1e-9));
  }
  SECTION("a hole that leads nowhere") {
    model.hole(model.product("IFCWALL", "", model.box({-0.2, 0, 0}, {0, 3, 2.5})), {-1, 1, 0},
               {1, 2, 2});
    CHECK_THAT(warnings(), mentions("taken as shut"));
    CHECK_FALSE(room::layout_of_ifc(model.text()).doorways.at(1).is_open);
  }
  SECTION("a floor that has only its carpet") {
    model.space("attic", model.box({0, 0, 3}, {4, 3, 5}));
    model.product("IFCSLAB", "",
                  model.box({0, 0, 2.99}, {4, 1, 3}) + "," + model.box({0, 2.9, 2.99}, {4, 3, 3}));
    CHECK_THAT(warnings(), mentions("no slab between"));
    CHECK(room::layout_of_ifc(model.text()).doorways.size() == 1);
  }
  SECTION("a balcony, and an inner door with no room behind it") {
    const auto state = [&](std::string_view kind, const std::string& product, char is_external) {
      const std::string value = model.add(
          fmt::format("IFCPROPERTYSINGLEVALUE('IsExternal',$,IFCBOOLEAN(.{}.),$)", is_external));
      const std::string set =
          model.add(fmt::format("IFCPROPERTYSET('',$,'Pset_{}Common',$,({}))", kind, value));
      model.add(fmt::format("IFCRELDEFINESBYPROPERTIES('',$,$,$,({}),{})", product, set));
    };
    state("Space", model.space("balcony", model.box({0, 3.2, 0}, {4, 5, 2.5})), 'T');
    state("Door", model.product("IFCDOOR", "larder", "", model.placement({1, -0.1, 0}), "$,2.,1."),
          'F');
    CHECK_THAT(warnings(),
               mentions("it is outdoors") && mentions("calls inner") && mentions("larder"));
  }
  SECTION("a space with no way in") {
    model.space("shed", model.box({20, 0, 0}, {22, 2, 2}));
    CHECK_THAT(warnings(), mentions("No way was found from west to shed"));
  }
  SECTION("doors with no size, or in no wall") {
    model.product("IFCDOOR", "", "");
    model.product("IFCDOOR", "gate", "", model.placement({20, 0, 0}), "$,2.,1.");
    CHECK_THAT(warnings(), mentions("overall size") && mentions("\"gate\""));
  }
}

TEST_CASE("IFC spaces take their long names, decoded and made unique") {
  IfcWriter model;
  double x = 0;
  for (const char* rest :
       {R"('K\X2\00FC\X0\che')", R"('Ann''s \X\E9\S\i;')", "'Bath'", "'Bath'", "$", "$"}) {
    model.product("IFCSPACE", x < 15 ? fmt::format("{}", x) : "7",
                  model.box({x, 0, 0}, {x + 3, 3, 3}), "$", rest);
    x += 4;
  }
  std::vector<std::string> names;
  for (const room::Space& space : room::layout_of_ifc(model.text()).spaces)
    names.push_back(space.name);
  CHECK(names == std::vector<std::string>{"K\u00FCche", "Ann's \u00E9\u00E9;", "Bath 8", "Bath 12",
                                          "7", "7 2"});
}

TEST_CASE("IFC that is cyclic, explosive, oversized or something else is refused") {
  IfcWriter model;
  SECTION("no spaces") { CHECK_THAT(ifc_refusal(model.text()), mentions("no spaces")); }
  SECTION("a mechanical part") {
    CHECK_THAT(ifc_refusal(with_every(model.text(), "IFC4", "AUTOMOTIVE_DESIGN")),
               mentions("not IFC"));
  }
  SECTION("a cycle of placements") {
    const std::string place = model.add("IFCLOCALPLACEMENT(#4,$)");
    model.space("room", model.box({}, {1, 1, 1}), place);
    CHECK_THAT(ifc_refusal(model.text()), mentions("cycle"));
  }
  SECTION("a cycle of solids") {
    model.space("room", model.add("IFCBOOLEANRESULT(.UNION.,#4,#4)"));
    CHECK_THAT(ifc_refusal(model.text()), mentions("cycle"));
  }
  SECTION("a solid that doubles fifty times") {
    std::string solid = model.box({}, {1, 1, 1});
    for (int k = 0; k < 50; ++k)
      solid = model.add(fmt::format("IFCBOOLEANRESULT(.UNION.,{0},{0})", solid));
    model.space("room", solid);
    CHECK_THAT(ifc_refusal(model.text()), mentions("too intricate"));
  }
  SECTION("too many spaces") {
    for (int k = 0; k <= 1000; ++k) model.space("room", "");
    CHECK_THAT(ifc_refusal(model.text()), mentions("1001 spaces"));
  }
}

TEST_CASE("IFC that is cut off or damaged is refused, or read soundly") {
  const std::string text = two_ifc_rooms().text();
  CHECK(refused_cuts(text) == text.size());
  CHECK(refused_damage(text) > 100);
  CHECK_THAT(ifc_refusal(text.substr(0, text.size() / 2)), mentions("cut off"));
}

}  // namespace
}  // namespace airlens::testing
