// The headset app against real Monado, with the test layer for scenes, hands and faults.
#include <nlohmann/json.hpp>

#include "app/holograms/palette.hpp"
#include "app/ui/placing.hpp"
#include "capture/scan/formats.hpp"
#include "capture/scan/placement.hpp"
#include "capture/scan/synthetic.hpp"
#include "formats/case_file.hpp"
#include "support/menu_paths.hpp"
#include "support/rooms.hpp"
#include "support/simulator.hpp"

namespace airlens::testing {
namespace {

using nlohmann::json;
namespace palette = holograms::palette;

json summary_of(Simulator& simulator) {
  const Outcome outcome = simulator.finish();
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  return json::parse(contents(simulator.out("summary.json")));
}

json leave(Simulator& simulator) {
  simulator.send({"exit"});
  return summary_of(simulator);
}

/// Up to and with "compute flow".
void set_up_flow(Simulator& simulator) {
  const std::vector<Step> steps = demonstration();
  simulator.tap(steps[0]);
  simulator.expect("The room has");  // The menu then turns to the next step.
  for (const Step& step : std::span(steps).subspan(1, 4)) simulator.tap(step);
  simulator.expect("Arrows show");
}

void check_against_play(const json& summary, const std::filesystem::path& scan,
                        const std::string& scene) {
  CHECK(summary["app"]["scene_source"] == (scene == "msft"  ? "XR_MSFT_scene_understanding"
                                           : scene == "ext" ? "XR_EXT_spatial_plane_tracking"
                                                            : "XR_META_spatial_entity_mesh"));
  const Scratch scratch;
  REQUIRE(airlens({"play", scratch.write("script", script_of(demonstration())), "--scan", scan,
                   "--out", scratch / "out"})
              .status == 0);
  const json played = json::parse(contents(scratch / "out/summary.json"));
  double worst = 0;
  for (const char* figure :
       {"/room/floor_area_m2", "/room/height_m", "/flow/air_changes_per_hour", "/flow/mean_age_s",
        "/gas/mean_ppm", "/gas/max_ppm", "/gas/exhaust_ppm", "/gas/released_m3"}) {
    const json::json_pointer path(figure);
    worst = std::max(worst,
                     std::abs(summary.at(path).get<double>() / played.at(path).get<double>() - 1));
  }
  fmt::print("{}: figures differ from play's by {:.1e} at most\n", scene, worst);
  CHECK(worst < 0.005);  // The mesh passes through single precision and other frames on its way.
}

TEST_CASE("The demonstration runs by recorded speech through each vendor's scene") {
  const auto scan = shared_data("scans/quest_meeting_room_alcove.ply");
  if (!scan) return;
  const std::string scene = GENERATE("msft", "meta");
  const Scratch voice;
  Simulator simulator(
      {scene, *scan, "", {"--script", voice.write("script", script_of(demonstration(), &voice))}});
  for (const char* message : {"Poisson's equation.", "steady state", "in a loop", "The gas after"})
    simulator.expect(message);
  check_against_play(summary_of(simulator), *scan, scene);
}

TEST_CASE(
    "The demonstration runs by air taps alone through each vendor's scene, across a recentring") {
  const auto scan = shared_data("scans/quest_meeting_room_alcove.ply");
  if (!scan) return;
  const std::string scene = GENERATE("msft", "meta");
  Simulator simulator({scene, *scan});
  for (const Step& step : demonstration()) {
    simulator.tap(step);
    if (step.phrase == "scan room") simulator.expect("The room has");
    if (step.phrase == "set inflow") simulator.send({"recentre 0.7 -0.4 50", "wait 4"});
  }
  for (const char* message : {"Poisson's equation.", "steady state", "in a loop", "The gas after"})
    simulator.expect(message);
  check_against_play(leave(simulator), *scan, scene);
}

/// The room's floor, ceiling and walls, with y up; and then also the table top that the test layer
/// puts among them.
std::array<std::string, 2> planes_of(const room::Room& room) {
  scan::Scan planes;
  const scan::Placement y_up{{1, 0, 0}, {0, 0, -1}, {0, 1, 0}};
  const auto add_level = [&](const geometry::Ring& ring, double z) {
    std::vector<Vec3> corners;
    for (const Vec2 corner : ring) corners.push_back(at_height(corner, z));
    if (z == room.ceiling_z()) std::ranges::reverse(corners);
    scan::add_face(planes, y_up, corners);
  };
  add_level(room.outline, room.floor_z);
  add_level(room.outline, room.ceiling_z());
  for (const auto [from, to] : geometry::edges_of(room.outline)) {
    scan::add_face(planes, y_up,
                   std::array{at_height(from, room.floor_z), at_height(from, room.ceiling_z()),
                              at_height(to, room.ceiling_z()), at_height(to, room.floor_z)});
  }
  const std::string bare = scan::format_ply(planes, "Airlens; metres, y up");
  const geometry::Bounds bounds = geometry::bounds_of(room.outline);
  const Vec2 middle = bounds.low + Vec2{0.3 * bounds.size().x, 0.7 * bounds.size().y};
  add_level(scan::rectangle(middle, {1.2, 0.6}), room.floor_z + 0.75);
  return {bare, scan::format_ply(planes, "Airlens; metres, y up")};
}

TEST_CASE(
    "The demonstration runs through the cross-vendor extensions alone, while the spaces move") {
  const auto scan = shared_data("scans/quest_meeting_room_alcove.ply");
  if (!scan) return;
  const room::Room real = room::reconstruct(scan::read_scan(*scan)).room;
  const auto [bare, with_table] = planes_of(real);
  const Scratch scratch;
  Simulator simulator(
      {.scene = "ext",
       .scan = *scan,
       .variables = {"AIRLENS_LAYER_PLANES=" + scratch.write("planes.ply", bare).string()}});
  for (const Step& step : demonstration()) {
    simulator.tap(step);
    if (step.phrase == "scan room") simulator.expect("The room has");
    if (step.phrase == "set inflow")
      simulator.send({"recentre 0.7 -0.4 50 no-pose", "drift 0.2 0.1 0 2 4"});
  }
  for (const char* message : {"Poisson's equation.", "steady state", "in a loop", "The gas after"})
    simulator.expect(message);
  const json summary = leave(simulator);
  check_against_play(summary, scratch.write("all.ply", with_table), "ext");
  CHECK(summary["room"]["floor_area_m2"].get<double>() == near(real.floor_area(), 0.01));
}

/// The mean column of the pixels of `colour` in one eye's half of a capture.
double column_of(const render::Bitmap& both, std::uint32_t eye, scene::Colour colour) {
  double sum = 0;
  double count = 0;
  for (std::uint32_t y = 0; y < both.height; ++y) {
    for (std::uint32_t x = 0; x < both.width / 2; ++x) {
      if (count_pixels({1, 1, {both.at(eye * both.width / 2 + x, y)}}, colour) == 0) continue;
      sum += x;
      ++count;
    }
  }
  REQUIRE(count > 50);
  return sum / count;
}

TEST_CASE("Both eyes show holograms with the right parallax, and nothing where there are none") {
  const auto [scene, blend] = GENERATE(
      table<std::string, std::string>({{"msft", "opaque"}, {"meta", "opaque"}, {"meta", "alpha"}}));
  const Scratch scratch;
  const std::vector<Step> steps{{"scan room"},
                                {"generate mesh"},
                                {"set inflow", Vec3{-0.5, 2, 1.6}},
                                {"set outflow", Vec3{0.5, 2, 1.6}},
                                {"hide mesh"},
                                {"hide room"},
                                {"hide panel"}};
  Simulator simulator(
      {scene,
       {},
       "",
       {"--script", scratch.write("script", script_of(steps) + "picture eyes.png\n")},
       {"AIRLENS_LAYER_BLEND=" + blend}});
  const Outcome outcome = simulator.finish();
  REQUIRE(outcome.status == 0);
  CHECK_THAT(outcome.err, !mentions("with depth 0"));
  CHECK((outcome.err.find("with passthrough 0") == std::string::npos) ==
        (scene == "meta" && blend == "opaque"));
  const render::Bitmap eyes = read_png(simulator.out("eyes.png"));
  // The vents are a metre apart on one wall, and the eyes 64 mm.
  const double pixels_per_metre =
      column_of(eyes, 0, palette::outflow) - column_of(eyes, 0, palette::inflow);
  CHECK(column_of(eyes, 0, palette::inflow) - column_of(eyes, 1, palette::inflow) ==
        near(0.064 * pixels_per_metre, 0.1));
  const auto clear = std::ranges::count(eyes.pixels, scene::Colour{0, 0, 0, 0});
  CHECK(static_cast<double>(clear) > 0.93 * static_cast<double>(eyes.pixels.size()));
}

TEST_CASE(
    "An empty room listed first, failed computations and a room of boxes still give the room") {
  const auto [scene, fault] =
      GENERATE(table<std::string, std::string>({{"msft", "empty-room-first"},
                                                {"meta", "empty-room-first"},
                                                {"msft", "fail-3"},
                                                {"meta", "fail-3"},
                                                {"meta", "needs-capture"},
                                                {"meta-boxes", ""}}));
  INFO(scene << " " << fault);
  const Scratch scratch;
  Simulator simulator({scene, {}, fault, {"--script", scratch.write("script", "scan room\n")}});
  CHECK(summary_of(simulator)["room"]["floor_area_m2"].get<double>() == near(20, 0.01));
}

TEST_CASE("With no scene or no permission the app says what to do, and corners can be marked") {
  const auto [scene, fault, advice] = GENERATE(
      table<std::string, std::string, std::string>({{"msft", "no-scene", "look slowly around"},
                                                    {"msft", "no-permission", "Allow Airlens"},
                                                    {"meta", "no-permission", "Allow Airlens"},
                                                    {"", "", "--scan"}}));
  Simulator simulator({scene, {}, fault});
  simulator.tap(Step{"scan room"});
  simulator.expect("refused: ");
  simulator.expect(advice);
  simulator.tap(Step{"mark corner", Vec3{-2, -1, 0}});
  for (const Vec3 corner : {Vec3{2, -1, 0}, Vec3{2, 1, 0}, Vec3{-2, 1, 0}}) simulator.tap(corner);
  simulator.tap(Step{"mark ceiling", Vec3{2, 0, 2.5}});
  CHECK(leave(simulator)["room"]["air_volume_m3"].get<double>() == near(20, 1e-4));
}

TEST_CASE("Work survives an empty scan, lost tracking and two sleeps, and a vent can be dragged") {
  Simulator simulator({GENERATE("msft", "meta"), {}, "empty-after-first"});
  set_up_flow(simulator);
  simulator.tap(Step{"scan room"});
  simulator.expect("refused: ");
  for (const glm::vec2 point : std::vector(menu_paths({}).at("add supply").taps))
    simulator.tap(on_menu(point));
  simulator.send({"lose-tracking 30", "aim 0 0 1.6 at 0 -2 1", "pinch", "release", "wait 30"});
  simulator.tap(Step{"help"});
  simulator.send({"sleep", "wait 5", "wake", "sleep", "wake"});
  simulator.send({"aim 0 0 1.6 at 3 0.3 1.9", "pinch", "aim 0 0 1.6 at 2.5 -0.5 1.5",
                  "aim 0 0 1.6 at 2.5 -1 1", "release"});
  const json flow = leave(simulator)["flow"];
  REQUIRE(flow["vents"].size() == 2);
  CHECK(flow["vents"][1]["at"][1].get<double>() == within(-1, 0.01));
  CHECK(flow["supply_m3_h"].get<double>() == near(150, 1e-9));
}

TEST_CASE("A HoloLens' mesh grows as the user looks around, and the whole scan is one undo") {
  Simulator simulator({"msft", {}, "unexplored"});
  simulator.tap(Step{"scan room"});
  simulator.expect("Scanning: ");
  simulator.send({"head 0 0 1.6 at 1 0 1.6", "head 0 0 1.6 at 0 -1 1.6", "head 0 0 1.6 at -1 0 1.6",
                  "head 0 0 1.6 at 0 0.1 0", "head 0 0 1.6 at 0 0.1 3", "head 9 9 1.6 at 9 10 1.6",
                  "head 0 0 1.6 at 0 1 1.6"});
  simulator.expect("The room has 20 m");
  simulator.tap(Step{"undo"});
  simulator.tap(Step{"generate mesh"});
  simulator.expect("refused: There is no room yet. Say");
  simulator.tap(Step{"redo"});
  simulator.tap(Step{"generate mesh"});
  CHECK(leave(simulator)["mesh"]["volume_m3"].get<double>() == near(52, 0.01));
}

TEST_CASE("Either hand, bare or with a controller, moves the time slider") {
  const Words variables =
      GENERATE(Words{"AIRLENS_LAYER_HAND=left"}, Words{"AIRLENS_LAYER_CONTROLLER=touch"},
               Words{"AIRLENS_LAYER_HAND=left", "AIRLENS_LAYER_CONTROLLER=motion"});
  const Scratch scratch;
  model::Case leak = ventilated_box();
  leak.mesh_size = 0.8;
  leak.transport = {.duration = 600, .step = 60};
  Simulator simulator({.scene = "meta",
                       .arguments = {scratch.write("leak.toml", formats::format_case(leak, ""))},
                       .variables = variables});
  simulator.expect("Opened");
  ui::Menu menu;
  menu.take(ui::Page::time);
  menu.follow({}, nullptr);
  const glm::vec4 box =
      menu.board().choices[1].box + holograms::knob_radius * glm::vec4(1, 0, -1, 0);
  const MenuPath path = menu_paths({}).at("forwards in time");
  for (const glm::vec2 point : std::span(path.taps).first(2)) simulator.tap(on_menu(point));
  const auto aim_at_share = [&](float share) {
    const Vec3 point = on_menu({box.x + share * (box.z - box.x), (box.y + box.w) / 2});
    return fmt::format("aim 0 0 1.6 at {} {} {}", point.x, point.y, point.z);
  };
  simulator.send({aim_at_share(0.2F), "pinch", aim_at_share(0.7F), "release"});
  simulator.expect("The gas after 7 min");
  leave(simulator);
}

TEST_CASE("A window of a Quest's room opens with a tap, and is saved where it is") {
  Simulator simulator({GENERATE("meta", "meta-boxes")});
  simulator.tap(Step{"scan room"});
  simulator.expect("The room has");
  simulator.tap(Vec3{2.5, 0.2, 1.4});
  simulator.expect("window 1 is open");
  simulator.send({"exit"});
  REQUIRE(simulator.finish().status == 0);
  const model::Door window = formats::read_case(simulator.out("autosave.toml")).doors.at(0);
  CHECK(norm(window.at.value() - Vec3{2.5, 0, 1.5}) < 0.02);
  CHECK(norm(window.size.value() - Vec2{1.4, 1.1}) < 1e-3);
}

TEST_CASE("The menu comes to a hand that is held up") {
  Simulator simulator({"meta"});
  const Vec3 hand{-0.1, 0.45, 1.35};
  simulator.send({"other-hand -0.1 0.45 1.35 at 0 1 1.35"});
  ui::Menu menu;
  menu.follow({}, nullptr);
  holograms::Moment moment{.board = &menu.board()};
  ui::Surroundings().place(moment, geometry::Ray{demonstration_eye, {0, 1, 0}}, hand, nullptr);
  const Vec3 button = moment.board_pose->point(menu_paths({}).at("scan room").taps.back());
  CHECK(norm(button - hand) < 0.2);
  simulator.tap(button);
  simulator.expect("The room has");
  leave(simulator);
}

TEST_CASE("Ctrl-C ends a session, and its results are written") {
  Simulator simulator({"meta"});
  set_up_flow(simulator);
  simulator.interrupt();
  const Outcome outcome = simulator.finish();
  INFO(outcome.err);
  CHECK(outcome.status == 0);
  CHECK(exists(simulator.out("report.html")));
}

TEST_CASE("When Monado is killed the app ends with one message, and the work is saved") {
  Simulator simulator({"meta"});
  set_up_flow(simulator);
  simulator.kill_monado();
  const Outcome outcome = simulator.finish();
  CHECK(outcome.status == 1);
  const std::string last_words = outcome.err.substr(outcome.err.find("airlens: "));
  CHECK_THAT(last_words, mentions("saved"));
  CHECK(last_words.find("airlens: ", 1) == std::string::npos);
  CHECK(formats::read_case(simulator.out("autosave.toml")).vents.size() == 2);
}

TEST_CASE("Frames keep coming during a long solve, and a tap cancels it") {
  const Scratch scratch;
  model::Case endless = ventilated_box();
  endless.transport = {.duration = 9e5, .step = 1};
  Simulator simulator(
      {.arguments = {scratch.write("endless.toml", formats::format_case(endless, ""))}});
  simulator.expect("Opened");
  simulator.send({"wait 40"});
  simulator.tap(Step{"solve stationary problem"});
  const json summary = leave(simulator);
  CHECK(!summary["gas"].contains("time_s"));
  CHECK(summary["app"]["frames"].get<int>() > 40);
}

}  // namespace
}  // namespace airlens::testing
