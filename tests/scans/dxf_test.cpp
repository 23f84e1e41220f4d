// Floor plans in DXF, to their rooms and doors.
#include <numbers>

#include "capture/room/modelled_spaces.hpp"
#include "capture/scan/dxf_drawing.hpp"
#include "capture/scan/formats.hpp"
#include "support/dxf_files.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

bool lacks_dxflib() {
  if (scan::has_dxflib()) return false;
  CHECK_THAT(refusal([] { scan::parse_scan(two_dxf_rooms(), "plan"); }), mentions("no dxflib"));
  fmt::print("AIRLENS_SKIPPED: this build has no dxflib\n");
  return true;
}

std::string dxf_refusal(const std::string& text) {
  return refusal([&] { scan::parse_scan(text, "plan.dxf"); });
}

std::string dxf_warnings(const room::Layout& layout) {
  std::string all;
  for (const std::string& warning : layout.warnings) all += warning;
  return all;
}

room::Room only_dxf_room(const std::string& text) {
  const room::Layout layout = room::layout_of_dxf(text);
  REQUIRE(layout.spaces.size() == 1);
  return layout.spaces[0].room;
}

std::string dxf_room(std::string_view more = "") {
  return dxf_box("Rooms", {0, 0}, {5000, 4000}, more);
}

TEST_CASE("A DXF plan gives its named rooms and their doors, with any line ends") {
  if (lacks_dxflib()) return;
  const std::string line_end = GENERATE("\n", "\r\n", "\r");
  std::string text = "\xEF\xBB\xBF";
  for (const char c : "999\na comment\n" + two_dxf_rooms())
    text += c == '\n' ? line_end : std::string(1, c);
  const Scratch scratch;
  const room::Layout layout = room::read_layout(scratch.write("plan.txt", text));
  REQUIRE(layout.spaces.size() == 2);
  CHECK(layout.spaces[0].name == "Office");
  CHECK(layout.spaces[1].name == "Store");
  CHECK(layout.spaces[0].room.floor_area() == near(20, 1e-6));
  CHECK(layout.spaces[1].room.height == near(2.8, 1e-6));
  REQUIRE(layout.doorways.size() == 2);
  CHECK(layout.doorways[0].to == 1);
  CHECK(norm(layout.doorways[0].centre - Vec3{5.05, 0.55, 1}) < 1e-6);
  CHECK(layout.doorways[0].size.x == near(0.9, 1e-6));
  CHECK(norm(layout.doorways[1].centre - Vec3{7.05, 0, 1}) < 1e-6);
  CHECK_FALSE(layout.doorways[1].is_open);
  CHECK_THAT(dxf_warnings(layout), !mentions("no height") && mentions("windows"));
}

TEST_CASE("A DXF plan's height and unit are never assumed in silence") {
  if (lacks_dxflib()) return;
  for (const char* thickness : {"", "39\n200\n"}) {
    const room::Layout layout = room::layout_of_dxf(dxf_file(dxf_room(thickness)));
    CHECK(layout.spaces.at(0).room.height == near(2.5, 1e-6));
    CHECK_THAT(dxf_warnings(layout), mentions("2.5 m was assumed"));
  }
  for (const int unit : {0, 1, 6}) {
    const std::string text = dxf_file(dxf_room(), "", unit);
    CHECK_THAT(dxf_refusal(text), mentions("give the unit"));
    const room::Room room =
        room::layout_of_dxf(text, {.unit = room::LengthUnit::mm}).spaces.at(0).room;
    CHECK(room.floor_area() * room.height == near(50, 1e-6));
    CHECK(scan::surface_area(scan::parse_scan(text, "plan", 0.001)) == near(85e6, 1e-6));
  }
  const scan::Scan plan = scan::parse_scan(dxf_file(dxf_room()), "plan");
  CHECK_THAT(refusal([&] { room::reconstruct(plan, {.unit = room::LengthUnit::cm}); }),
             mentions("its own unit"));
}

TEST_CASE("DXF outlines may be bent, mirrored, of the old kind, in blocks and round columns") {
  if (lacks_dxflib()) return;
  CHECK(only_dxf_room(dxf_file(dxf_room("42\n1\n"))).floor_area() ==
        near(20 + 2 * std::numbers::pi, 1e-3));
  CHECK(only_dxf_room(dxf_file(dxf_room("42\n-1\n"))).floor_area() ==
        near(20 - 2 * std::numbers::pi, 1e-3));
  const room::Room mirrored = only_dxf_room(dxf_file(dxf_room("39\n-3000\n230\n-1\n")));
  CHECK(mirrored.contains({-4, 1, 2.9}));
  std::string old = "0\nPOLYLINE\n8\nSPACES\n66\n1\n70\n0\n";
  for (const auto [x, y] : {Vec2{0, 0}, {4000, 0}, {0, 3000}, {0, 0}})
    old += fmt::format("0\nVERTEX\n10\n{},0\n20\n{}\n", x, y);
  CHECK(only_dxf_room(dxf_file(old + "0\nSEQEND\n")).floor_area() == near(6, 1e-6));
  const std::string blocks =
      dxf_block("a", dxf_room()) + dxf_block("b", dxf_insert("a", {1000, 0}, "41\n2\n"));
  const room::Room placed = only_dxf_room(dxf_file(dxf_insert("b", {0, 0}, "50\n90\n"), blocks));
  CHECK(placed.floor_area() == near(40, 1e-6));
  CHECK(placed.contains({-3.9, 10.9, 1}));
  const std::string column = dxf_box("Rooms", {1000, 1000}, {1500, 1500});
  CHECK(only_dxf_room(dxf_file(dxf_room() + column)).floor_area() == near(19.75, 1e-6));
  CHECK(only_dxf_room(dxf_file(dxf_room() + dxf_room())).floor_area() == near(20, 1e-6));
}

