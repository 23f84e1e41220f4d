// The cross-vendor planes, and what is a Quest's own.
#include <nlohmann/json.hpp>

#include "anchoring/slip.hpp"

namespace airlens::testing {
namespace {

nlohmann::json scanned(SimulatorSetup setup) {
  const Scratch scratch;
  setup.arguments = {"--script", scratch.write("script", "scan room\ngenerate mesh\n")};
  Simulator simulator(setup);
  const Outcome outcome = simulator.finish();
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  auto summary = nlohmann::json::parse(contents(simulator.out("summary.json")));
  // What the headset said of its scan is still said when the saved case is solved elsewhere.
  REQUIRE(airlens({"run", simulator.out("case.toml"), "--summary-only", "--out", scratch / "again"})
              .status == 0);
  CHECK(nlohmann::json::parse(contents(scratch / "again/summary.json"))["warnings"] ==
        summary["warnings"]);
  return summary;
}

TEST_CASE("Planes give the room as meshes, polygons or rectangles, and it is said what they miss") {
  const std::string fault = GENERATE("", "no-polygons", "bounds-only", "fail-3,no-persistence");
  INFO(fault);
  const auto summary = scanned({"ext", {}, fault});
  CHECK(summary["app"]["scene_source"] == "XR_EXT_spatial_plane_tracking");
  CHECK(summary["room"]["floor_area_m2"].get<double>() == near(20, 0.01));
  CHECK(summary["room"]["air_volume_m3"].get<double>() == near(52, 0.01));
  CHECK_THAT(summary["warnings"].dump(), mentions("only flat surfaces"));
}

TEST_CASE("Planes add up as the user looks around") {
  Simulator simulator({"ext", {}, "unexplored"});
  simulator.tap(Step{"scan room"});
  simulator.expect("Scanning: ");
  simulator.send({"head 0 0 1.6 at 1 0 1.6", "head 0 0 1.6 at 0 -1 1.6", "head 0 0 1.6 at -1 0 1.6",
                  "head 0 0 1.6 at 0 0.1 0", "head 0 0 1.6 at 0 0.1 3"});
  simulator.expect("was inferred");
  simulator.expect("as boxes.\n");  // With no inferred wall after it.
  CHECK(leave_placed(simulator) == "made here");
  const auto summary = nlohmann::json::parse(contents(simulator.out("summary.json")));
  CHECK(summary["room"]["inferred_walls"].empty());
}

TEST_CASE("Air passes under a Quest's table") {
  const auto room = scanned({"meta-boxes"})["room"];
  const double solid = room["floor_area_m2"].get<double>() * room["height_m"].get<double>() -
                       room["air_volume_m3"].get<double>();
  CHECK(solid < 0.25);  // Its box holds 0.7 m3.
}

TEST_CASE("A Quest's invisible wall is not taken for a real one") {
  const auto summary = scanned({GENERATE("meta", "meta-boxes"), {}, "open-side"});
  CHECK(summary["room"]["floor_area_m2"].get<double>() == near(20, 0.03));
  CHECK_THAT(summary["warnings"].dump(), mentions("invisible wall"));
  REQUIRE(summary["room"]["inferred_walls"].size() == 1);
  CHECK(summary["room"]["inferred_walls"][0][0][0].get<double>() == within(-2.5, 0.15));
}

TEST_CASE("A refused permission gives a message, and starts no Space Setup") {
  Simulator simulator({GENERATE("meta", "meta-boxes", "ext"), {}, "no-permission"});
  simulator.tap(Step{"scan room"});
  simulator.expect("Allow Airlens to use spatial data");
  simulator.send({"exit"});
  CHECK_THAT(simulator.finish().err, !mentions("test layer: space setup"));
}

TEST_CASE("A Quest that cannot tell why it has no room starts Space Setup at the second asking") {
  Simulator simulator({"meta-boxes", {}, "needs-capture"});
  simulator.tap(Step{"scan room"});
  simulator.expect("scan again to start Space Setup");
  simulator.tap(Step{"scan room"});
  simulator.expect("test layer: space setup");
  simulator.expect("The room has");
  leave_placed(simulator);
}

TEST_CASE(
    "A Quest hides its boundary only while the room is seen, and is told of clocks and threads") {
  Simulator simulator({"meta"});
  for (const char* news : {"boundary hidden", "performance cpu sustained-high",
                           "performance gpu sustained-high", "thread renderer-main"})
    simulator.expect(news);
  simulator.send({"overheat"});
  simulator.expect("sustained-low");
  simulator.send({"cool", "break-passthrough"});
  simulator.expect("sustained-high", 3);
  simulator.expect("boundary shown");
  simulator.send({"wait 25", "exit"});
  const std::string told = simulator.finish().err;
  CHECK(told.rfind("boundary hidden") < told.find("boundary shown"));
}

}  // namespace
}  // namespace airlens::testing
