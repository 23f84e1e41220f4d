// The app with a server: it falls back, joins again, and shares a room.
#include <csignal>

#include "app/session/session.hpp"
#include "formats/case_file.hpp"
#include "server/rig.hpp"
#include "solvers/fv/grid_air.hpp"
#include "support/screen.hpp"

namespace airlens::testing {
namespace {

using session::Snapshot;

constexpr double leak_rate = 1e-4;  // m3/s

const std::string turbulent_case =
    fmt::format("{}rate = {}\n[flow]\nmodel = 'navier-stokes'\n", quick_case, leak_rate);

class App {
 public:
  explicit App(session::SessionOptions options, const std::string& text = turbulent_case)
      : session_(with_folder(std::move(options))) {
    if (!text.empty()) act(session::Open{scratch.write("case.toml", text)});
  }

  Snapshot act(session::Action action) {
    session_.submit(std::move(action));
    return until([](const Snapshot& now) { return !now.busy; }, 0);
  }

  void begin(std::string_view phrase, Vec3 target = {4, 1, 2}) {
    const Vec3 eye{1, 2, 1.6};
    session_.submit(
        session::Command{session::find_command(phrase), {{eye, normalized(target - eye)}}});
  }

  Snapshot say(std::string_view phrase) {
    begin(phrase);
    return until([](const Snapshot& now) { return !now.busy; }, 0);
  }

  /// Puts the clock forward.
  Snapshot wait(double seconds) {
    session_.tick(clock_ += seconds);
    return until([](const Snapshot& now) { return !now.busy; }, 0);
  }

  /// Meanwhile the clock goes on by so much at each glance.
  Snapshot until(const std::function<bool(const Snapshot&)>& holds, double tick = 0.02) {
    Snapshot now;
    const bool has_come = eventually([&] {
      if (tick > 0) session_.tick(clock_ += tick);
      session_.renew(now);
      return holds(now);
    });
    CAPTURE(now.message, now.failure, now.server.text, now.sharing.text, now.live_time);
    REQUIRE(has_come);
    return now;
  }

  Snapshot exact() { return session_.exact_snapshot(); }

  Scratch scratch;

 private:
  session::SessionOptions with_folder(session::SessionOptions options) const {
    options.folder = scratch / "";
    return options;
  }

