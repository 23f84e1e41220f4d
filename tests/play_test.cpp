// The app with no headset: scripts, the window, and what it says about the machine.
#include <csignal>
#include <thread>

#include <nlohmann/json.hpp>

#include "app/holograms/palette.hpp"
#include "app/holograms/shown_field.hpp"
#include "support/demonstration.hpp"
#include "support/program.hpp"
#include "support/screen.hpp"

namespace airlens::testing {
namespace {

using nlohmann::json;
namespace palette = holograms::palette;

Outcome play(const Scratch& scratch, const std::string& script) {
  return airlens({"play", scratch.write("script.txt", script), "--scan",
                  scratch.write("room.ply", small_scan()), "--out", scratch / "out"});
}

TEST_CASE("A script plays the demonstration, and its saved case solves to the same figures") {
  const Scratch scratch;
  const Outcome outcome =
      play(scratch, "# All of it.\r\n" + script_of(demonstration()) +
                        "PROBE HERE\nhide panel\nlook from 0 0 1.6 at -3 -0.5 2\nwait 0.5\n"
                        "picture views/inflow.png\nlook from 0 0 1.6 at 0 -2 0\ntap\npicture "
                        "panel.png\nsave Kept.toml # a comment\n");
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  const render::Bitmap inflow = read_png(scratch / "out/views/inflow.png");
  CHECK(count_pixels(inflow, palette::inflow) > 5000);
  CHECK(count_pixels(inflow, palette::button) < 1000);
  CHECK(count_pixels(read_png(scratch / "out/panel.png"), palette::button) > 20'000);

  std::filesystem::remove(scratch / "room.ply");
  REQUIRE(airlens({"run", scratch / "out/Kept.toml", "--out", scratch / "run", "--summary-only"})
              .status == 0);
  const json played = json::parse(contents(scratch / "out/summary.json"));
  const json solved = json::parse(contents(scratch / "run/summary.json"));
  for (const char* key : {"room", "mesh", "flow", "gas", "probes"})
    CHECK(played.at(key) == solved.at(key));
  CHECK(played["app"]["scene_source"] == "file");
  CHECK(played["app"]["frames"].get<int>() > 10);
}

TEST_CASE("A script's live simulation runs while it waits, and ends the same way every time") {
  const auto run = [](const Scratch& scratch) {
    std::filesystem::create_directory(scratch / "out");
    scratch.write("out/saved-1.toml",
                  "format = 1\n[room]\nbox = [5, 4, 2.6]\n[mesh]\nsize = 0.5\n");
    const Outcome outcome =
        play(scratch,
             "load\nset inflow\nlook from 2 2 1.6 at 5 2 1\nset outflow\ncreate source\n"
             "start live simulation\nwait 3\nrun faster\nwait 3.5\nstop source\nwait 5\n"
             "picture live.png\n");
    INFO(outcome.err);
    REQUIRE(outcome.status == 0);
    return json::parse(contents(scratch / "out/summary.json"));
  };
  const Scratch first;
  const Scratch second;
  const json summary = run(first);
  CHECK(summary["flow"]["model"] == "navier-stokes");
  CHECK(summary["gas"]["time_s"].get<double>() == within(20, 1e-6));
  CHECK(summary["gas"]["released_m3"].get<double>() == near(10 * 0.18 / 3600, 1e-6));
  CHECK(summary["gas"]["balance_error"].get<double>() < 1e-6);
  CHECK(std::filesystem::exists(first / "out/picture.png"));
  CHECK(run(second)["gas"] == summary["gas"]);
  CHECK((contents(first / "out/live.png") == contents(second / "out/live.png")));
}

TEST_CASE("A live scale covers every value so far, and seldom moves") {
  holograms::SteadyScale steady;
  holograms::Scale last;
  int moves = 0;
  for (int view = 0; view < 1000; ++view) {
    const double highest = 420 + view * (1 + 0.2 * std::sin(view));
    holograms::ShownField field{.name = "CO2", .scale = {420, highest}};
    steady.apply(field);
    REQUIRE(field.scale.low == 420);
    REQUIRE(field.scale.high >= std::max(highest, last.high));
    moves += std::exchange(last, field.scale).high != field.scale.high ? 1 : 0;
  }
  CHECK(moves < 30);
  holograms::ShownField other{.name = "methane", .scale = {0, 5}};
  steady.apply(other);
  CHECK(other.scale.high == 5);
}

TEST_CASE("A script that cannot be followed ends with status 2, its line and the cause") {
  const std::vector<std::array<std::string, 2>> scripts{
      {"scan room\ncompute flow\n", "\"generate mesh\""},
      {"scan room\ngenerate mush\n", "did you mean \"generate mesh\""},
      {"\nlook from 0 0 1 at 1 2\n", "look from X Y Z"},
      {"\npicture ../escape.png\n", "under --out"},
      {"\nhear absent.wav\n", "absent.wav"},
      {"\nrun faster\n", "\"start live simulation\""},
      {"scan room\nset flow to 600\n", "Look at the thing"},
      {"scan room\nset duration to 3 m\n", "wrong unit"},
      {"scan room\npress Sorply\n", "did you mean \"Supply\""},
      {"scan room\nopen nothing\n", "Nothing has been saved"},
      {"\nwait -1\n", "wait SECONDS"}};
  for (const auto& [script, cause] : scripts) {
    const Scratch scratch;
    const Outcome outcome = play(scratch, script);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, mentions("script.txt: line 2") && mentions(cause));
  }
}

TEST_CASE("The app takes the advice that a scan's warnings give") {
  const Scratch scratch;
  const auto with_unit = [&](const char* unit) {
    return airlens({"play", scratch.write("script.txt", "scan room\n"), "--scan",
                    scratch.write("room.ply", small_scan()), "--unit", unit, "--out",
                    scratch / unit});
  };
  CHECK(with_unit("m").status == 0);
  CHECK(with_unit("mm").status == 2);
  CHECK_THAT(airlens({"play", scratch / "script.txt", "--up", "y", "--out", scratch / "out"}).err,
             mentions("need a scan"));
}

TEST_CASE(
    "The window takes keys and clicks, and can be resized, with the validation layer silent") {
  const Scratch scratch;
  const VirtualScreen screen;
  Process app(
      {"bin/airlens", "view", scratch.write("room.ply", small_scan()), "--out", scratch / "out"},
      {screen.display(), "SDL_VIDEODRIVER=x11", "SDL_AUDIODRIVER=none", "AIRLENS_VALIDATE=1"});
  REQUIRE(app.await_message("The room has"));
  screen.hands({"mousemove", "640", "400", "key", "space"});
  REQUIRE(app.await_message("tetrahedra"));
  screen.hands({"key", "1", "key", "Tab", "key", "i"});  // From the front, and then from within.
  REQUIRE(app.await_message("inflow"));
  screen.hands({"click", "1"});
  REQUIRE(app.await_message("Supply 1 is selected"));
  screen.hands({"mousemove", "900", "408", "click", "1"});
  REQUIRE(app.await_message("Give the flow"));
  screen.hands({"type", "50 l/sec"});
  screen.hands({"key", "BackSpace", "key", "BackSpace", "key", "Return"});
  REQUIRE(app.await_message("to 180 m"));
  screen.hands({"key", "Escape", "mousemove", "1200", "300", "key", "o"});
  REQUIRE(app.await_message("outflow"));
  screen.hands({"search", "--name", "Airlens", "windowsize", "900", "600", "sleep", "1"});
  screen.hands({"mousemove", "500", "300", "key", "space"});
  REQUIRE(app.await_message("Arrows"));
  screen.hands({"key", "ctrl+q"});
  const Outcome outcome = app.finish();
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.err, !mentions("validation"));
  const json flow = json::parse(contents(scratch / "out/summary.json"))["flow"];
  CHECK(flow["supply_m3_h"].get<double>() == near(180, 1e-9));
  CHECK(flow["vents"][0]["at"][1].get<double>() == within(2, 0.01));
  CHECK(flow["vents"][1]["at"][0].get<double>() > flow["vents"][0]["at"][0].get<double>() + 0.5);
}

TEST_CASE("With no runtime, xr points to view and doctor says what that costs") {
  const Words bare{"XR_RUNTIME_JSON=absent.json"};
  const Outcome xr = airlens({"xr"}, bare);
  CHECK(xr.status == 1);
  CHECK_THAT(xr.err, mentions("runtime") && mentions("airlens view"));
  CHECK(std::ranges::count(xr.err, '\n') == 1);
  const Outcome doctor = airlens({"doctor"}, bare);
  CHECK(doctor.status == 0);
  CHECK_THAT(doctor.out, mentions("missing  OpenXR") && mentions("ok       Vulkan") &&
                             mentions("ok       speech model"));
}

}  // namespace
}  // namespace airlens::testing
