// A live run as frames, and as a state that another run goes on from.
#include "remote/frames.hpp"

#include "remote/orders.hpp"
#include "remote/protocol.hpp"
#include "solvers/meshing.hpp"
#include "support/rooms.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

/// Propane, which sinks, from a leak that stops after 20 s, beside a radiator.
fields::Result leaking_room() {
  model::Case study = ventilated_box();
  const room::Box radiator{{2, 0, 0}, {3, 0.5, 0.9}};
  study.obstacles = {radiator};
  study.heaters = {{radiator, 300}};
  study.mesh_size = 0.5;
  study.flow.model = model::FlowModel::navier_stokes;
  study.gas = {.name = "propane"};
  study.sources[0].rate = 2e-3;
  study.sources[0].stop = 20;
  study.probes = {{"nose", {3, 2, 0.3}}};
  study.transport = {.duration = 600};
  return solvers::prepare({.solved = study}, {}, solvers::even_grid);
}

void advance(run::LiveRun& run, double seconds) {
  while (seconds > 1e-6) seconds -= run.step(seconds);
}

double held_in(const fields::Result& now) { return now.domain().integral(now.gas->concentration); }

TEST_CASE("Rounding keeps its bound, and upwards never gives less") {
  base::Random random(3);
  const remote::Rounding upwards{0x1p-30, 7, true};
  const remote::Rounding nearest{0x1p-5, 5};
  for (int k = 0; k < 20'000; ++k) {
    const double value = (k % 8 == 0 ? -1 : 1) * std::pow(10, random.uniform(-30, 2));
    const double up = upwards.value_of(upwards.code_of(value));
    const double near = nearest.value_of(nearest.code_of(value));
    REQUIRE((up >= value && up - value <= (std::abs(value) + 0x1p-30) / 127.9 &&
             std::abs(near - value) <= (std::abs(value) + 0x1p-5) / 63.9));
  }
  const remote::Codes before{32'766, -32'766, 0, 5};
  const remote::Codes after{-32'766, 32'766, 1, 5};
  CHECK(remote::with_changes(before, remote::changes_between(before, after, 2), 2) == after);
}

TEST_CASE("Frames give readings and verdicts exactly, and never less gas than there is") {
  const fields::Result prepared = leaking_room();
  run::LiveRun run(prepared);
  remote::FrameWriter writer;
  remote::FrameReader reader(prepared);
  model::Case study = prepared.solved;
  for (std::uint64_t turn = 1; turn <= 56; ++turn) {
    CAPTURE(turn);
    if (turn == 9) study.probes.push_back({"second", {1, 1, 1}});
    if (turn == 20) study.vents[0].at.z -= 0.5;
    run.change(study);
    run.step(0.5);
    reader.read(writer.write(run, turn, turn == 3).entry);
    const fields::Result now = run.now();
    const remote::LiveView view = reader.view();
    const fields::GasHistory& seen = *view.result.gas;
    REQUIRE(view.result.solved == now.solved);
    REQUIRE(seen.timeline.series == now.gas->timeline.series);
    REQUIRE(seen.readings.size() == now.gas->readings.size());
    REQUIRE(seen.readings.back().probes == now.gas->readings.back().probes);
    REQUIRE(seen.highest == now.gas->highest);
    REQUIRE(std::ranges::equal(seen.concentration, now.gas->concentration, [](double a, double b) {
      return a >= b && a <= 1.008 * b + 1e-11;
    }));
    REQUIRE(view.is_exact() == (turn == 3));
    if (view.is_exact()) {
      CHECK(seen.concentration == now.gas->concentration);
      CHECK(view.result.air->temperatures == now.air->temperatures);
      continue;
    }
    const auto pair_of = [](const verdict::Verdict& v) { return std::pair(v.state, v.why); };
    REQUIRE(
        std::ranges::equal(view.assessment->verdicts, verdict::judge(now), {}, pair_of, pair_of));
    REQUIRE(std::ranges::equal(view.result.air->temperatures, now.air->temperatures,
                               [](double a, double b) { return std::abs(a - b) < 0.05; }));
  }
  CHECK(reader.view().assessment->verdicts[0].state != verdict::State::pass);
  remote::FrameReader late(prepared);
  CHECK_THROWS_AS(late.read(writer.write(run, 57, false).entry), remote::Damaged);
}

TEST_CASE("A live run goes on from a frame, and from its state, with its gas, heat and flow") {
  const fields::Result prepared = leaking_room();
  run::LiveRun first(prepared);
  advance(first, 10);
  model::Case study = prepared.solved;
  study.heaters.clear();  // Its warm air stays.
  first.change(study);
  advance(first, 2);
  remote::FrameReader reader(prepared);
  reader.read(remote::FrameWriter().write(first, 1, false).entry);
  run::LiveRun rounded(reader.base(), reader.state());
  run::LiveRun exact(
      first.base(),
      *remote::decode_order(remote::encode(remote::Order{.state = first.state()})).state);
  CHECK(exact.now().gas->concentration == first.now().gas->concentration);
  CHECK(held_in(rounded.now()) >= held_in(first.now()));
  for (run::LiveRun* run : {&first, &rounded, &exact}) advance(*run, 18);
  const fields::Result unbroken = first.now();
  CHECK(unbroken.gas->released == near(20 * 2e-3, 1e-9));
  for (const fields::Result& moved : {rounded.now(), exact.now()}) {
    CHECK(moved.gas->timeline.times.front() == 0);
    CHECK(moved.gas->timeline.times.back() == near(30, 1e-6));
    CHECK(moved.gas->released == near(unbroken.gas->released, 1e-9));
    CHECK(moved.gas->balance_error < 1e-6);
    CHECK(held_in(moved) == near(held_in(unbroken), 0.01));
    CHECK(moved.gas->highest == near(unbroken.gas->highest, 0.03));
    CHECK(moved.air->max_speed == near(unbroken.air->max_speed, 0.03));
    CHECK(std::ranges::max(moved.air->temperatures) ==
          within(std::ranges::max(unbroken.air->temperatures), 0.1));
  }
  CHECK_THAT(rounded.now().air->warnings.back(), mentions("server was lost after 12 s"));
}

}  // namespace
}  // namespace airlens::testing
