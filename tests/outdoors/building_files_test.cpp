// Buildings from CityJSON, IFC and point clouds.
#include <nlohmann/json.hpp>

#include "base/random.hpp"
#include "capture/scan/cityjson.hpp"
#include "capture/scan/formats.hpp"
#include "capture/scan/holed_polygon.hpp"
#include "made_sites.hpp"
#include "support/model_files.hpp"
#include "support/scan_writers.hpp"

namespace airlens::testing {
namespace {

using nlohmann::json;

constexpr Vec3 city_origin{90'000, 435'000, 2};

/// A model whose vertices are in millimetres from `city_origin`.
class CityWriter {
 public:
  json root =
      json::parse(R"({"type": "CityJSON", "version": "2.0", "CityObjects": {}, "vertices": [],
    "transform": {"scale": [0.001, 0.001, 0.001], "translate": [90000, 435000, 2]}})");

  json ring(const std::vector<Vec3>& corners) {
    json numbers;
    for (const Vec3 corner : corners) {
      numbers.push_back(root["vertices"].size());
      root["vertices"].push_back({1000 * corner.x, 1000 * corner.y, 1000 * corner.z});
    }
    return numbers;
  }

  /// The surfaces of a block, whose further rings are courtyards.
  json prism(const std::vector<geometry::Bounds>& rings, double low, double high) {
    json surfaces{json::array(), json::array()};
    for (const geometry::Bounds& bounds : rings) {
      std::vector<Vec3> floor;
      std::vector<Vec3> roof;
      for (const auto [from, to] : geometry::edges_of(bounds.corners())) {
        floor.push_back(at_height(from, low));
        roof.push_back(at_height(from, high));
        surfaces.push_back(json::array(
            {ring({floor.back(), at_height(to, low), at_height(to, high), roof.back()})}));
      }
      surfaces[0].push_back(ring(floor));
      surfaces[1].push_back(ring(roof));
    }
    return surfaces;
  }

  json solid(const json& detail, const geometry::Bounds& bounds, double high) {
    return {{"type", "Solid"},
            {"lod", detail},
            {"boundaries", json::array({prism({bounds}, 0, high)})}};
  }

