// The session's part in finding a room, with the headset's reports made up.
#include "base/units.hpp"
#include "support/user.hpp"

namespace airlens::testing {
namespace {

using base::degree;
using geometry::Motion;
using session::Standing;

/// From the tracking frame to the room's.
const Motion truth{2, {1, -3, 0.2}};
const Motion turned = Motion::joining(180 * degree, {2.5, 2, 0}, {2.5, 2, 0}) * truth;

const model::Landmark front{"airlens:front", "", {1, 4, 1.5}, {0, -1, 0}};
const model::Landmark back{"airlens:back", "", {4, 0, 1.5}, {0, 1, 0}};
const model::Landmark anchor{"", "ab12", {-0.5, 2, 1.2}, {1, 0, 0}};

/// With a case of a 5 x 4 m room open in a headset.
class Visitor : public User {
 public:
  explicit Visitor(const Scratch& scratch, std::vector<model::Landmark> landmarks = {})
      : User(scratch / "") {
    track(0);
    model::Case study{.room = model::BoxRoom{{5, 4, 2.6}}, .mesh_size = 1.5};
    study.landmarks = std::move(landmarks);
    open(scratch, study);
  }

  session::Snapshot submit(session::Action action) {
    session.submit(std::move(action));
    return settled();
  }

  session::Snapshot track(unsigned epoch) {
    return submit(session::Tracking{epoch, Motion{}, true, true});
  }

  /// `error` is in the landmark's own frame.
  session::Snapshot see(const model::Landmark& one, const Motion& error = {}) {
    return submit(
        session::LandmarkSeen{one.marker + one.anchor, one.anchor.empty(),
                              truth.inverse() * Motion::heading(one.at, one.facing) * error});
  }

  session::Snapshot match(std::vector<Motion> fits) {
    const session::Snapshot now = settled();
    return submit(
        session::Matched{now.document->place, now.display.tracking->epoch, std::move(fits)});
  }

  session::Whereabouts where() const { return *settled().document->place->get(); }
  Motion frame() const { return where().frame_in_use(*settled().display.tracking); }

  /// The worst over the room's corners, m.
  double slip() const {
    double worst = 0;
    for (const Vec3 corner : {Vec3{0, 0, 0}, Vec3{5, 0, 0}, Vec3{5, 4, 0}, Vec3{0, 4, 0}})
      worst = std::max(worst, norm(frame()(truth.inverse()(corner)) - corner));
    return worst;
  }

