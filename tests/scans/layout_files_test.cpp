// The rooms and doorways of files that label them, and of other people's scans.
#include <numbers>

#include "capture/room/joining.hpp"
#include "scans/layouts.hpp"

namespace airlens::testing::layouts {
namespace {

using nlohmann::json;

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
}  // namespace airlens::testing::layouts
