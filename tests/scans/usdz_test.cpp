#include "capture/scan/usdz.hpp"

#include "capture/room/layout.hpp"
#include "capture/scan/formats.hpp"
#include "support/model_files.hpp"
#include "support/scan_files.hpp"

namespace airlens::testing {
namespace {

TEST_CASE("RoomPlan's USDZ gives its room and labels, as boxes or as meshes") {
  const bool as_mesh = GENERATE(false, true);
  const bool with_floor = GENERATE(false, true);
  const std::string bytes = as_zip(roomplan_layers(as_mesh, with_floor));
  const scan::Scan scan = scan::parse_scan(bytes, "capture");
  CHECK(scan.stated == scan::metres_y_up);
  CHECK(scan.notes.empty());
  const room::Room room = room::reconstruct(scan).room;
  CHECK(room.floor_area() == near(12, 0.01));
  CHECK(room.height == near(2.5, 0.02));
  CHECK(room.volume() - room.air_volume() == near(0.5, 0.3));

  const scan::Labels labels = scan::parse_labels(bytes, "capture");
  REQUIRE(labels.openings.size() == 2);
  CHECK(labels.openings[0].is_open == true);
  CHECK(norm(labels.openings[0].centre - Vec3{1, 1, 0}) < 1e-3);
  CHECK(labels.openings[1].kind == scan::OpeningKind::window);
  CHECK(norm(labels.openings[1].across - Vec3{0, 0, 1.2}) < 1e-9);

  const Scratch scratch;
  const room::Layout layout = room::read_layout(scratch.write("Room.usdz", bytes));
  REQUIRE(layout.spaces.size() == 1);
  CHECK(layout.spaces[0].name == "dining room");
  CHECK(layout.doorways.size() == 2);
}

TEST_CASE("USDZ that is binary, cyclic, oversized or not RoomPlan's says so") {
  ArchiveMembers layers = roomplan_layers(false);
  const auto refused = [&] { return refusal([&] { scan::parse_usdz(as_zip(layers, true)); }); };
  SECTION("a binary model of furniture is only left out") {
    layers[7].second = "PXR-USDC";
    CHECK_THAT(scan::parse_usdz(as_zip(layers)).notes.at(0), mentions("left out (1 in all)"));
  }
  SECTION("a binary scene") {
    layers[0].second = "PXR-USDC";
    CHECK_THAT(refused(), mentions("USDC") && mentions("export"));
  }
  SECTION("no walls") {
    layers[0].second = "#usda 1.0\n(metersPerUnit = 1)";
    CHECK_THAT(refused(), mentions("no walls"));
  }
  SECTION("a missing layer") {
    layers.pop_back();
    CHECK_THAT(refused(), mentions("Part8.usda") && mentions("missing"));
  }
  SECTION("a cycle") {
    layers[1].second = "#usda 1.0\n(defaultPrim = 'A') def 'A' (references = @./Part1.usda@) {}";
    CHECK_THAT(refused(), mentions("cycle"));
  }
  SECTION("deep nesting") {
    for (int k = 0; k < 10'000; ++k) layers[0].second += "def 'A' {";
    CHECK_THAT(refused(), mentions("deep"));
  }
  SECTION("a layer that announces 4 GB") {
    std::string bytes = as_zip(layers, true);
    bytes.replace(bytes.find("PK\1\2") + 24, 4, packed(4'000'000'000U));
    CHECK_THAT(refusal([&] { scan::parse_usdz(bytes); }), mentions("limit of 50 MB"));
  }
}

TEST_CASE("USDZ that is cut off or damaged is refused, or read soundly") {
  const ArchiveMembers whole = roomplan_layers(true);
  const std::string bytes = as_zip(whole);
  CHECK(refused_cuts(bytes) + 2 >= bytes.size());  // The last two are the length of a comment.
  CHECK(refused_damage(bytes) > 800);
  // Within an archive that is itself sound.
  std::size_t refused = 0;
  const std::size_t size = whole[1].second.rfind('}');
  for (std::size_t cut = whole[1].second.find("def X") + 4; cut <= size; ++cut, ++refused) {
    ArchiveMembers layers = whole;
    layers[1].second.resize(cut);
    CHECK_THROWS_AS(scan::parse_usdz(as_zip(layers)), base::InputError);
  }
  CHECK(refused > 400);
}

}  // namespace
}  // namespace airlens::testing
