// Every room of generated buildings, and the ways between them, from their surfaces alone.
#include <numbers>
#include <numeric>

#include "scans/layouts.hpp"

namespace airlens::testing::layouts {
namespace {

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

}  // namespace
}  // namespace airlens::testing::layouts