TEST_CASE("Frames, furniture and loose walls in DXF do not become rooms") {
  if (lacks_dxflib()) return;
  const std::string label = dxf_text("Lab", {500, 500});
  const auto frame = [](std::string_view layer, std::string_view more = "") {
    return dxf_box(layer, {-2000, -2000}, {12000, 9000}, more);
  };
  const std::string lab = dxf_room() + label;
  for (const std::string& extra : {frame("Rooms"), frame("Rooms", "67\n1\n"), frame("Room frame")})
    CHECK(only_dxf_room(dxf_file(lab + extra)).floor_area() == near(20, 1e-6));
  const std::string bare = dxf_box("0", {0, 0}, {5000, 4000}) + label;
  const std::string desk = dxf_box("0", {2000, 2000}, {4000, 3000});
  const room::Layout layout = room::layout_of_dxf(dxf_file(bare + desk + frame("0")));
  REQUIRE(layout.spaces.size() == 1);
  CHECK(layout.spaces[0].name == "Lab");
  CHECK_THAT(dxf_warnings(layout), mentions("No layer is named for rooms"));
  const std::string wall = dxf_line("Walls", {0, 0}, {5000, 0});
  const std::string title = dxf_box("0", {0, -3000}, {2000, -2000}) + dxf_text("Scale", {9, -2500});
  CHECK_THAT(dxf_refusal(dxf_file(wall + title)), mentions("layer named ROOMS"));
  const room::Layout some =
      room::layout_of_dxf(dxf_file(dxf_room() + dxf_box("E14", {6000, 0}, {9000, 3000}) +
                                   dxf_box("Outdoor spaces", {0, 5000}, {9000, 9000})));
  CHECK(some.spaces.size() == 1);
  CHECK_THAT(dxf_warnings(some), mentions("\"E14\" were left out"));
  for (const std::string& unclear : {wall + label, wall + label + frame("0"), desk,
                                     bare + desk + dxf_text("Desk", {2500, 2500})})
    CHECK_THAT(dxf_refusal(dxf_file(unclear)), mentions("layer named ROOMS"));
}

TEST_CASE("Names in DXF are read in the drawing's code page") {
  if (lacks_dxflib()) return;
  const auto name = [](std::string_view words, std::string_view page) {
    return room::layout_of_dxf(dxf_file(dxf_room() + dxf_text(words, {9, 9}), "", 4, page))
        .spaces.at(0)
        .name;
  };
  for (const char* words : {"B\xFCro", "Büro", "%%uB\\U+00FCro"})
    CHECK(name(words, "ANSI_1252") == "Büro");
  CHECK(name("\xC7\xE0\xEB", "ANSI_1251") == "Зал");
  CHECK(name("B\xFCro", "ANSI_9") == "B?ro");
  CHECK(name(std::string(5000, 'a'), "ANSI_1252").size() == 255);
}

TEST_CASE("Binary DXF and DWG are refused by name") {
  CHECK_THAT(dxf_refusal("AutoCAD Binary DXF\r\n\x1A"), mentions("binary DXF"));
  CHECK_THAT(dxf_refusal("AC1032" + std::string(99, '\0')), mentions("DWG") && mentions("ASCII"));
}

TEST_CASE("Damaged and oversized DXF is refused") {
  if (lacks_dxflib()) return;
  const std::string whole = two_dxf_rooms();
  for (std::size_t size = 20; size + 2 < whole.size(); size += 7)
    CHECK_THAT(dxf_refusal(whole.substr(0, size)), mentions("cut off"));
  CHECK_THAT(dxf_refusal(dxf_file(dxf_room("39\nhigh\n"))), mentions("not a sound number"));
  CHECK_THAT(dxf_refusal(dxf_file(dxf_room("90\n900000000\n"))), mentions("announces"));
  CHECK_THAT(dxf_refusal(dxf_file(dxf_room("stray\n"))), mentions("group code"));
  const std::string again = dxf_insert("a", {0, 0});
  CHECK_THAT(dxf_refusal(dxf_file(again, dxf_block("a", again))), mentions("holds itself"));
  const std::string grid = dxf_insert("a", {0, 0}, "70\n30000\n71\n30000\n");
  CHECK_THAT(dxf_refusal(dxf_file(grid, dxf_block("a", ""))), mentions("limit"));
  CHECK_THAT(dxf_warnings(room::layout_of_dxf(dxf_file(dxf_room() + again))),
             mentions("not in the file"));
}

}  // namespace
}  // namespace airlens::testing