  /// Aims from the eye at a point of the real room.
  session::Snapshot tap_corner(Vec3 corner) {
    return submit(session::Command{session::find_command("align by corners"),
                                   (frame() * truth.inverse())(towards(corner))});
  }
};

TEST_CASE("A second marker takes out the error of the first one's heading") {
  const Scratch scratch;
  Visitor user(scratch, {front, back});
  CHECK(user.settled().standing() == Standing::unplaced);
  CHECK(user.see(front, {degree}).standing() == Standing::found);
  CHECK(user.slip() == near(std::hypot(4, 4) * degree, 0.01));
  user.see(back, {degree});
  CHECK(user.slip() < 0.001);
}

TEST_CASE("A marker that was moved makes the app ask, and is noted anew after the answer") {
  const Scratch scratch;
  Visitor user(scratch, {front, anchor});
  user.see(anchor);
  const session::Snapshot asked = user.see(front, {0, {0, 0.5, 0}});
  CHECK(asked.standing() == Standing::asked);
  CHECK_THAT(asked.message, mentions("may have been moved") && mentions("fit 1 of 2"));
  CHECK(user.slip() < 1e-9);
  user.say("next fit");
  CHECK(user.slip() == near(0.5, 1e-6));
  user.say("next fit");
  CHECK(user.see(front).standing() == Standing::asked);  // It may have a copy.
  user.see(front, {0, {0, 0.5, 0}});
  const session::Snapshot answered = user.say("room fits");
  CHECK(answered.standing() == Standing::found);
  CHECK_THAT(answered.message, mentions("airlens:front is noted at its new place"));
  CHECK(user.slip() < 1e-9);
  user.say("save");
  CHECK(norm(formats::read_case(scratch / "saved-1.toml").landmarks.at(1).at - Vec3{1.5, 4, 1.5}) <
        1e-6);
}

TEST_CASE("A marker in a room of another shape is not believed, and an anchor is") {
  const Scratch scratch;
  const bool by_marker = GENERATE(true, false);
  Visitor user(scratch, {front, anchor});
  user.see(by_marker ? front : anchor);
  CHECK(user.match({turned, truth}).standing() == Standing::found);
  CHECK(user.match({}).standing() == (by_marker ? Standing::asked : Standing::found));
}

TEST_CASE("A marker betters a match of scans, also after an anchor was noted from that") {
  const Scratch scratch;
  Visitor user(scratch, {front});
  CHECK_THAT(user.match({Motion{0, {0.02, 0, 0}} * truth}).message, mentions("by its shape"));
  user.see(anchor);
  CHECK(user.where().landmarks.size() == 1);  // It may be a twin room.
  user.say("room fits");
  CHECK(user.where().landmarks.size() == 2);
  CHECK(user.slip() == near(0.02, 1e-6));
  user.see(front);
  CHECK(user.slip() < 1e-9);
}

TEST_CASE("An open question keeps its fits, until a landmark answers it") {
  const Scratch scratch;
  Visitor user(scratch, {anchor});
  CHECK(user.match({}).standing() == Standing::unplaced);
  CHECK(user.match({turned, truth}).standing() == Standing::asked);
  const Motion shown = user.frame();
  user.match({truth, turned});
  CHECK(user.frame() == shown);
  CHECK(user.see(anchor).standing() == Standing::found);
  CHECK(user.slip() < 1e-9);
}

TEST_CASE("While its place is lost nothing can be aimed at, and nothing unseen is accepted") {
  const Scratch scratch;
  Visitor user(scratch, {anchor});
  user.see(anchor);
  CHECK(user.track(1).standing() == Standing::lost);
  CHECK_THAT(user.say("add leak").message, mentions("lost its place"));
  CHECK(user.settled().document->study.sources.empty());
  CHECK(user.say("room fits").standing() == Standing::asked);
  CHECK(user.track(0).standing() == Standing::found);
  CHECK(user.slip() < 1e-9);
}

TEST_CASE("Two corners of the floor lay the room in each way that they can") {
  const Scratch scratch;
  Visitor user(scratch);
  user.submit(
      session::Tracking{0, truth.inverse() * Motion{1, {3, 3, 0}}});  // Its origin is on the floor.
  user.tap_corner({0, 0, 0});
  CHECK_THAT(user.tap_corner({3, 0, 0}).message, mentions("No two corners") && mentions("3.00 m"));
  user.tap_corner({5, 0, 0});
  CHECK_THAT(user.tap_corner({5, 4, 0}).message, mentions("fit 1 of 2"));
  if (user.slip() > 1) user.say("next fit");
  user.say("next fit");
  CHECK(user.say("room fits").standing() == Standing::found);
  CHECK(user.slip() > 1);

  user.tap_corner({0, 0, 0});  // A wrong answer can be put right.
  CHECK(user.tap_corner({5, 0, 0}).standing() == Standing::asked);
  user.say("next fit");
  CHECK(user.say("room fits").standing() == Standing::found);
  CHECK(user.slip() < 1e-9);
}

TEST_CASE("An outline that fits is asked about, and another case with that outline is not found") {
  const Scratch scratch;
  Visitor user(scratch);
  CHECK(user.submit(session::Matched{user.settled().document->place, 0, {{truth}}, "", true})
            .standing() == Standing::asked);
  user.say("room fits");
  user.say("save");
  CHECK(user.say("load").standing() == Standing::found);
  CHECK(user.submit(session::Open{scratch / "opened.toml"}).standing() == Standing::unplaced);
  CHECK(user.say("undo").standing() == Standing::found);
  CHECK(user.slip() < 1e-9);
}

TEST_CASE("Nothing is noted from a marker until the room's shape has borne it out") {
  const Scratch scratch;
  Visitor user(scratch);
  user.submit(session::Tracking{0, truth.inverse(), true, true});
  user.say("scan room");
  user.see(front);
  user.say("save");
  Visitor later(scratch);
  later.submit(session::Open{scratch / "saved-1.toml"});
  CHECK(later.see(front).standing() == Standing::found);
  later.see(anchor);
  CHECK(later.where().landmarks.size() == 1);
  CHECK(later.where().awaits_shape());
  later.match({later.frame()});
  CHECK_FALSE(later.where().awaits_shape());
  CHECK(later.where().landmarks.size() == 2);
}

TEST_CASE("Only codes of Airlens' own are noted, near the room, and undo keeps them") {
  const Scratch scratch;
  Visitor user(scratch);
  user.say("room fits");
  user.say("locate room");
  CHECK(user.match({truth}).standing() == Standing::asked);
  user.say("next fit");
  user.say("room fits");
  user.say("add leak");
  for (const std::string& text :
       {std::string("WIFI:S:guest;P:secret;;"), std::string("airlens:\xFF\n"),
        "airlens:" + std::string(200, 'x')})
    user.see({text, "", {1, 4, 1}, {0, -1, 0}});
  user.see({"airlens:next door", "", {9, 4, 1}, {0, -1, 0}});
  user.see(back);
  user.say("undo");
  const auto landmarks = formats::read_case(scratch / "autosave.toml").landmarks;
  REQUIRE(landmarks.size() == 1);
  CHECK(norm(landmarks[0].at - back.at) < 1e-9);
  CHECK(user.say("load").standing() == Standing::found);
}

TEST_CASE("Without a headset there is nothing to align, and a case keeps its landmarks") {
  const Scratch scratch;
  User user(scratch / "");
  model::Case study{.room = model::BoxRoom{{5, 4, 2.6}}, .mesh_size = 1.5};
  study.landmarks = {front, anchor};
  CHECK(user.open(scratch, study).standing() == Standing::untracked);
  CHECK_THAT(user.say("locate room").message, mentions("Only in a headset"));
  user.say("save");
  CHECK(formats::read_case(scratch / "saved-1.toml").landmarks == study.landmarks);

  const auto refused = [&](std::vector<model::Landmark> landmarks) {
    study.landmarks = std::move(landmarks);
    return user.open(scratch, study).message;
  };
  CHECK_THAT(refused({front, front}), mentions("given twice"));
  CHECK_THAT(refused({{"a", "b", {}, {1, 0, 0}}}), mentions("only one"));
  CHECK_THAT(refused({{"a", "", {}, {0, 0, 1}}}), mentions("is upright"));
  CHECK_THAT(refused(std::vector(33, front)), mentions("the limit is 32"));
}

}  // namespace
}  // namespace airlens::testing
