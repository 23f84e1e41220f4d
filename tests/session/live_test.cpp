// Real air in a session: refining the flow, and the live simulation.
#include "app/session/aiming.hpp"
#include "app/session/things.hpp"
#include "base/units.hpp"
#include "run/live_run.hpp"
#include "solvers/meshing.hpp"
#include "support/user.hpp"

namespace airlens::testing {
namespace {

using model::FlowModel;
using session::Snapshot;

constexpr double source_rate = 0.18 / base::hour;

model::Case coarse_box() {
  model::Case study = ventilated_box();
  study.mesh_size = 0.5;
  return study;
}

/// Aired through two windows, and warmed by a radiator and a wall.
model::Case warm_room() {
  const room::Box radiator{{2, 0, 0}, {3, 0.5, 0.9}};
  const auto window = [](Vec3 at, double pressure) {
    return model::Vent{
        .kind = model::VentKind::opening, .at = at, .size = Vec2{0.8, 0.8}, .pressure = pressure};
  };
  return {.room = model::BoxRoom{{5, 4, 2.6}},
          .obstacles = {radiator},
          .vents = {window({0, 1, 1.5}, 0.2), window({5, 3, 1.5}, 0)},
          .flow = {.model = FlowModel::navier_stokes},
          .heaters = {{radiator, 300}},
          .walls = {{.at = Vec3{2, 4, 1}, .temperature = 295}},
          .grid_cells = {{8, 6, 4}}};
}

double gas_in_room(const Snapshot& snapshot) {
  const fields::Result& result = *snapshot.result;
  return (result.gas->readings.back().mean - result.solved.gas.background) *
         result.domain().volume();
}

TEST_CASE("A refined flow survives edits, is saved as it is solved, and gives way to potential") {
  const Scratch scratch;
  User user(scratch / "");
  const Snapshot preview = user.open(scratch, coarse_box());
  CHECK(session::next_step(preview).phrase == "refine flow");
  CHECK_THAT(user.say("choose propane").message, mentions("sinks") && mentions("refine flow"));
  user.say("undo");
  CHECK(session::next_step(user.say("refine flow")).phrase == "start live simulation");
  user.say("set outflow", {3, 4, 2});
  const Snapshot refined = user.say("save");
  REQUIRE(refined.result->air->model == FlowModel::navier_stokes);
  CHECK(!refined.result->unfinished);
  const fields::Result saved = run::solve(formats::read_case(scratch / "saved-1.toml"));
  CHECK(saved.age->mean == near(refined.result->age->mean, 0.02));
  CHECK(saved.gas->readings[0].mean == near(refined.result->gas->readings[0].mean, 0.02));
  CHECK_THAT(user.say("choose helium").message, mentions("rises in this navier-stokes"));
  const Snapshot back = user.say("compute flow");
  CHECK(back.result->air->model == FlowModel::potential);
  CHECK(!back.result->grid);
  CHECK(back.refusals == 0);
}

TEST_CASE("A live simulation takes edits as it runs, and accounts for all its gas") {
  const Scratch scratch;
  User user(scratch / "");
  user.open(scratch, coarse_box());
  const Snapshot begun = user.say("start live simulation");
  CHECK(gas_in_room(begun) == 0);
  user.wait(10);
  for (const double y : {1.5, 2.5})
    user.session.submit(session::Drag{{}, towards({0, y, 2}), 0, y == 1.5});
  const Snapshot dragged = user.settled();
  CHECK(dragged.live_time == within(10, 1e-9));
  CHECK(dragged.result->grid == begun.result->grid);
  CHECK(gas_in_room(dragged) == near(10 * source_rate, 0.02));

  for (int count = 0; count < 3; ++count) user.say("run faster");
  const fields::Result blown = *user.wait(3).result;
  const auto along = [&](double y) {
    return blown.domain().locate({0.8, y, 2}).sample(blown.air->velocities).x;
  };
  CHECK(along(2.5) > 3 * std::abs(along(1)));  // The jet has moved with its vent.
  CHECK(*user.say("stop source").document->study.sources[0].stop == within(40, 1e-9));
  const double at_stop = gas_in_room(user.say("probe here"));
  const Snapshot flushed = user.wait(30);
  CHECK(flushed.result->gas->released == near(40 * source_rate, 1e-9));
  CHECK(gas_in_room(flushed) < 0.9 * at_stop);
  CHECK(flushed.result->gas->readings.back().probes.size() == 2);

  user.say("start source");
  user.say("delete", {5, 3, 0.6});
  const Snapshot sealed = user.wait(1);
  CHECK(session::next_step(sealed).phrase == "set outflow");
  CHECK(gas_in_room(sealed) == near(gas_in_room(flushed) + 10 * source_rate, 1e-6));
  user.say("undo");
  user.say("choose methane");
  const Snapshot last = user.wait(1);
  CHECK(last.live_time == within(360, 1e-9));
  CHECK(last.result->air->supply == near(180 / base::hour, 1e-4));
  CHECK(last.result->gas->balance_error < 1e-9);
  CHECK(last.refusals == 0);
}

TEST_CASE("A live simulation is held and goes on, until another solution is asked for") {
  const Scratch scratch;
  User user(scratch / "");
  user.open(scratch, coarse_box());
  CHECK(user.say("stop live simulation").refused);
  user.say("start live simulation");
  const Snapshot running = user.wait(4);
  user.say("stop live simulation");
  CHECK(user.wait(4).result->gas->concentration == running.result->gas->concentration);
  user.say("start live simulation");
  CHECK(user.wait(1).live_time == within(5, 1e-9));
  CHECK(user.say("refine flow").result->gas->stationary);
  CHECK(user.say("start live simulation").result->gas->released == 0);
  CHECK(user.wait(1).live_time == within(1, 1e-9));
  user.say("undo");
  const Snapshot undone = user.say("undo");
  CHECK(!undone.display.live.is_on());
  CHECK(undone.result->air->model == FlowModel::potential);
}

TEST_CASE("An edit that cannot be solved holds a live simulation, which goes on after undo") {
  const Scratch scratch;
  User user(scratch / "");
  model::Case balanced = coarse_box();
  balanced.vents[1].flow = balanced.vents[0].flow;
  user.open(scratch, balanced);
  user.say("start live simulation");
  user.wait(3);
  user.say("set inflow", {2, 4, 2});
  const Snapshot failed = user.wait(3);
  CHECK_THAT(failed.message, mentions("has stopped") && mentions("no way out"));
  CHECK(failed.refusals == 1);
  CHECK(failed.display.live.state == session::Live::State::held);
  CHECK(failed.document->study.vents.size() == 3);
  user.say("undo");
  user.say("start live simulation");
  CHECK(user.wait(2).result->gas->released == near(5 * source_rate, 1e-9));
}

TEST_CASE("An opened case with heat and openings takes the app's commands") {
  const Scratch scratch;
  User user(scratch / "");
  const Snapshot opened = user.open(scratch, warm_room());
  REQUIRE(opened.refusals == 0);
  CHECK(session::next_step(opened).phrase == "create source");
  CHECK(user.say("more flow").result->air->supply == near(1.25 * opened.result->air->supply, 0.05));
  const session::Thing* held = session::thing_under(*opened.document, towards({0, 1.3, 1.8}));
  REQUIRE(held);
  user.session.submit(session::Drag{held->item, towards({0, 3, 1.5}), 0, true});
  CHECK(user.settled().result->air->vents[0].patch.centre().y == within(3, 1e-9));
  CHECK(user.say("compute flow").result->air->temperatures.empty());
  user.say("start live simulation");
  const Snapshot live = user.wait(20);
  CHECK(live.result->grid->lattice().counts == opened.result->grid->lattice().counts);
  CHECK(!live.result->gas);
  CHECK(std::ranges::max(live.result->air->temperatures) > 293.5);
  for (const char* phrase : {"create source", "slice here", "probe here", "stop source",
                             "solve stationary problem", "less flow", "save", "load"})
    user.say(phrase);
  CHECK(user.settled().refusals == 0);
  CHECK(user.settled().result->gas->stationary);
}

TEST_CASE("On a clock that does not wait, a live simulation runs without being busy") {
  const Scratch scratch;
  User user(scratch / "", true, false);
  user.open(scratch, coarse_box());
  user.say("start live simulation");
  user.session.tick(1);
  while (user.session.snapshot().live_time < 0.999) {
    REQUIRE(!user.session.snapshot().busy);
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  CHECK(user.say("stop live simulation").live_time == within(1, 1e-3));
}

TEST_CASE("The clock lets go of the time that a slow simulation misses, and tells its speed") {
  for (const double ability : {3.0, 50.0}) {
    session::LiveClock clock(false);
    clock.follow({session::Live::State::running, 1, 10});
    for (int frame = 1; frame <= 600; ++frame) {
      clock.tick(frame / 60.0);
      if (clock.is_due()) clock.pay(ability / 60);
    }
    CHECK(clock.reached() == near(std::min(ability, 10.0), 0.01));
    CHECK(clock.owed() < 5);
  }
}

TEST_CASE("A long live run flushes its room, and keeps a bounded record of all its time") {
  model::Case study = ventilated_box();
  study.mesh_size = 1;
  study.flow.model = FlowModel::navier_stokes;
  study.gas.initial = 2000 * base::ppm;
  study.sources.clear();
  run::LiveRun run(solvers::prepare({.solved = study}, {}));
  while (run.time() < 3000) run.step(10);
  const fields::GasHistory gas = *run.now().gas;
  CHECK(gas.readings.size() <= 513);
  CHECK(gas.readings.front().mean == near(2000 * base::ppm, 1e-9));
  CHECK(std::ranges::is_sorted(gas.readings, {}, &fields::GasReading::time));
  CHECK(gas.readings[gas.readings.size() / 2].time == near(1500, 0.25));
  CHECK(gas.readings.back().mean < 700 * base::ppm);
  CHECK(gas.lowest >= 420 * base::ppm);
  CHECK(gas.balance_error < 1e-9);
}

}  // namespace
}  // namespace airlens::testing