  void add(const char* name, const char* type, const std::vector<json>& shapes) {
    root["CityObjects"][name] = {{"type", type}, {"geometry", shapes}};
  }
};

scan::SiteScan city_part(const std::string& text, scan::SitePart part = scan::SitePart::buildings) {
  return scan::parse_site_scan(text, "site.city.json", part);
}

TEST_CASE("CityJSON gives each building once, at its highest detail, and nothing else") {
  CityWriter city;
  const geometry::Bounds plot{{0, 0}, {10, 10}};
  city.add("two levels", "Building", {city.solid("2.2", plot, 6), city.solid(1, plot, 9)});
  city.add("whole", "Building", {city.solid("1.2", {{20, 0}, {30, 10}}, 20)});
  city.root["CityObjects"]["whole"]["children"] = {"part"};
  json composite = city.solid("2", {{20, 0}, {25, 10}}, 4);
  composite["type"] = "CompositeSolid";
  composite["boundaries"] = json::array({composite["boundaries"]});
  city.add("part", "BuildingPart", {composite});
  city.add(
      "court", "Building",
      {{{"type", "MultiSurface"},
        {"lod", "2"},
        {"boundaries",
         city.prism({{{40, 0}, {70, 20}}, {{45, 5}, {50, 15}}, {{60, 5}, {65, 15}}}, 0.5, 5)}}});
  for (const char* type : {"SolitaryVegetationObject", "WaterBody", "Road", "BuildingRoom"})
    city.add(type, type, {city.solid("2", {{0, 30}, {10, 40}}, 30)});
  // A template of a unit cube, stretched, turned a quarter and shifted.
  CityWriter unit;
  city.root["geometry-templates"]["templates"] = {unit.solid("2", {{0, 0}, {0.001, 0.001}}, 0.001)};
  city.root["geometry-templates"]["vertices-templates"] = unit.root["vertices"];
  city.add("shed", "Building",
           {{{"type", "GeometryInstance"},
             {"template", 0},
             {"boundaries", city.ring({{100, 0, 0}})},
             {"transformationMatrix", {0, -2, 0, 5, 4, 0, 0, 0, 0, 0, 3, 0, 0, 0, 0, 1}}}});

  const std::string text = city.root.dump(1);
  const model::SiteSurvey survey = model::survey_site(city_part(text), {}, {});
  const room::Shells& shells = survey.buildings;
  CHECK(std::ranges::all_of(shells.shell_of, [&](Index shell) { return shells.is_closed[shell]; }));
  const model::Site site = model::make_site(survey, {.wind = {{1, 0}}});
  CHECK(site.tallest == near(6, 1e-9));
  CHECK(site.room.solid->volume() == near(600 + 200 + 500 * 5 + 24, 0.002));
  CHECK_FALSE(site.room.solid->contains(city_origin + Vec3{47, 10, 2}));
  CHECK(site.room.solid->contains(city_origin + Vec3{104, 3.5, 2.5}));
  CHECK_THAT(warnings_of(site), mentions("trees (1) are left out"));

  const std::size_t count = city_part(text).scan.triangles.size();
  CHECK(city_part("\xEF\xBB\xBF" + text).scan.triangles.size() == count);
  json head = city.root;
  const json feature{{"type", "CityJSONFeature"},
                     {"CityObjects", std::exchange(head["CityObjects"], json::object())},
                     {"vertices", std::exchange(head["vertices"], json::array())}};
  const std::string lines = head.dump() + "\r\n" + feature.dump() + "\r\n\r\n";
  CHECK(city_part(lines).scan.triangles.size() == count);
  CHECK_FALSE(scan::may_link_files(lines));
}

TEST_CASE("CityJSON's relief is the terrain, and its faults are named") {
  CityWriter city;
  city.add("house", "Building", {city.solid("1", {{0, 0}, {10, 10}}, 8)});
  CHECK_THAT(refusal([&] { city_part(city.root.dump(), scan::SitePart::terrain); }),
             mentions("no TINRelief"));
  const json slope = city.ring({{-20, -20, -7}, {30, -20, -2}, {30, 30, -2}, {-20, 30, -7}});
  city.add("ground", "TINRelief",
           {{{"type", "CompositeSurface"},
             {"lod", 1},
             {"boundaries", json::array({json::array({slope})})}}});
  const std::string text = city.root.dump();
  const model::Site site = site_on(city_part(text), city_part(text, scan::SitePart::terrain));
  CHECK(site.room.ground_z(plan(city_origin)) == within(-3, 0.01));
  CHECK(site.room.solid->contains(city_origin + Vec3{5, 5, -3}));  // It is known to stand.
  CHECK_THAT(warnings_of(site), mentions("up to 4 m over the terrain"));

  const auto fault = [&](const char* pointer, const json& value) {
    json changed = city.root;
    changed[json::json_pointer(pointer)] = value;
    return refusal([&] { city_part(changed.dump()); });
  };
  CHECK_THAT(fault("/metadata/referenceSystem", "urn:ogc:def:crs:EPSG::4979"),
             mentions("project it"));
  CHECK_THAT(fault("/transform", {{"scale", {1e-8, 1e-8, 1e-3}}, {"translate", {4.5, 52, 0}}}),
             mentions("seem to be degrees"));
  CHECK_THAT(fault("/version", "0.6"), mentions("cjio upgrade"));
  CHECK_THAT(fault("/CityObjects/house/geometry/0/boundaries/0/0/0/0", 999),
             mentions("object \"house\": its `boundaries` name a vertex"));
  CHECK_THAT(fault("/CityObjects/house/geometry/0/lod", "0"),
             mentions("no building with a 3D shape"));
  CHECK_THAT(refusal([&] { city_part(text.substr(0, text.size() - 9)); }),
             mentions("JSON is complete"));
  CHECK_THAT(refusal([&] { scan::parse_scan(text, "site.json"); }),
             mentions("name it as `buildings`"));
}

TEST_CASE("A house whose party wall is left out of a city model is closed") {
  CityWriter city;
  json surfaces = city.prism({{{0, 0}, {10, 10}}}, 0, 8);
  surfaces.erase(2);
  city.add("house", "Building",
           {{{"type", "MultiSurface"}, {"lod", "2"}, {"boundaries", surfaces}}});
  const model::Site site = site_on(city_part(city.root.dump()));
  CHECK(site.room.solid->contains(city_origin + Vec3{5, 0.2, 4}));
  CHECK(site.room.solid->volume() == near(800, 0.002));
}

TEST_CASE("A polygon with holes is covered exactly, by its own corners") {
  base::Random random(5);
  for (int trial = 0; trial < 200; ++trial) {
    scan::Scan sheet;
    std::vector<scan::IndexRing> rings;
    double area = 0;
    const auto add = [&](Vec2 centre, double radius, int corners, double sign) {
      geometry::Ring ring;
      rings.emplace_back();
      for (int k = 0; k < corners; ++k) {
        const double angle = 6.283 * k / corners;
        ring.push_back(centre +
                       radius * random.uniform(0.8, 1) * Vec2{std::cos(angle), std::sin(angle)});
        rings.back().push_back(static_cast<Index>(sheet.vertices.size()));
        sheet.vertices.push_back({0.6 * ring.back().x, 0.8 * ring.back().x, ring.back().y});
      }
      area += sign * geometry::signed_area(ring);
    };
    add({}, 20, 16, 1);
    for (const Vec2 centre : {Vec2{-7, 0}, {0, 0}, {7, 0}, {0, 7}, {0, -7}})
      add(centre, 3, 3 + trial % 5, -1);
    const std::size_t corners = sheet.vertices.size();
    scan::Effort effort(1'000'000);
    scan::add_holed_polygon(sheet, rings, effort);
    REQUIRE(scan::surface_area(sheet) == near(area, 1e-9));
    REQUIRE(sheet.vertices.size() == corners);
  }
}

scan::SiteScan ifc_buildings(const IfcWriter& model) {
  return scan::parse_site_scan(model.text(), "house.ifc", scan::SitePart::buildings);
}

TEST_CASE("An IFC house is solid within its walls, with its window shut and its porch open") {
  IfcWriter model(".MILLI.");
  const auto box = [&](Vec3 low, Vec3 high) { return model.box(1000 * low, 1000 * high); };
  const auto add = [&](const char* type, Vec3 low, Vec3 high) {
    model.product(type, "", box(low, high));
  };
  add("IFCWALL", {0, 0, -2.5}, {10, 0.3, 3});
  add("IFCWALL", {0, 7.7, -2.5}, {10, 8, 3});
  add("IFCWALL", {0, 0.3, -2.5}, {0.3, 7.7, 3});
  add("IFCWALL", {9.7, 0.3, -2.5}, {10, 7.7, 0.2});
  add("IFCWINDOW", {9.8, 0.3, 0.2}, {9.9, 7.7, 3});
  add("IFCSLAB", {0, 0, 3}, {14, 8, 3.3});
  add("IFCFURNISHINGELEMENT", {50, 0, 0}, {51, 1, 20});
  model.product("IFCBUILDINGSTOREY", "", "", model.placement({}), "$,.ELEMENT.,0.");
  const model::Site site = site_on(ifc_buildings(model));
  CHECK(site.room.floor_z == 0);
  CHECK(site.tallest == near(3.3, 1e-9));
  CHECK_THAT(warnings_of(site), mentions("what is below as buried"));
  const room::Solid& solid = *site.room.solid;
  for (const Vec3 point : {Vec3{5, 4, 1.5}, {9.5, 4, 1.5}, {0.5, 0.5, 0.1}})
    CHECK(solid.contains(point));
  CHECK_FALSE(solid.contains({12, 4, 1.5}));
  CHECK(solid.blocks({12, 4, 1.5}, {12, 4, 5}));
}

TEST_CASE("An IFC model of spaces alone is one block, with no slot where a wall would be") {
  IfcWriter model;
  model.space("west", model.box({0, 0, 0}, {4, 3, 2.5}));
  model.space("east", model.box({4.3, 0, 0}, {8, 3, 2.5}));
  const model::Site site = site_on(ifc_buildings(model));
  CHECK(site.room.solid->contains({4.15, 1.5, 1}));
  CHECK(site.tallest == near(2.7, 1e-6));
  CHECK(site.room.solid->volume() == near(8.4 * 3.4 * 2.7, 0.02));
  CHECK_THAT(refusal([] { ifc_buildings(IfcWriter()); }), mentions("neither walls"));
}

TEST_CASE("An IFC model with no roof is warned of, or closed by its spaces") {
  IfcWriter model;
  for (const geometry::Segment& side :
       geometry::edges_of(geometry::Bounds{{0, 0}, {8, 6}}.corners())) {
    const room::Box box = room::box_between(at_height(side.from, 0), at_height(side.to, 3));
    model.product("IFCWALL", "", model.box(box.low, box.high + Vec3{0.2, 0.2, 0}));
  }
  model.product("IFCSLAB", "", model.box({0, 0, -0.2}, {8.2, 6.2, 0}));
  CHECK_THAT(warnings_of(site_on(ifc_buildings(model))), mentions("no roof over them"));
  model.space("hall", model.box({0.2, 0.2, 0}, {8, 6, 2.8}));
  CHECK(site_on(ifc_buildings(model)).room.solid->contains({4, 3, 1.5}));
}

/// From the air: a slope with a turned block of 30 by 16 m that has a tower, a tree, and echoes.
struct AerialCloud {
  static double ground(Vec2 point) { return 50 + 0.08 * point.x + 2 * std::sin(point.y / 15); }
  static Vec2 in_plan(double x, double y) { return {0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y}; }

