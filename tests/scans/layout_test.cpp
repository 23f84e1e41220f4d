// Every room of generated buildings and of other people's scans, and the ways between them.
#include "capture/room/layout.hpp"

#include <numbers>
#include <numeric>
#include <set>

#include "capture/room/joining.hpp"
#include "capture/scan/formats.hpp"
#include "support/clouds.hpp"
#include "support/sample_scans.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace layouts {
namespace {

using nlohmann::json;
using room::Doorway;
using room::Layout;
using scan::OpeningKind;

const room::ScanOptions as_drawn{.up = room::Axis::z, .unit = room::LengthUnit::m};

struct AirBox {
  Vec3 low;
  Vec3 high;
};

/// The surface round the union of the boxes: rooms, and the holes through walls and floors.
scan::Scan building(const std::vector<AirBox>& boxes) {
  constexpr std::array axes{&Vec3::x, &Vec3::y, &Vec3::z};
  std::array<std::vector<double>, 3> cuts;
  for (std::size_t k = 0; k < 3; ++k) {
    std::set<double> places;
    for (const auto& [low, high] : boxes) places.insert({low.*axes[k], high.*axes[k]});
    cuts[k].assign(places.begin(), places.end());
  }
  const auto is_air = [&](Vec3 p) {
    return std::ranges::any_of(boxes, [&](const AirBox& box) {
      return std::ranges::all_of(
          axes, [&](auto axis) { return p.*axis > box.low.*axis && p.*axis < box.high.*axis; });
    });
  };
  scan::Scan scan;
  const auto add_cell = [&](Vec3 low, Vec3 high) {
    if (!is_air(0.5 * (low + high))) return;
    const std::array<Vec3, 3> sides{
        {{high.x - low.x, 0, 0}, {0, high.y - low.y, 0}, {0, 0, high.z - low.z}}};
    for (std::size_t k = 0; k < 3; ++k) {
      const Vec3 u = sides[(k + 1) % 3];
      const Vec3 v = sides[(k + 2) % 3];
      const Vec3 out = 0.5 * sides[k] + 1e-4 * normalized(sides[k]);
      if (!is_air(0.5 * (low + high) - out)) add_sheet(scan, low, u, v);
      if (!is_air(0.5 * (low + high) + out)) add_sheet(scan, low + sides[k], v, u);
    }
  };
  const auto& [xs, ys, zs] = cuts;
  for (std::size_t i = 1; i < xs.size(); ++i) {
    for (std::size_t j = 1; j < ys.size(); ++j) {
      for (std::size_t k = 1; k < zs.size(); ++k)
        add_cell({xs[i - 1], ys[j - 1], zs[k - 1]}, {xs[i], ys[j], zs[k]});
    }
  }
  return scan;
}

Vec3 yawed(Vec3 p, double angle) {
  return at_height(std::cos(angle) * plan(p) + std::sin(angle) * left_of(plan(p)), p.z);
}

/// Turned about z, and if `as_cloud` sampled with 5 mm of noise.
scan::Scan scanned(scan::Scan scan, double angle, bool as_cloud) {
  for (Vec3& vertex : scan.vertices) vertex = yawed(vertex, angle);
  if (!as_cloud) return scan;
  base::Random random(1);
  return {sample_points(random, scan, static_cast<std::size_t>(300 * surface_area(scan)), 0.005)};
}

Layout layout_of(const scan::Scan& scan, const room::ScanOptions& options = as_drawn) {
  const Scratch scratch;
  return room::read_layout(scratch.write("building.ply", scan::format_ply(scan, "")), options);
}

std::string described(const Layout& layout) {
  std::string text;
  for (const auto& [name, room] : layout.spaces) {
    text += fmt::format("{}: {:.2f} m2, {:.2f} m3, from z = {:.2f} to {:.2f}\n", name,
                        room.floor_area(), room.air_volume(), room.floor_z, room.ceiling_z());
  }
  for (const Doorway& doorway : layout.doorways) {
    text += fmt::format("{}: {} to {}, {:.2f} by {:.2f} m\n", doorway.name, doorway.from,
                        doorway.to ? std::to_string(*doorway.to) : "outside", doorway.size.x,
                        doorway.size.y);
  }
  for (const std::string& warning : layout.warnings) text += warning + "\n";
  return text;
}

std::vector<Doorway> joining(const Layout& layout, std::size_t from,
                             std::optional<std::size_t> to) {
  std::vector<Doorway> found = layout.doorways;
  std::erase_if(found, [&](const Doorway& way) { return way.from != from || way.to != to; });
  return found;
}

Doorway only_way(const Layout& layout, std::size_t from, std::optional<std::size_t> to) {
  const std::vector<Doorway> found = joining(layout, from, to);
  CAPTURE(from, to.value_or(from));
  REQUIRE(found.size() == 1);
  return found[0];
}

void check_areas(const Layout& layout, const std::vector<double>& areas, double share = 0.02) {
  REQUIRE(layout.spaces.size() == areas.size());
  for (std::size_t k = 0; k < areas.size(); ++k)
    CHECK(layout.spaces[k].room.floor_area() == near(areas[k], share));
}

/// What layout.hpp promises.
void check_sound(const Layout& layout) {
  std::set<std::string> names;
  for (const room::Space& space : layout.spaces) {
    names.insert(space.name);
    for (const geometry::Segment& wall : space.room.walls()) {
      for (const double z : {space.room.floor_z + 0.005, space.room.ceiling_z() - 0.005}) {
        const Vec3 point = at_height(wall.middle() + 0.003 * left_of(wall.direction()), z);
        const auto holds = [&](const room::Space& other) {
          return &other != &space && other.room.contains(point);
        };
        CHECK(std::ranges::none_of(layout.spaces, holds));
      }
    }
  }
  for (const Doorway& doorway : layout.doorways) {
    names.insert(doorway.name);
    CHECK(doorway.to.value_or(layout.spaces.size()) > doorway.from);
  }
  CHECK(names.size() == layout.spaces.size() + layout.doorways.size());
}

TEST_CASE("A flat gives every room, and the doors and passages in its thin and thick walls") {
  const scan::Scan flat = building({{{0, 0, 0}, {5, 4, 2.6}},
                                    {{5.5, 0, 0}, {8.5, 4, 2.6}},
                                    {{0, 4.1, 0}, {8.5, 5.3, 2.4}},
                                    {{0, 5.4, 0}, {2, 7, 2.4}},
                                    {{5, 0.9, 0}, {5.5, 3.1, 2.2}},
                                    {{1, 4, 0}, {1.9, 4.1, 2}},
                                    {{0.5, 5.3, 0}, {1.2, 5.4, 2}}});
  for (const auto& [angle, as_cloud] : {std::pair{0.0, false}, {0.6, true}}) {
    const Layout layout = layout_of(scanned(flat, angle, as_cloud));
    INFO(described(layout));
    check_sound(layout);
    check_areas(layout, {20, 12, 10.2, 3.2}, as_cloud ? 0.03 : 0.005);
    CHECK(layout.spaces[3].name == "room 4");
    CHECK(layout.spaces[0].room.height == within(2.6, 0.02));
    CHECK(layout.spaces[2].room.height == within(2.4, 0.02));
    CHECK(layout.doorways.size() == 3);
    const Doorway arch = only_way(layout, 0, 1);
    CHECK(arch.name == "passage 1");
    CHECK(arch.size.x == within(2.2, 0.1));
    CHECK(arch.size.y == within(2.2, 0.1));
    const Doorway door = only_way(layout, 0, 2);
    CHECK(door.name == "door 1");
    CHECK(door.is_open);
    CHECK(norm(door.centre - yawed({1.45, 4.05, 1}, angle)) < 0.07);
    CHECK(door.size.x == within(0.9, 0.08));
    CHECK(door.size.y == within(2, 0.08));
    CHECK(only_way(layout, 2, 3).size.x == within(0.7, 0.08));
    CHECK(layout.warnings.empty());
  }
}

TEST_CASE("Two storeys are joined by their stairwell, and by nothing else") {
  const scan::Scan house = building({{{0, 0, 0}, {5, 4, 2.5}},
                                     {{0, 0, 2.8}, {3, 4, 5.2}},
                                     {{3.1, 0, 2.8}, {5, 4, 5.2}},
                                     {{3, 2, 2.8}, {3.1, 2.8, 4.8}},
                                     {{0, 0.5, 2.5}, {1, 3.5, 2.8}}});
  for (const double angle : {0.0, 0.5}) {
    const Layout layout = layout_of(scanned(house, angle, angle > 0));
    INFO(described(layout));
    check_sound(layout);
    check_areas(layout, {20, 12, 7.6});
    CHECK(layout.spaces[0].room.air_volume() == near(50, 0.02));
    CHECK(layout.spaces[1].room.floor_z == within(2.8, 0.02));
    CHECK(only_way(layout, 1, 2).centre.z == within(3.8, 0.06));
    CHECK(joining(layout, 0, 2).empty());
    double area = 0;
    for (const Doorway& well : joining(layout, 0, 1)) {
      CHECK(well.is_level);
      CHECK(well.centre.z == within(2.65, 0.03));
      CHECK(yawed(well.centre, -angle).x == within(0.5, 0.4));
      area += well.size.x * well.size.y;
    }
    CHECK(area < 3.1);
    CHECK(area > (angle > 0 ? 1.4 : 2.6));
    if (angle > 0) CHECK_THAT(described(layout), mentions("of its floor is open to room 1"));
  }
}

TEST_CASE("Walls and floors of no thickness part rooms, and a drawn leaf is a door") {
  scan::Scan model;
  add_box(model, {0, 0, 0}, {7, 3, 5});
  add_sheet(model, {0, 0, 2.5}, {7, 0, 0}, {0, 3, 0});
  add_sheet(model, {4, 0, 0}, {0, 1, 0}, {0, 0, 2.5});
  add_sheet(model, {4, 1, 0}, {0, 0.9, 0}, {0, 0, 2});
  add_sheet(model, {4, 1, 2}, {0, 0.9, 0}, {0, 0, 0.5});
  add_sheet(model, {4, 1.9, 0}, {0, 1.1, 0}, {0, 0, 2.5});
  add_box(model, {0, 0.5, 0}, {0.6, 1.5, 2});  // A wardrobe has sides of a door's size.
  const Layout layout = layout_of(model);
  INFO(described(layout));
  check_sound(layout);
  check_areas(layout, {12, 9, 21});
  CHECK(layout.doorways.size() == 1);
  CHECK(only_way(layout, 0, 1).size.x == within(0.9, 1e-3));
  CHECK_THAT(described(layout), mentions("No way was found from room 1 to room 3"));
}

TEST_CASE("Low rooms beside a tall hall keep their own heights, and their roof is no floor") {
  const Layout layout = layout_of(building({{{0, 0, 0}, {9, 7, 6}},
                                            {{9.2, 0, 0}, {12, 3.9, 2.5}},
                                            {{9.2, 4, 0}, {12, 7, 2.5}},
                                            {{9, 1, 0}, {9.2, 1.9, 2}},
                                            {{10, 3.9, 0}, {10.8, 4, 2}}}));
  INFO(described(layout));
  check_sound(layout);
  check_areas(layout, {63, 10.92, 8.4});
  CHECK(layout.spaces[0].room.air_volume() == near(378, 0.02));
  CHECK(layout.spaces[2].room.air_volume() == near(21, 0.02));
  CHECK(only_way(layout, 0, 1).kind == OpeningKind::door);
  CHECK(only_way(layout, 1, 2).kind == OpeningKind::door);
}

TEST_CASE("Floor that no walls enclose is a space, or if small is named in a warning") {
  scan::Scan scan =
      building({{{0, 0, 0}, {4, 3, 2.5}}, {{4, 1, 0}, {4.1, 1.9, 2}}, {{1, 3, 0}, {1.9, 3.1, 2}}});
  std::erase_if(scan.triangles, [&](const scan::Triangle& triangle) {
    return scan.centre(triangle).x > 4.099 || scan.centre(triangle).y > 3.099;
  });
  add_sheet(scan, {4.1, -1, 0}, {4, 0, 0}, {0, 4, 0});
  add_sheet(scan, {1, 3.1, 0}, {1, 0, 0}, {0, 1, 0});
  const Layout layout = layout_of(scan);
  INFO(described(layout));
  check_sound(layout);
  check_areas(layout, {16, 12}, 0.06);
  CHECK(layout.spaces[0].room.inferred_walls.size() >= 3);
  CHECK(only_way(layout, 0, 1).is_open);
  CHECK(!only_way(layout, 1, std::nullopt).is_open);
  CHECK_THAT(described(layout), mentions("room 1: The scan shows only") &&
                                    mentions("were inferred") &&
                                    mentions("Some floor is in no space"));
}

TEST_CASE("Wall that a wardrobe hid on both sides is no doorway") {
  scan::Scan scan = building({{{0, 0, 0}, {4, 3, 2.5}},
                              {{4.1, 0, 0}, {7, 3, 2.5}},
                              {{0, 1, 0}, {3.4, 2, 2}},
                              {{4.7, 1, 0}, {7, 2, 2}}});
  std::erase_if(scan.triangles, [&](const scan::Triangle& triangle) {
    const Vec3 p = scan.centre(triangle);
    return p.x > 3.4 && p.x < 4.7 && p.y > 1 && p.y < 2 && p.z < 2;
  });
  add_box(scan, {3.4, 1, 0}, {4, 2, 2}, {1, 4});
  add_box(scan, {4.1, 1, 0}, {4.7, 2, 2}, {0, 4});
  const Layout layout = layout_of(scan);
  INFO(described(layout));
  check_areas(layout, {12, 8.7});
  CHECK(layout.doorways.empty());
}

TEST_CASE("Wide doors, and gaps with no lintel, part the rooms of a building") {
  const Layout layout = layout_of(building({{{0, 0, 0}, {4, 3, 2.5}},
                                            {{4.1, 0, 0}, {7, 1.8, 2.5}},
                                            {{0, 3.1, 0}, {4, 5, 2.5}},
                                            {{4, 0.15, 0}, {4.1, 1.65, 2}},
                                            {{2, 3, 0}, {2.9, 3.1, 2.5}}}));
  INFO(described(layout));
  check_areas(layout, {12, 7.6, 5.22});
  CHECK(only_way(layout, 0, 1).size.y == within(2.5, 0.02));
  CHECK(only_way(layout, 0, 2).size.x == within(1.5, 0.06));
}

TEST_CASE("Each room of a cloud ends at its own face of a thin wall") {
  const Layout layout = layout_of(scanned(
      building(
          {{{0, 0, 0}, {3, 3, 2.5}}, {{3.07, 0, 0}, {4.27, 3, 2.5}}, {{3, 1, 0}, {3.07, 1.9, 2}}}),
      0.4, true));
  INFO(described(layout));
  check_areas(layout, {9, 3.6}, 0.005);
}

TEST_CASE("A hatch is a shut window, with a warning") {
  const Layout layout = layout_of(building(
      {{{0, 0, 0}, {4, 3, 2.5}}, {{4.15, 0, 0}, {7, 3, 2.5}}, {{4, 1, 1}, {4.15, 2.5, 2}}}));
  INFO(described(layout));
  const Doorway hatch = only_way(layout, 0, 1);
  CHECK((hatch.kind == OpeningKind::window && !hatch.is_open));
  CHECK(norm(hatch.centre - Vec3{4.075, 1.75, 1.5}) < 0.05);
  CHECK(hatch.size.x * hatch.size.y == near(1.5, 0.1));
  CHECK_THAT(described(layout), mentions("does not show glass"));
}

TEST_CASE("A cabin in a hall is a room with air over it, and a machine is none") {
  scan::Scan hall = building({{{0, 0, 0}, {5, 6, 5}},
                              {{5, 3, 0}, {8, 6, 5}},
                              {{5, 0, 2.7}, {8, 3, 5}},
                              {{5.1, 0, 0}, {8, 2.9, 2.6}},
                              {{5, 1, 0}, {5.1, 1.9, 2}}});
  add_box(hall, {1, 3, 0}, {3, 5, 2.4});
  const Layout layout = layout_of(hall);
  INFO(described(layout));
  check_sound(layout);
  check_areas(layout, {39, 9, 8.41}, 0.04);
  CHECK(layout.spaces[0].room.air_volume() == near(185.4, 0.02));
  CHECK(layout.spaces[1].room.floor_z == within(2.7, 0.02));
  CHECK(joining(layout, 0, 1).size() == 2);
  CHECK(only_way(layout, 0, 2).kind == OpeningKind::door);
}

TEST_CASE("Rooms on split levels are all found") {
  const Layout layout = layout_of(building({{{0, 0, 0}, {4, 3, 2.5}},
                                            {{0, 0, 2.8}, {3.8, 3, 5.3}},
                                            {{4.2, 0, 1.4}, {7.2, 3, 3.9}},
                                            {{4.2, 0, -1.4}, {7, 3, 1.1}}}));
  INFO(described(layout));
  check_sound(layout);
  std::set<long> floors;
  for (const room::Space& space : layout.spaces)
    floors.insert(std::lround(10 * space.room.floor_z));
  CHECK(floors == std::set<long>{-14, 0, 14, 28});
}

TEST_CASE("Doors tell which way is up in an empty building") {
  const scan::Scan scan =
      building({{{0, 0, 0}, {6, 2.6, 4}}, {{6.1, 0, 0}, {9, 2.6, 4}}, {{6, 1, 0}, {6.1, 1.9, 2}}});
  REQUIRE(room::reconstruct(scan).frame.up_name() == "y");
  const Layout layout = layout_of(scan, {});
  INFO(described(layout));
  check_areas(layout, {15.6, 7.54});
  CHECK_THAT(described(layout), mentions("doors a usual size"));
}

/// `section` is in y and z, and is drawn out along x.
scan::Scan extruded(const geometry::Ring& section, double length) {
  scan::Scan scan;
  const auto count = static_cast<Index>(section.size());
  for (const double x : {0.0, length}) {
    std::vector<Index> end(count);
    std::iota(end.begin(), end.end(), static_cast<Index>(scan.vertices.size()));
    for (const Vec2 corner : section) scan.vertices.push_back({x, corner.x, corner.y});
    scan.add_polygon(end);
  }
  for (Index k = 0; k < count; ++k)
    scan.add_polygon(std::array{k, (k + 1) % count, count + (k + 1) % count, count + k});
  return scan;
}

/// Half an ellipse on walls. Of two pieces it is a gable.
geometry::Ring vault(double width, double eaves, double rise, int pieces) {
  geometry::Ring section;
  if (eaves > 0) section = {{-width / 2, 0}, {width / 2, 0}};
  for (int k = 0; k <= pieces; ++k) {
    const double angle = std::numbers::pi * k / pieces;
    section.push_back({width / 2 * std::cos(angle), eaves + rise * std::sin(angle)});
  }
  return section;
}

void check_vault(double width, double eaves, double rise, int pieces, double length, bool as_cloud,
                 const room::ScanOptions& options = as_drawn) {
  CAPTURE(width, eaves, rise, pieces, length, as_cloud);
  const geometry::Ring section = vault(width, eaves, rise, pieces);
  const scan::Scan scan = scanned(extruded(section, length), 0.3, as_cloud);
  const Layout layout = layout_of(scan, options);
  INFO(described(layout));
  CHECK(layout.spaces.size() == 1);
  for (const room::Room& room : {layout.spaces[0].room, room::reconstruct(scan, options).room}) {
    CHECK(room.air_volume() == near(length * geometry::signed_area(section), 0.02));
    CHECK(room.height == near(eaves + rise, 0.02));
  }
}

TEST_CASE("Gabled and barrel-vaulted rooms have their air, and their greatest height") {
  check_vault(4, 2.2, 1.5, 2, 5, false);
  check_vault(4, 2.2, 2, 32, 5, false);
  check_vault(4, 2.4, 0.8, 32, 5, true);
  check_vault(5, 0, 2.5, 32, 5, false);
}

TEST_CASE("A vault shows which way is up, and a room's round end does not") {
  const room::Reconstruction vaulted = room::reconstruct(extruded(vault(4, 3, 2, 24), 6));
  CHECK(vaulted.frame.up_name() == "z");
  CHECK(vaulted.room.floor_area() == near(24, 0.01));
  scan::Scan bay = extruded(vault(3.5, 2, 1.75, 24), 2.6);
  for (Vec3& v : bay.vertices) v = {v.y, v.z, v.x};
  CHECK(room::reconstruct(bay).room.height == within(2.6, 0.01));
}

TEST_CASE("A room under a stepped ceiling or a lantern is one, with all its air") {
  for (const auto& [raised, volume] : {std::pair{AirBox{{2, 0, 0}, {6, 4, 5.5}}, 107.2},
                                       {{{4, 0, 0}, {6, 4, 5}}, 78.4},
                                       {{{2, 1, 0}, {3, 2, 4.6}}, 59.8}}) {
    const scan::Scan scan = building({{{0, 0, 0}, {6, 4, 2.4}}, raised});
    const Layout layout = layout_of(scan);
    INFO(described(layout));
    check_areas(layout, {24});
    CHECK(layout.spaces[0].room.air_volume() == near(volume, 0.015));
    CHECK(room::reconstruct(scan, as_drawn).room.air_volume() == near(volume, 0.015));
  }
}

TEST_CASE("A lean-to is a room of its own, though its wall ends under the ridge") {
  scan::Scan scan = extruded({{0, 0}, {5, 0}, {5, 3.5}, {2.5, 5.4}, {0, 3.5}}, 6);
  const scan::Scan shed = extruded({{5.2, 0}, {8, 0}, {8, 2.1}, {5.2, 3.2}}, 4);
  const auto first = static_cast<Index>(scan.vertices.size());
  std::ranges::copy(shed.vertices, std::back_inserter(scan.vertices));
  for (const auto& [a, b, c] : shed.triangles)
    scan.triangles.push_back({first + a, first + b, first + c});
  const Layout layout = layout_of(scan);
  INFO(described(layout));
  check_areas(layout, {30, 11.2});
  CHECK(layout.spaces[0].room.air_volume() == near(133.5, 0.02));
  CHECK(layout.spaces[1].room.air_volume() == near(29.68, 0.02));
}

TEST_CASE("Vaults of many sizes have their air", "[.thorough]") {
  for (const bool as_cloud : {false, true}) {
    for (const double width : {3.0, 6.0, 12.0}) {
      for (const double eaves : {0.0, 1.0, 2.0, 3.0, 5.0}) {
        for (const auto& [rise, pieces] : {std::pair{0.5, 48}, {0.5, 12}, {0.2, 24}, {0.35, 2}}) {
          if (eaves + rise * width > 2.4)
            check_vault(width, eaves, rise * width, pieces, 8, as_cloud);
        }
      }
    }
  }
}

/// A RoomPlan surface over the line between two points of the room frame's plan.
json upright(Vec2 from, Vec2 to, double bottom, double top, const json& category) {
  const Vec2 way = normalized(to - from);
  const Vec2 middle = 0.5 * (from + to);
  return {{"category", category},
          {"dimensions", {norm(to - from), top - bottom, 0}},
          {"transform",
           {way.x, 0, -way.y, 0, 0, 1, 0, 0, way.y, 0, way.x, 0, middle.x, (bottom + top) / 2,
            -middle.y, 1}}};
}

/// A kitchen and a bedroom, with a bedroom over both. Like RoomPlan's own, it has no ceilings.
json captured_house() {
  json house;
  const geometry::Ring outline = geometry::Bounds{{0, 0}, {7, 3}}.corners();
  for (const double z : {0.0, 2.75}) {
    for (const auto& [from, to] : geometry::edges_of(outline))
      house["walls"].push_back(upright(from, to, z, z + 2.4, "wall"));
    house["floors"].push_back(
        {{"dimensions", {7, 3, 0}},
         {"transform", {1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 3.5, z, -1.5, 1}}});
  }
  house["walls"].push_back(upright({4, 0}, {4, 3}, 0, 2.4, "wall"));
  house["doors"] = {upright({4, 1}, {4, 1.8}, 0, 2, {{"door", {{"isOpen", false}}}}),
                    upright({0, 1}, {0, 1.9}, 0, 2, "door"),
                    upright({2, 1}, {2, 1.9}, 0, 2, "door")};
  house["windows"] = json::array({upright({1, 3}, {2.2, 3}, 3.75, 4.75, "window")});
  house["openings"] = json::array({upright({7, 1}, {7, 2}, 0, 2.1, "opening")});
  house["sections"] = {{{"label", "kitchen"}, {"center", {2, 1.2, -1.5}}},
                       {{"label", "bedroom"}, {"center", {5, 1.2, -1.5}}},
                       {{"label", "bedroom"}, {"center", {5, 4, -1.5}}}};
  return house;
}

TEST_CASE("A RoomPlan file gives its rooms by name, and its doors as it has them") {
  const Scratch scratch;
  const auto file = scratch.write("house.json", captured_house().dump());
  const Layout layout = room::read_layout(file);
  INFO(described(layout));
  check_sound(layout);
  check_areas(layout, {12, 9, 21});
  CHECK(layout.spaces[0].name == "kitchen");
  CHECK(layout.spaces[1].name == "bedroom 1");
  CHECK(layout.spaces[2].name == "bedroom 2");
  for (const room::Space& space : layout.spaces) CHECK(space.room.height == within(2.4, 0.05));
  CHECK(!only_way(layout, 0, 1).is_open);
  CHECK(norm(only_way(layout, 0, 1).centre - Vec3{4, 1.4, 1}) < 0.01);
  CHECK(!only_way(layout, 0, std::nullopt).is_open);
  CHECK(only_way(layout, 1, std::nullopt).kind == OpeningKind::passage);
  CHECK(!only_way(layout, 1, std::nullopt).is_open);
  CHECK(only_way(layout, 2, std::nullopt).name == "window 1");
  CHECK_THAT(described(layout),
             mentions("1 were left out") && mentions("Nothing was scanned behind passage 1"));

  const std::vector<Doorway> own = room::read_doorways(file, layout.spaces[0].room, *layout.frame);
  REQUIRE(own.size() == 2);
  CHECK((!own[0].to && !own[1].to));
}

/// A Quest's anchor for a rectangle about `centre`, turned about y. A level one is tipped over.
json quest_plane(const char* label, Vec3 centre, Vec2 size, bool along_z) {
  const bool level = label == std::string("FLOOR") || label == std::string("CEILING");
  const double root = std::sqrt(0.5);
  const json turn{{"x", level ? root : 0},
                  {"y", along_z ? root : 0},
                  {"z", 0},
                  {"w", level || along_z ? root : 1}};
  return {
      {"semanticLabel_META", label},
      {"locatable_META",
       {{"orientation", turn}, {"position", {{"x", centre.x}, {"y", centre.y}, {"z", centre.z}}}}},
      {"bounded2D_META",
       {{"offset", {{"x", -size.x / 2}, {"y", -size.y / 2}}},
        {"extent", {{"width", size.x}, {"height", size.y}}}}}};
}

TEST_CASE("A Quest's invisible wall is a passage only where another room lies behind it") {
  const json anchors{quest_plane("FLOOR", {3.5, 0, 1.5}, {7, 3}, false),
                     quest_plane("CEILING", {3.5, 2.5, 1.5}, {7, 3}, false),
                     quest_plane("WALL_FACE", {3.5, 1.25, 0}, {7, 2.5}, false),
                     quest_plane("WALL_FACE", {3.5, 1.25, 3}, {7, 2.5}, false),
                     quest_plane("WALL_FACE", {0, 1.25, 1.5}, {3, 2.5}, true),
                     quest_plane("DOOR_FRAME", {0, 1, 1}, {0.9, 2}, true),
                     quest_plane("INVISIBLE_WALL_FACE", {4, 1.25, 1.5}, {3, 2.5}, true),
                     quest_plane("INVISIBLE_WALL_FACE", {7, 1.25, 1.5}, {3, 2.5}, true)};
  const Scratch scratch;
  const Layout layout =
      room::read_layout(scratch.write("quest.json", json{{"spatialEntities", anchors}}.dump()));
  INFO(described(layout));
  check_areas(layout, {12, 9});
  CHECK(layout.doorways.size() == 2);
  CHECK(only_way(layout, 0, 1).is_open);
  CHECK(only_way(layout, 0, 1).size.x == within(3, 1e-3));
  CHECK(only_way(layout, 0, std::nullopt).kind == OpeningKind::door);
}

TEST_CASE("Labelled openings join spaces across walls of up to 60 cm, and get names of their own") {
  const auto box = [](double from, double to) {
    return room::make_room(geometry::Bounds{{from, 0}, {to, 3}}.corners(), {}, 2.5);
  };
  const std::vector<room::Space> spaces{{"a", box(0, 3)}, {"b", box(3.6, 6)}, {"c", box(7, 9)}};
  const auto door = [](const char* name, double x) {
    return scan::LabelledOpening{name, OpeningKind::door, {x, 1, 1}, {0, 0.9, 0}, {0, 0, 2}};
  };
  const auto doors = room::join_spaces(
      spaces, std::array{door("a", 3), door("twin", 3.6), door("", 6), door("", 1.5)}, {});
  REQUIRE(doors.size() == 2);
  CHECK(doors[0].name == "a 2");
  CHECK(doors[0].to == 1U);
  CHECK(doors[0].is_open);
  CHECK(doors[0].centre.x == within(3.3, 1e-9));
  CHECK(doors[1].name == "door 1");
  CHECK((doors[1].from == 1 && !doors[1].to && !doors[1].is_open));
}

TEST_CASE("A file with no room or with damaged labels is refused by name") {
  const Scratch scratch;
  scan::Scan floor;
  add_sheet(floor, {0, 0, 0}, {3, 0, 0}, {0, 3, 0});
  const auto bare = scratch.write("bare.ply", scan::format_ply(floor, ""));
  CHECK_THAT(refusal([&] { room::read_layout(bare, as_drawn); }),
             mentions("bare.ply") && mentions("found no floor"));
  CHECK(room::read_doorways(bare, room::make_box({3, 3, 2}), {}).empty());
  json house = captured_house();
  house["doors"][0]["dimensions"] = {1, 2};
  const auto damaged = scratch.write("damaged.json", house.dump());
  CHECK_THAT(refusal([&] { room::read_layout(damaged); }),
             mentions("damaged.json") && mentions("doors[0].dimensions"));
}

TEST_CASE("A real scan of one room gives that room, with the doors and windows that it labels") {
  const auto folder = shared_data("scans");
  if (!folder) return;
  for (const auto& [name, labelled] : {std::pair{"quest_meeting_room_alcove.json", 6U},
                                       {"roomplan_living_room_oblique.json", 2U},
                                       {"quest_small_office_square.ply", 0U},
                                       {"hololens_lounge_open_sides.obj", 0U}}) {
    const Layout layout = room::read_layout(*folder / name);
    INFO(name << "\n" << described(layout));
    const room::Reconstruction one = room::reconstruct(scan::read_scan(*folder / name));
    check_areas(layout, {one.room.floor_area()}, 0.01);
    CHECK(room::read_doorways(*folder / name, one.room, one.frame).size() == labelled);
  }
}

TEST_CASE("The real two-storey flat and the open-plan scan are read whole") {
  const auto folder = shared_data("scans");
  if (!folder) return;
  const Layout flat = room::read_layout(*folder / "hololens2_two_storey_flat_tilted.ply");
  INFO(described(flat));
  check_sound(flat);
  REQUIRE(flat.spaces.size() == 5);
  CHECK(flat.spaces[1].room.floor_area() == near(9.77, 0.02));
  CHECK(flat.spaces[3].room.floor_z == within(1.17, 0.06));
  CHECK(only_way(flat, 0, 1).kind == OpeningKind::door);
  CHECK(std::ranges::any_of(joining(flat, 0, 3), &Doorway::is_level));
  CHECK_THAT(described(flat), !mentions("No way was found"));

  const Layout open = room::read_layout(*folder / "hololens_open_plan_not_a_room.ply");
  REQUIRE(open.spaces.size() == 1);
  CHECK(open.spaces[0].room.floor_area() > 45);
  CHECK(open.spaces[0].room.height == within(2.79, 0.06));
  CHECK_THAT(described(open), mentions("part of a larger space") && mentions("were inferred"));
}

}  // namespace
}  // namespace layouts
}  // namespace airlens::testing
