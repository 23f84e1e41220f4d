// The wind in a session: round a site, and through the windows of a room in one.
#include "app/session/wind_edits.hpp"
#include "fields/building.hpp"
#include "support/user.hpp"

namespace airlens::testing {
namespace {

/// From (0, 0) to (6, 6), and 6 m high.
void write_block(const Scratch& scratch) {
  scratch.write("block.obj",
                "v 0 0 0\nv 6 0 0\nv 6 6 0\nv 0 6 0\nv 0 0 6\nv 6 0 6\nv 6 6 6\nv 0 6 6\n"
                "f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n");
}

session::Snapshot open_text(User& user, const Scratch& scratch, const std::string& text) {
  user.session.submit(session::Open{scratch.write("case.toml", "format = 1\n" + text)});
  return user.settled();
}

TEST_CASE("A site is solved in the app, and its wind turns as one step to undo") {
  const Scratch scratch;
  write_block(scratch);
  User user(scratch / "");
  const session::Snapshot first = open_text(user, scratch, R"(
room = {buildings = "block.obj", up = "z"}
wind = {velocity = [5, 0]}
mesh = {size = 12}
source = [{at = [8, 3, 1], rate = "1 L/s", spread = 1}]
transport = {stationary = true}
probe = [{name = "lee", at = [60, 3, 2]}]
)");
  INFO(first.message << first.failure);
  REQUIRE(first.result->gas);
  CHECK_THAT(user.say("start live simulation").message, mentions("no live simulation"));

  // The probe is 57 m downwind, and the box reaches about 34 m to each side.
  const auto once = user.say("turn wind left");
  const auto twice = user.say("turn wind left");
  CHECK_THAT(twice.message, mentions("leave something out"));
  CHECK(twice.document == once.document);
  REQUIRE(once.result->gas);
  const Vec3 aloft = once.result->domain().locate({3, 3, 30}).sample(once.result->air->velocities);
  CHECK(std::abs(std::atan2(aloft.y, aloft.x) / base::degree - 30) < 1);
  CHECK(user.say("undo").document == first.document);

  // In a headset it goes to the table unasked.
  CHECK_FALSE(session::is_on_table(first.display, *first.document));
  user.session.submit(session::Tracking{});
  const auto small = user.settled();
  CHECK(session::is_on_table(small.display, *small.document));
  CHECK(small.display.miniature.value().z == session::table_top);
  CHECK_THAT(user.say("add leak").message, mentions("hide miniature"));
}

TEST_CASE("The wind comes in by the windows of a room in a site, and is solved once for them") {
  const Scratch scratch;
  write_block(scratch);
  User user(scratch / "");
  const session::Snapshot shut = open_text(user, scratch, R"(
room = {box = [5.6, 5.6, 2.6]}
outside = {buildings = "block.obj", up = "z", at = [0.2, 0.2, 0], margins = [2, 4, 2, 2]}
wind = {velocity = [5, 0]}
flow = {model = "network"}
door = [{name = "front", at = [0, 2, 1.6], size = [0.5, 0.5], open = false},
        {name = "back", at = [5.6, 2, 1.6], size = [0.5, 0.5]}]
)");
  INFO(shut.message << shut.failure);
  REQUIRE(shut.result->outdoors);
  CHECK(shut.document->site->room.contains(shut.display.miniature.value()));
  CHECK(shut.result->building->outdoor_air[0] < 1e-6);

  const auto open = user.say("open or shut", {0, 2, 1.6});
  CHECK(open.result->outdoors == shut.result->outdoors);
  // By the orifice equation, a difference of 0.4 to 1.4 in cp drives so many m3/s through the two.
  const fields::LinkFlow front = open.result->building->spells.back().links[0];
  CHECK((front.backward > 0.33 && front.backward < 0.63 && front.forward == 0));
  CHECK_THAT(user.say("start live simulation").message, mentions("no live simulation"));

  const auto turned = user.say("turn wind right");
  REQUIRE(turned.result->outdoors);
  CHECK(std::abs(turned.result->outdoors->site->wind->velocity.y + 2.5) < 1e-9);
}

TEST_CASE("With no buildings the wind turns under [outside], and still air is refused") {
  const Scratch scratch;
  User user(scratch / "");
  const std::string room = "room = {box = [5, 4, 2.6]}\nflow = {model = \"network\"}\n";
  open_text(user, scratch, room);
  CHECK_THAT(user.say("turn wind left").message, mentions("There is no wind"));
  open_text(user, scratch, room + "outside = {wind = 3, direction = [1, 0, 0]}\n");
  for (int k = 0; k < 3; ++k) user.say("turn wind right");
  const Vec3 way = user.settled().document->study.outside.value().direction.value();
  CHECK((way.x == 0 && std::abs(way.y + 1) < 1e-9));
}

}  // namespace
}  // namespace airlens::testing
