#include "app/session/aiming.hpp"
#include "app/session/result_folder.hpp"
#include "app/session/ripples.hpp"
#include "base/random.hpp"
#include "base/units.hpp"
#include "formats/case_file.hpp"
#include "formats/result_file.hpp"
#include "model/building_checks.hpp"
#include "model/checks.hpp"
#include "support/user.hpp"

namespace airlens::testing {
namespace {

namespace fs = std::filesystem;
using session::Snapshot;

TEST_CASE("A command given too early says what is missing, and the next step leads to the gas") {
  const Scratch scratch;
  User user(scratch / "");
  const std::vector<std::string> steps{"scan room",   "generate mesh", "set inflow",
                                       "set outflow", "compute flow",  "create source"};
  for (const std::string& step : steps) {
    const Snapshot early = user.say("Solve Stationary problem");
    CHECK(early.refused);
    CHECK_THAT(early.message, mentions('"' + step + '"'));
    CHECK(session::next_step(early).phrase == step);
    CHECK(!user.say(step, step == "set inflow" ? Vec3{0, 1, 2} : Vec3{5, 2, 1.6}).refused);
  }
  CHECK_THAT(user.say("forwards in time").message, mentions("solve time-dependent problem"));
  const Snapshot solved = user.say("solve stationary problem");
  CHECK(norm(solved.document->study.sources[0].at - Vec3{3.5, 2, 1.6}) < 0.01);
  CHECK(*solved.result->gas->readings[0].exhaust == near(1620 * base::ppm, 1e-6));
  CHECK(*user.say("more flow").result->gas->readings[0].exhaust == near(1380 * base::ppm, 1e-6));
  CHECK(*user.say("choose methane").result->gas->readings[0].exhaust ==
        near(960 * base::ppm, 1e-6));
  user.session.submit(session::Command{session::find_command("set inflow"), std::nullopt});
  CHECK_THAT(user.settled().message, mentions("lost track"));
}

TEST_CASE("Delete, undo and redo take results with them, and a drag is one step") {
  const Scratch scratch;
  User user(scratch / "");
  user.prepare_gas();
  const Snapshot solved = user.say("solve stationary problem");
  CHECK(!user.say("delete", {5, 3, 0.6}).result->gas);
  CHECK(user.say("undo").result->gas->concentration == solved.result->gas->concentration);
  CHECK(user.say("redo").document->study.vents.size() == 1);
  user.say("undo");
  for (const double y : {1.2, 1.5, 2.5})
    user.session.submit(session::Drag{{}, towards({0, y, 2}), 0, y == 1.2});
  CHECK(user.settled().result->air->vents[0].patch.centre().y == within(2.5, 0.01));
  CHECK(user.say("undo").document->study == solved.document->study);
}

TEST_CASE("Marked corners make a room, in which Poisson's equation can be solved") {
  const Scratch scratch;
  User user(scratch / "", false);
  CHECK_THAT(user.say("scan room").message, mentions("mark corner"));
  for (const Vec2 corner : {Vec2{0, 0}, {5, 0}, {5, 3}, {3, 4}, {0, 4}})
    user.say("mark corner", at_height(corner, 0));
  const Snapshot marked = user.say("mark ceiling", {5, 2, 2.5});
  CHECK(marked.document->site->room.volume() == near(19 * 2.5, 1e-9));
  user.say("generate mesh");
  user.say("create source");
  CHECK_THAT(user.say("solve problem").message, mentions("set boundary value"));
  user.say("set boundary value", {0, 2, 1});
  const Snapshot solved = user.say("solve problem");
  CHECK(solved.result->mesh->locate({0, 2, 1}).sample(solved.result->poisson->values) ==
        within(0, 1e-12));
  CHECK(solved.result->mesh->locate({1, 2, 1}).sample(solved.result->poisson->values) ==
        near(0.1, 0.05));  // Flux over area.
}

TEST_CASE("What is saved solves to the same figures, and a later session gets the work back") {
  const Scratch scratch;
  Snapshot before;
  {
    User user(scratch / "");
    user.prepare_gas();
    user.say("solve time-dependent problem");
    CHECK(user.say("stop source").result->gas->released == near(0.015, 1e-9));
    user.say("save");
    const fields::Result saved = run::solve(formats::read_case(scratch / "saved-1.toml"));
    CHECK(saved.gas->concentration == user.settled().result->gas->concentration);
    before = user.say("probe here");
  }
  User later(scratch / "");
  CHECK_THAT(later.settled().message, mentions("Load"));
  later.say("scan room");  // New work must not write over the old.
  const Snapshot restored = later.say("load");
  CHECK(restored.document->study.probes == before.document->study.probes);
  CHECK(restored.result->gas->concentration == before.result->gas->concentration);
  later.say("undo");
  const User third(scratch / "");
  CHECK(formats::read_case(scratch / "recovered-1.toml").probes.size() == 1);
  CHECK(formats::read_case(scratch / "recovered-2.toml").probes.empty());
}

TEST_CASE("What the app starts with is not undone, and does not come before the user's save") {
  const Scratch scratch;
  const fs::path viewed = scratch.write("viewed.toml", formats::format_case(ventilated_box(), ""));
  scratch.write("saved-1.toml", "room.box = [2, 2, 2]");
  const auto newest = [&] { return session::Shelf(scratch / "").newest()->filename().string(); };
  for (const fs::path& file : {viewed, fs::path()}) {
    User user(scratch / "");
    user.session.submit(session::Start{file});
    const Snapshot undone = user.say("undo");
    CHECK(undone.document->site);
    CHECK(undone.refusals == 0);
    CHECK(newest() == "saved-1.toml");
  }
  User user(scratch / "");
  user.session.submit(session::Start{viewed});
  REQUIRE(user.say("probe here").refusals == 0);
  CHECK(newest() == "recovered-1.toml");
}

TEST_CASE("More flow changes the inflow that is looked at, and else all") {
  const Scratch scratch;
  User user(scratch / "");
  user.prepare_gas();
  user.say("set inflow", {0, 3, 2});
  const auto flows = [](const Snapshot& snapshot) {
    const auto& vents = snapshot.document->study.vents;
    return std::vector{*vents[0].flow * base::hour, *vents[2].flow * base::hour};
  };
  CHECK_THAT(flows(user.say("more flow", {0, 3, 2})), Catch::Approx(std::vector{150.0, 187.5}));
  CHECK_THAT(flows(user.say("less flow", {2, 2, 0})), Catch::Approx(std::vector{120.0, 150.0}));
}

TEST_CASE("With vents and no boundary value, the problem to solve is that of the gas") {
  const Scratch scratch;
  User user(scratch / "");
  user.prepare_gas();
  CHECK(*user.say("solve problem").result->gas->readings[0].exhaust ==
        near(1620 * base::ppm, 1e-6));
}

TEST_CASE("Saves of the same second keep their order, and an empty one hides none") {
  const Scratch scratch;
  const auto time = fs::last_write_time(scratch.write("saved-9.toml", "first"));
  const auto write = [&](std::string_view name, std::string_view text) {
    fs::last_write_time(scratch.write(name, text), time);
  };
  const auto newest = [&] { return session::Shelf(scratch / "").newest()->filename().string(); };
  write("saved-10.toml", "second");
  write("autosave.toml", "second");
  scratch.write("saved-11.toml", "");
  CHECK(newest() == "saved-10.toml");
  write("autosave.toml", "edited");
  CHECK(newest() == "recovered-1.toml");
  CHECK(contents(scratch / "recovered-1.toml") == "edited");
  CHECK(newest() == "recovered-1.toml");
}

TEST_CASE("A save mends a damaged copy of its scan") {
  const Scratch scratch;
  User user(scratch / "");
  const auto scan = user.say("scan room").document->scan;
  const fs::path copy = scratch.write(scan->file_name, std::string(scan->bytes.size(), '\0'));
  user.say("save");
  CHECK(session::is_true_copy(copy));
}

TEST_CASE("A stored result with a shapeless vent, or a scan from elsewhere, is refused") {
  const Scratch scratch;
  User user(scratch / "");
  user.prepare_gas();
  const Snapshot solved = user.settled();
  base::StagedFolder out(scratch / "");
  session::stage_result(*solved.result, {solved.document.get()}, out);
  out.commit();
  const fs::path path = scratch / session::result_file_name;
  CHECK_NOTHROW(session::check_result(path));
  const std::string sound = contents(path);
  const auto refused = [&](const auto& damage) {
    formats::ResultFile file = formats::parse_result_file(sound);
    damage(file);
    scratch.write(session::result_file_name, formats::format_result_file(file));
    return refusal([&] { session::check_result(path); });
  };
  CHECK_THAT(
      refused([](formats::ResultFile& file) { file.result.air.vents[0].patch.shape.clear(); }),
      mentions("damaged"));
  CHECK_THAT(refused([](formats::ResultFile& file) {
               file.solved_case.insert(file.solved_case.rfind("scan-"), "a/C:");
             }),
             mentions("damaged"));
}

TEST_CASE("Only the latest taps on the water are kept") {
  const Scratch scratch;
  User user(scratch / "");
  user.say("scan room");
  for (int tap = 0; tap < 1010; ++tap) user.start("start waves", {3, 2, 0});
  const auto ripples = user.settled().display.ripples;
  CHECK(ripples->taps.size() == 1000);
  CHECK(ripples->earlier_taps == 10);
}

TEST_CASE("Whatever asks for the gas brings it back from a further field") {
  const Scratch scratch;
  User user(scratch / "");
  user.open(scratch, ventilated_box());
  CHECK(user.say("change field").display.field_changes == 0);
  for (const char* phrase : {"refine flow", "solve time-dependent problem"}) user.start(phrase);
  for (const char* phrase : {"show spheres", "forwards in time"}) {
    CHECK(user.say("change field").display.field_changes == 1);
    CHECK(user.say(phrase).display.field_changes == 0);
  }
}

TEST_CASE("A source stops at the time that the commands before it have reached") {
  const Scratch scratch;
  User user(scratch / "");
  user.prepare_gas();
  for (const char* phrase :
       {"solve time-dependent problem", "plot time-dependent solution", "forwards in time"})
    user.start(phrase);
  CHECK(user.say("stop source").document->study.sources[0].stop == 40);
}

TEST_CASE("A newer edit cancels a long solve") {
  const Scratch scratch;
  model::Case endless = ventilated_box();
  endless.transport = {.duration = 9e5, .step = 1};
  User user(scratch / "");
  user.session.submit(
      session::Open{scratch.write("endless.toml", formats::format_case(endless, ""))});
  while (user.session.snapshot().stage != "gas") REQUIRE(user.session.snapshot().refusals == 0);
  CHECK(user.session.snapshot().result->air->supply > 0);  // The flow is shown meanwhile.
  const Snapshot after = user.say("solve stationary problem");
  CHECK(after.cancelled_solves == 1);
  CHECK(after.result->gas->stationary);
}

/// Many tools make a building of the room, which cannot be simulated live.
session::Action random_action(base::Random& random, bool with_tools) {
  const auto direction = [&] {
    return normalized(Vec3{random.normal(), random.normal(), random.normal()});
  };
  const geometry::Ray aim{eye + random.uniform(0, random.below(10) == 0 ? 8 : 1) * direction(),
                          direction()};
  const std::size_t kind = random.below(20);
  if (kind == 0) return session::ShowTime{random.uniform(-0.2, 1.2)};
  if (kind == 1) {
    return session::Drag{{static_cast<session::Item::Kind>(random.below(3)), random.below(3)},
                         aim,
                         random.uniform(0, 3),
                         random.below(2) == 0};
  }
  const auto commands = session::all_commands();
  const session::CommandInfo* command = &commands[random.below(kind < 14 ? 39 : commands.size())];
  if (!with_tools && command->phrase.starts_with("add ")) return random_action(random, with_tools);
  if (command->phrase == "load" && random.below(10) > 0)
    command = session::find_command("undo");  // It is slow.
  return session::Command{command, random.below(30) == 0 ? std::nullopt : std::optional(aim),
                          random.uniform(0, 600)};
}

/// Undo can lead back to before the coarse case, and so to a real flow on the default grid, which
/// is cancelled rather than waited for. So is a search for a better outflow.
void settle_cheaply(User& user) {
  user.start("dismiss suggestion");
  std::shared_ptr<const session::Document> undone;
  for (;;) {
    const Snapshot now = user.session.snapshot();
    const bool dear = now.document->is_refined() && !now.document->study.mesh_size;
    if (!dear && !now.busy) return;
    if (dear && std::exchange(undone, now.document) != now.document) user.start("undo");
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

TEST_CASE("Ten thousand random commands leave a session whole") {
  int with_results = 0;
  int while_live = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    INFO("seed " << seed);
    const Scratch scratch;
    base::Random random(seed);
    User user(scratch / "");
    model::Case start = ventilated_box();
    start.mesh_size = 0.9;
    start.transport = {.duration = 60, .step = 20};
    user.session.submit(
        session::Open{scratch.write("start.toml", formats::format_case(start, ""))});
    for (int count = 1; count <= 500; ++count) {
      user.session.submit(random_action(random, seed % 2 == 0));
      if (count % 50 != 0) {
        REQUIRE(user.session.snapshot().result);
        continue;
      }
      settle_cheaply(user);
      const Snapshot now = user.wait(0.5);
      const session::Document& document = *now.document;
      INFO(now.failure << "\n" << formats::format_case(document.study, ""));
      REQUIRE(now.result->site == document.site);
      if (!document.site) continue;
      model::check_case(document.wanted());
      model::check_placement(document.study, document.site->room);
      if (now.display.shows_before) continue;
      REQUIRE(formats::read_case(scratch / "autosave.toml").vents == document.study.vents);
      if (!now.result->mesh) continue;
      ++with_results;
      if (model::is_building(document.study)) continue;  // Its network sets the vents' flows.
      REQUIRE(now.result->solved.vents == document.wanted().vents);
      if (now.display.live.is_on()) {
        ++while_live;
        REQUIRE(now.result->solved.sources == document.study.sources);
        REQUIRE((now.live_time > 0 || !now.display.live.is_running()));
      } else {
        REQUIRE(now.result->solved.sources == document.wanted().sources);
        REQUIRE((now.result->gas != nullptr) == document.study.transport.has_value());
      }
      if (now.result->gas) REQUIRE(now.result->gas->balance_error < 1e-6);
    }
  }
  CHECK(with_results > 120);
  CHECK(while_live > 5);
}

}  // namespace
}  // namespace airlens::testing