  session::Session session_;
  double clock_ = 0;
};

bool is_from_server(const Snapshot& now) {
  return now.result->air && fv::received(*now.result->air) != nullptr;
}

bool is_solved_here(const Snapshot& now) { return now.result->air && !is_from_server(now); }

double gas_held(const Snapshot& now) {
  return now.result->domain().integral(now.result->gas->concentration);
}

TEST_CASE("The app's solves and live run on a server equal its own") {
  const TestServer server;
  App here({.patient = true});
  App there({.patient = true, .server = server.access()});
  const auto compare = [&](const auto& step) {
    const Snapshot own = step(here);
    const Snapshot sent = step(there);
    REQUIRE(is_from_server(sent));
    CHECK(sent.refusals == 0);
    CHECK(sent.live_time == own.live_time);
    CHECK(sent.result->gas->concentration == own.result->gas->concentration);
    CHECK(sent.result->gas->timeline.series == own.result->gas->timeline.series);
    CHECK(sent.result->warnings() == own.result->warnings());
    CHECK(sent.assessment->verdicts[0].why == own.assessment->verdicts[0].why);
  };
  compare([](App& app) { return app.wait(0); });
  compare([](App& app) { return app.say("set outflow"); });
  compare([](App& app) { return app.say("start live simulation"); });
  compare([](App& app) { return app.wait(3); });
  compare([](App& app) { return app.say("undo"); });
  compare([](App& app) { return app.wait(2); });
}

TEST_CASE("The app solves for itself while its server is gone, and loses no edit") {
  TestServer server;
  App app({.server = server.access()});
  REQUIRE(is_from_server(app.wait(0)));
  server.kill();
  const Snapshot alone = app.say("set outflow");
  CHECK(is_solved_here(alone));
  CHECK(alone.result->air->vents.size() == 3);
  CHECK(alone.server.is_trouble);
  CHECK_THAT(alone.server.text, mentions("Solving here") && mentions(server.url()));
  CHECK(formats::read_case(app.scratch / "autosave.toml").vents.size() == 3);
  server.start();
  app.until([](const Snapshot& now) { return !now.server.is_trouble; });
  CHECK(is_from_server(app.say("undo")));
}

TEST_CASE(
    "A live run comes back from the server and goes there again, with all that was released") {
  TestServer server;
  Link link(server.port());
  App app({.server = remote::Server({link.url(), server.token_file()})});
  app.say("start live simulation");
  Snapshot last = app.until([](const Snapshot& now) { return now.live_time > 1; });
  REQUIRE(is_from_server(last));
  const auto go_on_until = [&](bool (*has_moved)(const Snapshot&)) {
    const double begun = last.live_time;
    last = app.until([&](const Snapshot& now) {
      if (now.result == last.result) return false;
      REQUIRE(now.live_time >= std::exchange(last, now).live_time);
      REQUIRE(now.result->gas->released == near(leak_rate * now.live_time, 1e-9));
      REQUIRE(now.result->gas->balance_error < 1e-6);
      return has_moved(now) && now.live_time > begun + 1;
    });
    CHECK(last.result->gas->timeline.times.front() == 0);
    CHECK(gas_held(last) > 0.9 * last.result->gas->released);  // Little has reached the outflow.
    CHECK(gas_held(last) < 1.03 * last.result->gas->released);
    CHECK(last.server.is_trouble == is_solved_here(last));
  };
  link.state = Link::State::silent;
  go_on_until(is_solved_here);
  link.state = Link::State::whole;
  go_on_until(is_from_server);
  server.kill();
  go_on_until(is_solved_here);
  const double held_at = app.say("stop live simulation").live_time;
  server.start();
  CHECK(app.until(is_from_server).live_time >= held_at);
  CHECK(last.refusals == 0);
}

TEST_CASE("What is kept of a live run on a server is exact") {
  const TestServer server;
  App app({.server = server.access()});
  app.say("start live simulation");
  const Snapshot rounded = app.until([](const Snapshot& now) { return now.live_time > 0.5; });
  const auto surplus = [](const fields::Result& result) {
    return result.domain().integral(result.gas->concentration) / result.domain().volume() /
               result.gas->readings.back().mean -
           1;
  };
  CHECK(surplus(*rounded.result) > 1e-4);
  CHECK(surplus(*app.exact().result) == within(0, 1e-12));
  app.until([&](const Snapshot& now) { return surplus(*now.result) > 1e-4; });
  CHECK(surplus(*app.say("keep variant").other->result) == within(0, 1e-12));
}

TEST_CASE("A wrong token is said once, and the app solves for itself") {
  const TestServer server;
  const Scratch scratch;
  App app(
      {.server = remote::Server({server.url(), scratch.write("token", "not-the-servers-own")})});
  const Snapshot now = app.wait(0);
  CHECK(is_solved_here(now));
  CHECK_THAT(now.server.text, mentions("the token is wrong") && mentions("started again"));
  app.say("set outflow");
  CHECK(is_solved_here(app.say("start live simulation")));
  std::this_thread::sleep_for(std::chrono::seconds(3));  // It asks after a lost server sooner.
  CHECK(std::ranges::count(server.process().messages(), '\n') <= 4);  // Two lines, and two threads.
}

TEST_CASE("Several viewers watch one room, which only its owner changes") {
  TestServer server;
  std::string text = contents("examples/office.toml") + "[flow]\nmodel = 'navier-stokes'\n";
  text.replace(text.find("office.ply"), 10, std::filesystem::absolute("examples/office.ply"));
  text.replace(text.find("size = 0.2"), 10, "size = 0.5");
  text.replace(text.find("10 min"), 6, "4 s");
  App early({.server = server.access(), .watch = "lab"}, "");
  CHECK_THAT(early.until([](const Snapshot& now) { return now.sharing.is_trouble; }).sharing.text,
             mentions("nobody shares a room named lab"));
  std::optional<App> owner(
      std::in_place, session::SessionOptions{.server = server.access(), .share = "lab"}, text);
  early.until([](const Snapshot& now) { return now.result->gas && !now.busy; });
  owner->say("start live simulation");
  owner->until([](const Snapshot& now) { return now.live_time > 0.5; });
  owner->say("create source");
  owner->until([](const Snapshot& now) { return now.live_time > 1; });
  owner->say("stop live simulation");
  const Snapshot held = owner->exact();
  REQUIRE(held.result->solved.sources.size() == 2);
  App late({.server = server.access(), .watch = "lab"}, "");
  for (App* viewer : {&early, &late}) {
    const Snapshot seen = viewer->until([&](const Snapshot& now) {
      return now.live_time == held.live_time && now.result->gas && !now.display.live.is_running();
    });
    CHECK(seen.document->study.sources == held.document->study.sources);
    CHECK(seen.assessment->verdicts[0].why == held.assessment->verdicts[0].why);
  }
  owner->say("start live simulation");
  owner->until([&](const Snapshot& now) { return now.live_time > held.live_time + 0.3; });
  const double end = (owner->say("stop live simulation"), owner->wait(0)).live_time;
  late.until([&](const Snapshot& now) { return now.live_time >= end; });
  CHECK(late.exact().result->gas->concentration == owner->exact().result->gas->concentration);
  for (const char* phrase : {"create source", "start live simulation", "run faster"})
    CHECK_THAT(late.say(phrase).message, mentions("Only the owner"));
  CHECK_FALSE(late.say("show slice").refused);
  late.say("save");
  CHECK(model::make_site(formats::read_case(late.scratch / "saved-1.toml").room).room.outline ==
        held.document->site->room.outline);
  App rival({.server = server.access(), .share = "lab"}, "");
  CHECK_THAT(rival.until([](const Snapshot& now) { return now.sharing.is_trouble; }).sharing.text,
             mentions("someone else"));

  // Air that may be out of date does not stay in view.
  server.kill();
  const Snapshot lost = late.until([](const Snapshot& now) {
    return !now.result->air && !now.failure.empty() && now.sharing.is_trouble;
  });
  CHECK_FALSE(lost.assessment);
  CHECK_THAT(lost.sharing.text, mentions("out of date"));
}

TEST_CASE("The app does not wait in a queue, or give up a case that only the server cannot solve") {
  const Scratch scratch;
  const TestServer busy({"--workers", "1"});
  const Process hog(busy.run(scratch.write("endless.toml", endless_case), scratch / "out"));
  busy.worker_of(1);
  const Snapshot alone = App({.server = busy.access()}).wait(0);
  CHECK(is_solved_here(alone));
  CHECK_THAT(alone.server.text, mentions("workers are all busy"));

  const TestServer foam({"--engine", "openfoam"});
  const Snapshot sunny =
      App({.server = foam.access()},
          turbulent_case +
              "[[sun]]\nat = [2, 0, 1.4]\nsize = [0.6, 0.6]\ndirection = [0, 1, -1]\nheat = 30\n")
          .wait(0);
  CHECK(is_solved_here(sunny));
  CHECK_THAT(sunny.server.text, mentions("engine failed"));
}

TEST_CASE("A viewer takes no air for that of an edit which the server has not stepped yet") {
  const TestServer server;
  Link link(server.port());
  App owner({.server = remote::Server({link.url(), server.token_file()}), .share = "lab"});
  owner.say("start live simulation");
  owner.until([](const Snapshot& now) { return now.live_time > 0.5; });
  const double held = (owner.say("stop live simulation"), owner.wait(0)).live_time;
  App viewer({.server = server.access(), .watch = "lab"}, "");
  viewer.until(
      [&](const Snapshot& now) { return now.live_time >= held && now.result->air && !now.busy; });
  int job = 1;
  while (!is_running(server.worker_of(job))) ++job;
  kill(server.worker_of(job), SIGSTOP);
  owner.begin("create source");
  viewer.until([](const Snapshot& now) {
    const bool is_edited = now.document->study.sources.size() == 2;
    REQUIRE((!is_edited || now.busy || !now.result->air));
    return is_edited && !now.result->air;
  });
  kill(server.worker_of(job), SIGCONT);
  CHECK(viewer.until([](const Snapshot& now) { return now.result->air && !now.busy; })
            .result->solved.sources.size() == 2);

  link.state = Link::State::cut;
  CHECK_THAT(viewer.until([](const Snapshot& now) { return now.sharing.is_trouble; }).sharing.text,
             mentions("not been heard from") && mentions("out of date"));
}

TEST_CASE("A viewer finds a watched room by the marker that its owner has noted") {
  using geometry::Motion;
  const TestServer server;
  const Motion marker{1, {4, 1, 1.5}};
  const Motion others_origin{2, {-3, 7, 0}};
  App owner({.server = server.access(), .share = "lab"});
  App viewer({.server = server.access(), .watch = "lab"}, "");
  viewer.act(session::Tracking{0, Motion{}});
  viewer.act(session::LandmarkSeen{"airlens:lab", true, others_origin * marker});
  viewer.until([](const Snapshot& now) { return now.standing() == session::Standing::unplaced; });
  owner.act(session::Tracking{0, Motion{}});
  owner.say("room fits");
  owner.act(session::LandmarkSeen{"airlens:lab", true, marker});
  const Snapshot found =
      viewer.until([](const Snapshot& now) { return now.standing() == session::Standing::found; });
  CHECK(
      are_alike(found.document->place->get()->known->to_room, others_origin.inverse(), 1e-6, 1e-6));

  // Another room of the same size is not that one.
  owner.act(session::Open{owner.scratch / "case.toml"});
  viewer.until([](const Snapshot& now) { return now.standing() == session::Standing::unplaced; });
}

TEST_CASE("One window shares its room, and another watches it") {
  const TestServer server;
  const Scratch scratch;
  const VirtualScreen screen;
  const auto window = [&](Words words) {
    words.insert(words.begin(), {"bin/airlens", "view", "--server", server.url(), "--token-file",
                                 server.token_file()});
    return std::make_unique<Process>(
        words, Words{screen.display(), "SDL_VIDEODRIVER=x11", "SDL_AUDIODRIVER=none"});
  };
  const auto owner = window(
      {scratch.write("case.toml", turbulent_case), "--share", "Lab", "--out", scratch / "owner"});
  REQUIRE(server.process().await_message("job 1: ended"));
  REQUIRE(owner->await_message("Shared as lab"));
  const auto viewer = window({"--watch", "lab", "--out", scratch / "viewer"});
  REQUIRE(server.process().await_message("job 2: ended"));
  for (const auto* app : {&viewer, &owner}) {
    (*app)->signal(SIGINT);
    CHECK((*app)->finish().status == 0);
  }
  CHECK(summary_in(scratch / "viewer")["gas"] == summary_in(scratch / "owner")["gas"]);
}

}  // namespace
}  // namespace airlens::testing
