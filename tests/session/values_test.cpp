// Items, their cards, and what can be done to them.
#include "app/session/things.hpp"
#include "app/session/tools.hpp"
#include "base/random.hpp"
#include "capture/scan/formats.hpp"
#include "model/checks.hpp"
#include "model/people.hpp"
#include "support/rooms.hpp"
#include "support/user.hpp"

namespace airlens::testing {
namespace {

using session::Item;

/// With nothing solved, so that edits are quick.
class Fitter : public User {
 public:
  explicit Fitter(const Scratch& scratch) : User(scratch / "") {
    say("scan room");
    set("mesh size", "0.6");
  }

  session::Snapshot submit(session::Action action) {
    session.submit(std::move(action));
    return settled();
  }

  session::Snapshot set(std::string words, std::string typed) {
    return submit(session::SetValue{std::move(words), std::move(typed)});
  }

  model::Case study() const { return settled().document->study; }
  std::string shown(std::string_view label) const {
    return settled().display.card->find(label)->value;
  }

  void add_everything() {
    double y = 0.6;
    for (const session::CommandInfo& command : session::all_commands()) {
      if (!command.is_done_by(session::add_item)) continue;
      const session::Snapshot now =
          say(command.phrase, {command.argument % 2 == 0 ? 0.0 : 5.0, y, 1.4});
      y = y > 3 ? 0.6 : y + 0.45;
      INFO(command.phrase << ": " << now.message);
      REQUIRE(now.refusals == 0);
    }
  }
};

TEST_CASE(
    "Every tool's item has a card whose values can be typed back unchanged, and survives a save") {
  const Scratch scratch;
  Fitter user(scratch);
  user.add_everything();
  const session::Snapshot full = user.settled();
  for (const session::Thing& thing : *full.document->things) {
    const auto card = user.submit(session::Select{thing.item}).display.card;
    for (const session::Field& field : card->fields) {
      if (field.value.empty()) continue;
      const session::Snapshot now = user.set(field.label, field.value);
      INFO(thing.name << ", " << field.label << " = " << field.value << ": " << now.message);
      REQUIRE(now.refusals == 0);
      CHECK(user.shown(field.label) == field.value);
    }
  }
  user.say("save");
  const session::Document saved = session::open_case(scratch / "saved-1.toml", {});
  CHECK(std::ranges::equal(*saved.things, *user.settled().document->things,
                           [](const auto& a, const auto& b) {
                             return a.name == b.name && a.detail == b.detail && a.at == b.at;
                           }));
}

TEST_CASE("Every item can be copied, named and deleted, and leaves the others as they were") {
  const Scratch scratch;
  Fitter user(scratch);
  user.add_everything();
  const session::Snapshot full = user.settled();
  for (const session::Thing& thing : *full.document->things) {
    if (!thing.at || thing.item.kind == Item::Kind::wall) continue;
    CAPTURE(thing.name);
    user.submit(session::Select{thing.item});
    const session::Snapshot copied = user.say("make a copy");
    INFO(copied.message);
    REQUIRE(copied.document->things->size() == full.document->things->size() + 1);
    CHECK(session::thing_of(*copied.document, *copied.display.selected).at != thing.at);
    CHECK(user.set("name", "Bob's \"x\" = [1] # \\").display.card->title ==
          "Bob's \"x\" = [1] # \\");
    CHECK(user.say("delete selection").document->study == full.document->study);
  }
}

TEST_CASE("A value is read as people type it, in the card's unit if it has none") {
  const Scratch scratch;
  Fitter user(scratch);
  user.say("add supply");
  for (const char* typed :
       {"360", "360 m\u00B3/h", " 100 l/s ", "0,1 m3/s", "\"6 m3/min\"", "3.6e2"})
    CHECK(*user.set("FLOW", typed).document->study.vents[0].flow == near(0.1, 1e-12));
  user.set("size", "60 cm x 0.3");
  CHECK(user.study().vents[0].size == Vec2{0.6, 0.3});
  user.set("height", "20 cm");
  CHECK(user.shown("size") == "0.6, 0.2");
  user.set("flow", "50; 400 at 10 min");
  CHECK(user.study().vents[0].schedules[0].at(601) == near(400 / base::hour, 1e-12));
  user.set("temperature", "-5");
  CHECK(*user.study().vents[0].temperature == near(268.15, 1e-12));
  CHECK(!user.set("temperature", "default").document->study.vents[0].temperature);
  CHECK(user.settled().refusals == 0);
}

TEST_CASE("A bad value is refused with its cause, and changes nothing") {
  const Scratch scratch;
  Fitter user(scratch);
  user.say("add supply", {0, 2, 2});
  user.say("add supply", {0, 2.6, 2});
  const model::Case before = user.study();
  for (const auto& [words, typed, cause] :
       std::vector<std::array<std::string, 3>>{{"flow", "5 kW", "wrong unit"},
                                               {"flow", "-3", "negative"},
                                               {"flow", "1,200", "comma"},
                                               {"flow", "nan", "number"},
                                               {"flow", "1\"\n[[vent]]\nkind = \"inflow", "unit"},
                                               {"size", "1]\n[[vent]]\nat = [1", ""},
                                               {"width", "3", "vent there already"},
                                               {"kind", "sideways", "inflow, outflow or opening"},
                                               {"at", "default", "no default"},
                                               {"colour", "red", "Supply 2 has no"},
                                               {"use", "bakery", "classroom"},
                                               {"name", std::string(201, 'x'), "200 bytes"},
                                               {"name", std::string(5000, 'x'), "2000 bytes"}}) {
    CAPTURE(words, typed);
    const session::Snapshot now = user.set(words, typed);
    CHECK(now.refused);
    CHECK_THAT(now.message, mentions(cause));
    CHECK(now.document->study == before);
  }
}

TEST_CASE("A key takes the place of those that it excludes, and says what it brings along") {
  const Scratch scratch;
  Fitter user(scratch);
  user.say("add leak");
  user.set("gas", "hydrogen");
  CHECK_THAT(user.set("hole", "1").message, mentions("pressure too, which starts at 1 bar"));
  user.set("pressure", "10");
  CHECK(user.study().sources[0].hole == model::Hole{0.001, 1e6});
  user.say("aim here", {4, 0, 1.6});
  CHECK(user.study().sources[0].direction->y < -0.5);
  user.set("rate", "0.2 g/s");
  const double of_hydrogen = user.study().sources[0].rate;
  CHECK(!user.study().sources[0].hole);
  CHECK(user.set("gas", "methane").document->study.sources[0].rate ==
        near(of_hydrogen / 7.96, 0.002));
  CHECK(user.settled().refusals == 0);
}

TEST_CASE("A group stays one item, within the room, and its age sets what it gives off") {
  const Scratch scratch;
  Fitter user(scratch);
  user.say("add people", {4.8, 3.8, 0});
  user.set("count", "25");
  user.set("age", "8");
  const session::Snapshot now = user.set("activity", "walking");
  const model::Case& study = now.document->study;
  REQUIRE(study.occupants.size() == 25);
  CHECK(model::parties_of(study).size() == 1);
  CHECK(study.occupants[24].rate == model::person_of(8, 3).rate);
  for (const model::Occupant& one : study.occupants)
    CHECK(now.document->site->room.contains(one.at));
  CHECK(formats::parse_case(formats::format_case(study, ""), "").occupants == study.occupants);
  CHECK(user.set("count", "1").document->study.occupants.size() == 1);
  CHECK(user.set("count", "2.5").refused);
}

TEST_CASE("A control follows its detector's name, and goes with it") {
  const Scratch scratch;
  Fitter user(scratch);
  user.say("add supply");
  user.say("add detector", {0, 2, 2});
  user.say("add control");
  user.submit(session::Select{{}, "detector 1"});
  CHECK(user.set("name", "H2").document->study.controls.at(0).probe == "H2");
  CHECK(user.say("delete selection").document->study.controls.empty());
}

TEST_CASE("Once simulated, whatever is added is solved for too") {
  const Scratch scratch;
  Fitter user(scratch);
  CHECK_THAT(user.say("simulate").message, mentions("add supply"));
  user.say("add supply", {0, 2, 2});
  CHECK_THAT(user.say("simulate").message, mentions("add extract"));
  user.say("add extract");
  CHECK(user.say("simulate").result->air->model == model::FlowModel::navier_stokes);
  user.say("add leak", {2, 3, 0});
  user.set("rate", "200");
  const session::Snapshot poisoned = user.set("gas", "CO");
  CHECK(poisoned.result->gas->stationary);
  CHECK(poisoned.assessment->verdicts[0].state == verdict::State::fail);
  CHECK(user.set("duration", "1").result->gas->readings.back().time == 60);
  CHECK(user.set("duration", "default").result->gas->stationary);
}

TEST_CASE("Before stays as it was, and is flipped to with nothing solved") {
  const Scratch scratch;
  User user(scratch / "");
  CHECK(user.say("show before").refused);
  const session::Snapshot first = user.open(scratch, ventilated_box());
  user.say("keep variant");
  const session::Snapshot second = user.say("more flow");
  const session::Snapshot before = user.say("show before");
  CHECK((before.result == first.result && before.document == first.document));
  CHECK(before.other->result == second.result);
  CHECK_THAT(user.say("more flow").message, mentions("show after"));
  CHECK(user.say("show after").result == second.result);
}

TEST_CASE("Saves have names, lose nothing, and keep the view") {
  const Scratch scratch;
  Fitter user(scratch);
  user.say("add supply");
  user.say("hide labels");
  const geometry::Ray gaze = towards({4, 1, 1});
  user.submit(session::SaveNamed{"Salle d'\u00E9t\u00E9", gaze});
  user.say("add extract", {0, 2, 2});
  user.say("show labels");
  CHECK(user.submit(session::SaveNamed{"Salle d'\u00E9t\u00E9"}).holdings.saves->size() == 2);
  for (const char* name : {"../up", "a\\b", "c:d"})
    CHECK(user.submit(session::SaveNamed{name}).refused);

  const session::Snapshot opened = user.submit(session::OpenNamed{"salle d'\u00E9t\u00E9"});
  CHECK(opened.document->study.vents.size() == 1);
  CHECK(!opened.display.shows(session::Part::labels));
  CHECK(norm(opened.display.viewpoint->at(1) - gaze.at(1)) < 1e-9);
  scratch.write("saved-Salle d'\u00E9t\u00E9.view", "from = [1, 2");
  CHECK_THAT(user.submit(session::OpenNamed{"salle d'\u00E9t\u00E9"}).message,
             mentions("but not its view"));
}

TEST_CASE("Corners that are marked in a scan keep its furniture, also in the saved case") {
  const Scratch scratch;
  User user(scratch / "");
  const scan::Scan furnished =
      scan::simulate_scan({.outline = scan::rectangle({2.5, 2}, {5, 4}),
                           .height = 2.6,
                           .blocks = {{scan::rectangle({1.2, 3}, {1, 0.6}), 0, 1.8}}},
                          {.resolution = 0.1, .noise = 0});
  scratch.write("room.ply", scan::format_ply(furnished, ""));
  user.session.submit(session::Open{
      scratch.write("case.toml", "mesh.size = 0.6\n[room]\nscan = 'room.ply'\nup = 'z'\n")});
  for (const Vec3 corner : {Vec3{0, 0, 0}, {3.5, 0, 0}, {3.5, 4, 0}, {0, 4, 0}})
    user.say("mark corner", corner);
  const room::Room room = user.say("mark ceiling", {3.5, 2, 2.6}).document->site->room;
  CHECK(room.floor_area() == near(14, 0.01));
  CHECK(room.volume() - room.air_volume() == near(1.08, 0.25));
  user.say("save");
  CHECK(session::open_case(scratch / "saved-1.toml", {}).site->room.air_volume() ==
        room.air_volume());
}

TEST_CASE("No run of values and commands leaves a case that cannot be saved and opened") {
  const Scratch scratch;
  Fitter user(scratch);
  user.add_everything();
  base::Random random(5);
  const auto any = [&](const auto& all) -> const auto& { return all[random.below(all.size())]; };
  const std::vector<std::string> values{"0",         "1",         "2.5", "-1",      "30",
                                        "1e9",       "yes",       "no",  "default", "1, 1",
                                        "1, 2, 0.5", "1; 2 at 5", "x"};
  int accepted = 0;
  for (int step = 0; step < 600; ++step) {
    const Item item = random.below(3) > 0
                          ? any(*user.settled().document->things).item
                          : Item{Item::Kind(static_cast<int>(Item::Kind::transport) +
                                            static_cast<int>(random.below(9)))};
    const auto card = user.submit(session::Select{item}).display.card;
    const session::Field& field = any(card->fields);
    if (item.kind == Item::Kind::mesh) continue;  // A fine one is slow.
    const std::string typed = field.form.choices.empty() ? any(values) : any(field.form.choices);
    const session::Snapshot now = user.set(field.label, typed);
    if (now.refused) continue;
    ++accepted;
    INFO(card->title << ", " << field.label << " = " << typed);
    REQUIRE(refusal([&] { model::check_case(formats::read_case(scratch / "autosave.toml")); }) ==
            "(nothing was refused)");
  }
  CHECK(accepted > 100);
}

}  // namespace
}  // namespace airlens::testing
