// Three jobs from an empty start to a saved report, by mouse, by hands in Monado and by voice.
// The cells are coarse, which takes eight more taps, unless AIRLENS_FULL_JOBS is set.
#include <map>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "app/desk.hpp"
#include "formats/case_file.hpp"
#include "support/screen.hpp"
#include "support/simulator.hpp"

namespace airlens::testing {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;

constexpr Vec3 supply_at{-2.5, 1.2, 2.2};
constexpr Vec3 extract_at{1.8, 2, 2.2};
constexpr Vec3 floor_at{0.4, 0.9, 0};
constexpr Vec3 wall_at{0.4, 2, 1.7};

const bool is_coarse = std::getenv("AIRLENS_FULL_JOBS") == nullptr;

struct Job {
  std::string name;
  std::function<void(Desk&)> tap_out;
  std::vector<Step> speech;
  std::string tables;  ///< of the same case, as a user would write it, less its room
  std::string before{};
};

void simulate(Desk& desk) {
  desk.press({"Simulate"});
  if (is_coarse) {
    desk.press({"Settings", "Mesh", "Size"});
    desk.enter(".4");
    desk.press({"Done", "Back"});
  }
  desk.press({"Simulate now"});
}

void place(Desk& desk, std::string_view tool, Vec3 at, std::string_view digits = {}) {
  desk.press({tool});
  desk.tap(at);
  if (!digits.empty()) desk.enter(digits);
}

void air(Desk& desk, std::string_view flow) {
  place(desk, "Supply", supply_at, flow);
  desk.press({"Done"});
  place(desk, "Extract", extract_at);
  desk.press({"Done"});
}

std::string vents(int flow) {
  return fmt::format(
      "[[vent]]\nkind = 'inflow'\nat = [-2.5, 1.2, 2.2]\nflow = '{} m3/h'\n"
      "[[vent]]\nkind = 'outflow'\nat = [1.8, 2, 2.2]\n",
      flow);
}

const std::string steady = "[transport]\nstationary = true\n";

Job classroom() {
  return {"classroom",
          [](Desk& desk) {
            air(desk, "600");
            place(desk, "People", floor_at, "25");
            desk.press({"Use", "classroom", "Done"});
            simulate(desk);
          },
          {{"add supply", supply_at},
           {"set flow to six hundred cubic metres per hour"},
           {"confirm"},
           {"add extract", extract_at},
           {"add people", floor_at},
           {"set count to twenty five"},
           {"confirm"},
           {"set use to classroom"},
           {"confirm"},
           {"simulate"}},
          "use = 'classroom'\n" + vents(600) + steady +
              "[[occupant]]\nat = [0, 0, 1.1]\ncount = 25\narea = [4.4, 3.4]\n"};
}

Job hydrogen_leak() {
  return {"leak",
          [](Desk& desk) {
            air(desk, "300");
            place(desk, "Leak", floor_at);
            desk.press({"L/h", "L/min", "m\u00B3/h"});
            desk.enter(".05");
            desk.press({"Gas", "hydrogen", "Done", "More"});
            place(desk, "Detector", wall_at);
            desk.press({"Done", "Back"});
            simulate(desk);
          },
          {{"add supply", supply_at},
           {"set flow to three hundred cubic metres an hour"},
           {"confirm"},
           {"add extract", extract_at},
           {"add leak", floor_at},
           {"choose hydrogen"},
           {"set rate to zero point zero five grams per second"},
           {"confirm"},
           {"add detector", wall_at},
           {"simulate"}},
          vents(300) + steady +
              "[gas]\nname = 'hydrogen'\n[[source]]\nat = [0.4, 0.9, 0.15]\nrate = '0.05 g/s'\n"
              "[[probe]]\nname = 'Detector 1'\nat = [0.4, 1.9, 1.7]\n"};
}

Job stuffy_room() {
  const std::string people =
      "[transport]\nduration = '1 h'\n[[occupant]]\nat = [0.4, 0.73, 1.1]\ncount = 4\narea = "
      "[3.22, 2.49]\n";
  return {"window",
          [](Desk& desk) {
            place(desk, "People", floor_at, "4");
            desk.press({"Done"});
            simulate(desk);
            desk.press({"Keep variant", "Place"});
            place(desk, "Window", wall_at, "10");
            desk.press({"Done"});
          },
          {{"add people", floor_at},
           {"set count to four"},
           {"confirm"},
           {"simulate"},
           {"keep variant"},
           {"add window", wall_at},
           {"set outside temperature to ten degrees"},
           {"confirm"}},
          people +
              "[outside]\ntemperature = '10 C'\n"
              "[[door]]\nname = 'Window 1'\nat = [0.4, 2, 1.7]\nsize = [1, 1.2]\n",
          people};
}

json solved(const fs::path& file) {
  const Scratch out;
  const Outcome outcome = airlens({"run", file, "--summary-only", "--out", out / "run"});
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  return json::parse(contents(out / "run/summary.json"));
}

/// The largest share by which a figure differs. The verdicts must be the same.
double difference(const json& own, const json& other) {
  double worst = 0;
  for (const char* figure :
       {"/gas/mean_ppm", "/flow/supply_m3_h", "/room/air_volume_m3", "/probes/Detector 1/ppm"}) {
    const json::json_pointer path(figure);
    if (!other.contains(path) || other.at(path) == 0) continue;
    worst =
        std::max(worst, std::abs(own.at(path).get<double>() / other.at(path).get<double>() - 1));
  }
  for (const auto& [topic, verdict] : other["verdicts"].items())
    CHECK(own["verdicts"][topic]["state"] == verdict["state"]);
  return worst;
}

void check_folder(const fs::path& folder, const std::string& tables, std::string_view way) {
  const json summary = json::parse(contents(folder / "summary.json"));
  const Scratch scratch;
  scratch.write("room.ply", small_scan());
  const double from_saved = difference(summary, solved(folder / "case.toml"));
  const double from_written = difference(
      summary,
      solved(scratch.write(
          "case.toml", fmt::format("flow.model = 'navier-stokes'\n{}[room]\nscan = 'room.ply'\n{}",
                                   is_coarse ? "mesh.size = 0.4\n" : "", tables))));
  fmt::print("{}: {:.1e} from its saved case, {:.1e} from one written by hand\n", way, from_saved,
             from_written);
  CHECK(from_saved < 1e-3);
  CHECK(from_written < 0.03);  // A pixel is about a centimetre.
}

void check_report(const fs::path& out, const Job& job, std::string_view way) {
  const fs::path report = out / "report-1";
  CHECK_THAT(contents(report / "report.html"), mentions("</html>"));
  const std::string title = fmt::format("{} by {}", job.name, way);
  if (job.before.empty()) return check_folder(report, job.tables, title);
  check_folder(report / "before", job.before, title + ", before");
  check_folder(report / "after", job.tables, title + ", after");
  const auto state = [&](const char* variant) {
    return json::parse(contents(report / variant / "summary.json"))["verdicts"]["co2"]["state"];
  };
  CHECK(state("before") == "fail");
  CHECK(state("after") != "fail");
}

/// Rehearses the job, and returns its taps.
std::vector<Gesture> rehearse(const Job& job, Desk::Kind kind) {
  Desk desk(kind);
  if (kind == Desk::Kind::headset) desk.press({"Scan room"});
  job.tap_out(desk);
  CHECK(desk.press({"Share", "Save report"}).refusals == 0);
  const std::size_t taps = desk.gestures.size() - (is_coarse ? 8 : 0);
  fmt::print("{}: {} taps\n", job.name, taps);
  if (job.name == "classroom") CHECK(taps <= 25);
  return desk.gestures;
}

/// Each tap waits for the answers to the one before.
void replay(std::span<const Gesture> gestures, const Process& app,
            const std::function<void(const Gesture&)>& tap) {
  std::map<std::string, std::size_t> counts;
  for (const Gesture& gesture : gestures) {
    tap(gesture);
    for (const std::string& answer : gesture.answers) {
      const std::string start = answer.substr(0, 7);
      const bool came = app.await_message(start, ++counts[start]);
      INFO("awaiting \"" << answer << "\" in:\n" << app.messages());
      REQUIRE(came);
    }
  }
}

void by_mouse(const Job& job) {
  const std::vector<Gesture> gestures = rehearse(job, Desk::Kind::window);
  const Scratch scratch;
  const VirtualScreen screen;
  Process app(
      {"bin/airlens", "view", scratch.write("room.ply", small_scan()), "--out", scratch / "out"},
      {screen.display(), "SDL_VIDEODRIVER=x11", "SDL_AUDIODRIVER=none", "AIRLENS_VALIDATE=1"});
  REQUIRE(app.await_message("The room has"));
  replay(gestures, app, [&](const Gesture& gesture) {
    screen.hands({"mousemove", fmt::to_string(gesture.pixel.x), fmt::to_string(gesture.pixel.y),
                  "click", "1"});
  });
  screen.hands({"key", "ctrl+q"});
  CHECK_THAT(app.finish().err, !mentions("validation") && !mentions("refused"));
  check_report(scratch / "out", job, "mouse");
}

void by_hands(const Job& job) {
  const std::vector<Gesture> gestures = rehearse(job, Desk::Kind::headset);
  Simulator simulator({"meta"});
  replay(gestures, simulator.process(),
         [&](const Gesture& gesture) { simulator.tap(gesture.target); });
  simulator.send({"exit"});
  CHECK_THAT(simulator.finish().err, !mentions("refused"));
  check_report(simulator.out(""), job, "hands");
}

void by_voice(const Job& job) {
  std::vector<Step> steps{{"scan room"}};
  if (is_coarse) steps.insert(steps.end(), {{"set mesh size to forty centimetres"}, {"confirm"}});
  steps.insert(steps.end(), job.speech.begin(), job.speech.end());
  steps.push_back({"save report"});
  const Scratch scratch;
  const Outcome outcome =
      airlens({"play", scratch.write("script", script_of(steps, &scratch)), "--scan",
               scratch.write("room.ply", small_scan()), "--out", scratch / "out"});
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  check_report(scratch / "out", job, "voice");
}

TEST_CASE("A classroom of 25 with 600 m3/h, by mouse") { by_mouse(classroom()); }
TEST_CASE("A classroom of 25 with 600 m3/h, by hands") { by_hands(classroom()); }
TEST_CASE("A classroom of 25 with 600 m3/h, by voice") { by_voice(classroom()); }
TEST_CASE("A hydrogen leak with a detector, by mouse") { by_mouse(hydrogen_leak()); }
TEST_CASE("A hydrogen leak with a detector, by hands") { by_hands(hydrogen_leak()); }
TEST_CASE("A hydrogen leak with a detector, by voice") { by_voice(hydrogen_leak()); }
TEST_CASE("A stuffy room and its window, by mouse") { by_mouse(stuffy_room()); }
TEST_CASE("A stuffy room and its window, by hands") { by_hands(stuffy_room()); }
TEST_CASE("A stuffy room and its window, by voice") { by_voice(stuffy_room()); }

}  // namespace
}  // namespace airlens::testing
