// A room is saved, and found again on a later visit or by another headset.
#include "anchoring/slip.hpp"
#include "formats/case_file.hpp"

namespace airlens::testing {
namespace {

namespace fs = std::filesystem;

constexpr const char* elsewhere = "AIRLENS_LAYER_ORIGIN=1.3 -0.8 0 137";
constexpr const char* on_front_wall = "marker airlens:lab 0.4 2 1.5 facing 0 -1 0";

/// The small room, which is a bare box and so fits in two ways, as a first visit has saved it.
class FirstVisit {
 public:
  explicit FirstVisit(const std::string& scene, bool with_marker = false)
      : simulator_({.scene = scene, .variables = {store()}}) {
    simulator_.tap(Step{"scan room"});
    simulator_.expect("The room has");
    simulator_.send({"drift 0.2 0.1 0 3 20"});
    if (with_marker) {
      simulator_.send(
          {"marker https://example.invalid/menu -0.4 2 1.5 facing 0 -1 0", on_front_wall});
      simulator_.expect("The marker airlens:lab is noted");
    }
    saved = save(simulator_);
    CHECK(leave_placed(simulator_) == "made here");
  }

  std::string store() const { return "AIRLENS_LAYER_STORE=" + (scratch_ / "anchors").string(); }

  fs::path saved;

 private:
  Scratch scratch_;
  Simulator simulator_;
};

void check_in_place(Simulator& simulator, std::string_view by, double distance = 0.01,
                    double degrees = 0.5) {
  const Slip slip = slip_of(gaze_in(save(simulator)));
  fmt::print("{}: {:.4f} m and {:.3f} degrees\n", by, slip.distance, slip.degrees);
  CHECK(slip.is_within(distance, degrees));
}

TEST_CASE("A later visit finds the room by its stored anchor, in each family of anchors") {
  const std::string scene = GENERATE("ext", "msft", "meta-boxes");
  const FirstVisit first(scene);
  REQUIRE(formats::read_case(first.saved).landmarks.size() == 1);
  Simulator second(
      {.scene = scene, .arguments = {first.saved}, .variables = {first.store(), elsewhere}});
  second.expect("found by its anchor");
  second.send({"drift -0.2 0.1 0 -3 5"});
  check_in_place(second, scene + " anchor");
  CHECK(leave_placed(second) == "anchor");
  CHECK(formats::read_case(second.out("case.toml")).landmarks.size() == 1);
}

TEST_CASE("Another headset that sees the marker sees the same air, unless that was moved") {
  const FirstVisit first("ext", true);
  const auto landmarks = formats::read_case(first.saved).landmarks;
  REQUIRE(landmarks.size() == 2);  // The anchor, and not the stranger's code.
  CHECK(landmarks[1].marker == "airlens:lab");
  CHECK(norm(landmarks[1].at - Vec3{0.4, 2, 1.5}) < 0.002);
  CHECK(norm(landmarks[1].facing - Vec3{0, -1, 0}) < 0.002);

  Simulator other({.scene = "meta", .arguments = {first.saved}, .variables = {elsewhere}});
  other.expect("fits in more than one way");
  other.send({on_front_wall});
  other.expect("found by its marker");
  check_in_place(other, "marker");
  CHECK(leave_placed(other) == "marker");

  // On a side wall it would lay the room across the real one.
  Simulator misled({.scene = "ext", .arguments = {first.saved}, .variables = {elsewhere}});
  misled.send({"marker airlens:lab 2.5 0.3 1.5 facing -1 0 0", "head 0 0 1.6 at 1 0 1.6"});
  misled.expect("shape does not agree");
  CHECK(leave_placed(misled) == "nothing");
}

TEST_CASE("A room that fits in two ways makes the app ask, and one of them is right") {
  const FirstVisit first("meta");
  Simulator second({.scene = "meta", .arguments = {first.saved}, .variables = {elsewhere}});
  second.expect("fits in more than one way. This is fit 1 of 2.");
  second.tap(ui::Page::aligning, "room fits");
  second.expect("The room stays here");
  const Slip one = slip_of(gaze_in(save(second)));
  CHECK(leave_placed(second) == "user");

  Simulator third({.scene = "meta", .arguments = {first.saved}, .variables = {elsewhere}});
  third.expect("This is fit 1 of 2.");
  third.tap(ui::Page::aligning, "next fit");
  third.expect("This is fit 2 of 2.");
  third.tap(ui::Page::aligning, "room fits");
  third.expect("The room stays here");
  const Slip two = slip_of(gaze_in(save(third)));
  leave_placed(third);
  CHECK(one.is_within(0.03, 1) != two.is_within(0.03, 1));
  CHECK(std::max(one.degrees, two.degrees) == within(180, 1));
}

TEST_CASE("With no stage the panel is drawn, and a marked room stays when the stage is found") {
  Simulator simulator({.scene = "ext", .faults = "no-stage,no-scene"});
  simulator.tap(Step{"mark corner", Vec3{-2, -1, 0}});
  for (const Vec3 corner : {Vec3{2, -1, 0}, Vec3{2, 1, 0}, Vec3{-2, 1, 0}}) simulator.tap(corner);
  simulator.tap(Step{"mark ceiling", Vec3{2, 0, 2.5}});
  simulator.expect("The room has 8 m");
  const geometry::Ray before = gaze_in(save(simulator));
  simulator.send({"recentre 1 2 40 no-pose stage", "find-stage", "wait 3"});
  const geometry::Ray after = gaze_in(save(simulator));
  CHECK(norm(after.at(5) - before.at(5)) < 0.01);
  CHECK(leave_placed(simulator) == "made here");
}

TEST_CASE("A headset with no anchors that loses its place finds the room by its shape, or asks") {
  Simulator simulator({.scene = "meta", .faults = "no-anchors"});
  simulator.tap(Step{"scan room"});
  simulator.expect("The room has");
  simulator.send({"recentre 0.5 0.3 20 no-pose"});
  simulator.expect("has lost its place");
  simulator.expect("This is fit 1 of 2.");
  simulator.tap(ui::Page::aligning, "align by corners");
  simulator.tap(Vec3{-2.5, -2, 0});
  simulator.tap(Vec3{2.5, -2, 0});
  simulator.expect("Nothing but your eye");
  simulator.tap(ui::Page::aligning, "room fits");
  simulator.expect("The room stays here");
  const Slip slip = slip_of(gaze_in(save(simulator)));
  CHECK(std::min(slip.degrees, 180 - slip.degrees) < 1);
  CHECK(leave_placed(simulator) == "user");
}

TEST_CASE("A printed marker reads as its name, and no two are the same") {
  const Scratch scratch;
  const Outcome made = airlens({"marker", "--out", scratch / "a.svg"});
  REQUIRE(made.status == 0);
  REQUIRE(Process({"rsvg-convert", "-w", "300", "-o", scratch / "a.png", scratch / "a.svg"})
              .finish()
              .status == 0);
  const std::string read =
      Process({"zbarimg", "--quiet", "--nodbus", "--raw", "--oneshot", scratch / "a.png"})
          .finish()
          .out;
  CHECK(read.starts_with(session::marker_prefix));
  CHECK_THAT(made.out, mentions(read + ", in"));
  CHECK_THAT(airlens({"marker", "--out", scratch / "b.svg"}).out,
             mentions("Marker") && !mentions(read));
  CHECK_THAT(airlens({"marker", "--out", scratch / "a.svg"}).err, mentions("there already"));
  CHECK(airlens({"marker", "--out", scratch / "a.pdf"}).status == 2);
}

}  // namespace
}  // namespace airlens::testing