  std::vector<Vec3> points;
  std::vector<std::uint8_t> classes;

  AerialCloud() {
    base::Random random(2);
    for (int k = 0; k < 60'000; ++k) {
      const Vec2 at{random.uniform(-50, 50), random.uniform(-50, 50)};
      const Vec2 own{dot(at, in_plan(1, 0)), dot(at, in_plan(0, 1))};
      const bool on_roof = std::abs(own.x) < 15 && std::abs(own.y) < 8;
      const bool in_tree = norm(at - Vec2{-30, 25}) < 5 && k % 3 > 0;
      const double z = on_roof   ? (own.x > 5 ? 75 : 60)
                       : in_tree ? ground(at) + random.uniform(4, 12)
                                 : ground(at) - (k % 5000 == 0 ? 20 : 0);
      points.push_back(at_height(at, z + random.uniform(-0.05, 0.05)));
      classes.push_back(on_roof ? 6 : in_tree ? 5 : k % 5000 == 0 ? 1 : 2);
    }
  }
};

TEST_CASE("An aerial cloud gives the bare ground, and blocks with straight walls") {
  static const AerialCloud cloud;
  const bool is_classified = GENERATE(false, true);
  const scan::SiteScan read = scan::parse_site_scan(
      as_las(cloud.points,
             {.classes = is_classified ? cloud.classes : std::vector<std::uint8_t>{}}),
      "tile.las", scan::SitePart::buildings);
  const model::Site site = site_on(read, read);
  const room::Room& room = site.room;
  double misfit = 0;
  for (int x = -45; x <= 45; ++x) {
    for (int y = -45; y <= 45; ++y) {
      const Vec2 at{1.0 * x, 1.0 * y};
      misfit = std::max(misfit, std::abs(room.ground_z(at) - AerialCloud::ground(at)));
    }
  }
  CHECK(misfit < 0.3);
  CHECK(room.solid->volume() == near(320 * (60 - room.floor_z) + 160 * (75 - room.floor_z), 0.04));
  CHECK(room.furniture.triangles.size() <= 30);
  const auto is_solid = [&](double x, double y, double z) {
    return room.solid->contains(at_height(AerialCloud::in_plan(x, y), z));
  };
  CHECK(is_solid(-14.4, -7.4, 59.8));
  CHECK(is_solid(14.4, 7.4, 74.8));
  CHECK_FALSE(is_solid(0, 8.5, 55));
  CHECK_FALSE(is_solid(0, 0, 60.3));
  CHECK_FALSE(room.solid->has_surface_near({-30, 25, 55}, 8));
  CHECK((warnings_of(site).find("does not say which") == std::string::npos) == is_classified);
  if (!is_classified) CHECK_THAT(warnings_of(site_on(read)), mentions("was made level"));
}

TEST_CASE("Walls that were scanned from the street enclose a block, and a lone wall is warned of") {
  base::Random random(4);
  scan::Scan cloud;
  const auto add_wall = [&](const geometry::Segment& wall) {
    for (int k = 0; k < 3000; ++k)
      cloud.vertices.push_back(at_height(wall.from + random.uniform(0, 1) * (wall.to - wall.from),
                                         random.uniform(0, 9)));
  };
  std::ranges::for_each(geometry::edges_of(geometry::Bounds{{0, 0}, {12, 10}}.corners()), add_wall);
  add_wall({{-9, -12}, {21, -12}});
  for (int k = 0; k < 20'000; ++k) {
    const Vec2 at{random.uniform(-10, 22), random.uniform(-15, 20)};
    if (at.x < 0 || at.x > 12 || at.y < 0 || at.y > 10) cloud.vertices.push_back(at_height(at, 0));
  }
  const model::Site site = site_on({cloud});
  CHECK(site.room.solid->volume() == near(12 * 10 * 9, 0.04));
  CHECK_THAT(warnings_of(site), mentions("walls that enclose nothing"));
}

}  // namespace
}  // namespace airlens::testing
