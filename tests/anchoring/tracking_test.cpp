// In each frame, through all that a runtime may do to its spaces.
#include <sstream>

#include "anchoring/slip.hpp"

namespace airlens::testing {
namespace {

class Watched {
 public:
  explicit Watched(const std::string& scene, const std::string& faults = "")
      : simulator_({.scene = scene, .faults = faults, .program = "bin/airlens_gaze_printer"}) {
    during({"wait 25"});  // For the first anchor.
  }

  struct Frames {
    Slip worst;              ///< of those in the first epoch
    std::size_t steady = 0;  ///< in it
    std::size_t broken = 0;  ///< in another, where the app hides the room
    bool ends_steady = false;
  };

  Frames during(const Words& lines) {
    simulator_.send(lines);
    simulator_.send({"wait 4"});
    const std::string all = simulator_.process().output();
    std::istringstream text(all.substr(read_, all.rfind('\n') + 1 - read_));
    read_ = all.rfind('\n') + 1;
    Frames frames;
    geometry::Ray gaze;
    auto& [from, way] = gaze;
    for (unsigned epoch = 0;
         text >> epoch >> from.x >> from.y >> from.z >> way.x >> way.y >> way.z;) {
      frames.ends_steady = epoch == 0;
      ++(epoch == 0 ? frames.steady : frames.broken);
      if (epoch == 0) frames.worst.include(slip_of(gaze, truth_));
      last_ = gaze;
    }
    return frames;
  }

  /// Every frame is drawn, and in its place.
  void check_steady(const Words& lines) {
    INFO(lines[0]);
    const Frames frames = during(lines);
    CHECK(frames.steady >= 3);
    CHECK(frames.broken == 0);
    worst_.include(frames.worst);
    CHECK(frames.worst.is_within(0.01, 0.5));
  }

  void take_as_true() {
    using geometry::Motion;
    truth_ = Motion::heading(last_.origin, last_.direction) *
             Motion::heading(demonstration_eye, {0, 1, 0}).inverse();
  }

  void finish(std::string_view name) {
    simulator_.send({"exit"});
    CHECK(simulator_.finish().status == 0);
    fmt::print("{}: at worst {:.1e} m and {:.1e} degrees\n", name, worst_.distance, worst_.degrees);
  }

 private:
  Simulator simulator_;
  std::size_t read_ = 0;
  geometry::Motion truth_;
  geometry::Ray last_;
  Slip worst_;
};

TEST_CASE("Anchors hold the holograms through drift and each change of space") {
  const auto [scene, faults] = GENERATE(
      table<std::string, std::string>({{"ext", ""}, {"msft", "unbounded"}, {"meta-boxes", ""}}));
  INFO(scene);
  Watched watched(scene, faults);
  // Without a stage the first origin is the runtime's own, which is where the head began.
  if (!faults.empty()) watched.take_as_true();
  watched.check_steady({"drift 0.3 -0.2 0.05 4 15"});
  watched.check_steady({"recentre 0.7 -0.4 50"});
  watched.check_steady({"recentre -1 2 200 no-pose"});
  watched.check_steady({"recentre 3 1 -70 no-pose stage", "recentre 1 1 10 no-pose local"});
  watched.check_steady(
      {"lose-stage", "drift -0.1 0.1 0 -2 6", "recentre 2 0 33 no-pose", "find-stage"});
  watched.check_steady({"lose-tracking 8", "recentre -2 -2 120 no-pose", "wait 8"});

  const Watched::Frames blind =
      watched.during({"lose-anchors 14", "recentre 4 0 90 no-pose", "wait 16"});
  CHECK(blind.broken >= 5);
  CHECK(blind.ends_steady);
  CHECK(blind.worst.is_within(0.01, 0.5));

  watched.check_steady({"recentre 1 -3 15 no-pose sudden"});
  watched.check_steady({"guess 3"});
  CHECK(!watched.during({"guess 40", "wait 16"}).ends_steady);
  CHECK(watched.during({"guess 0"}).ends_steady);

  // A walk leaves further anchors behind, in a frame that has drifted meanwhile.
  watched.during({"head 4 0 1.6 at 4 1 1.6", "drift 0.1 0 0 1 10", "head 8 1 1.6 at 8 2 1.6",
                  "drift 0 0.1 0 1 10", "head 0 0 1.6 at 0 1 1.6"});
  watched.check_steady({"drift 0.1 0.1 0 1 5"});
  watched.finish(scene);
}

TEST_CASE("Without anchors one space stands in for another, and a break is never hidden") {
  const auto [scene, faults] =
      GENERATE(table<std::string, std::string>({{"", ""}, {"ext", "no-anchors"}}));
  Watched watched(scene, faults);
  watched.check_steady({"recentre 0.7 -0.4 50"});
  watched.check_steady(
      {"recentre 3 1 -70 no-pose stage", "wait 2", "recentre 1 1 10 no-pose local"});
  watched.check_steady(
      {"lose-stage", "recentre 2 0 33 local", "recentre -1 0 77 no-pose stage", "find-stage"});
  // This shows that the test can fail: nothing but an anchor knows of drift.
  CHECK(watched.during({"drift 0.3 0 0 0 5"}).worst.distance == near(0.3, 0.01));
  CHECK(!watched
             .during({scene.empty() ? "recentre -1 2 200 no-pose"
                                    : "recentre -1 2 200 no-pose sudden stage"})
             .ends_steady);
  watched.finish("no anchors");
}

}  // namespace
}  // namespace airlens::testing
