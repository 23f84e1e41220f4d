// Flows that swing, gases far lighter than air, and the jets of leaks.
#include <numbers>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "analysis/summary/summary.hpp"
#include "analysis/verdict/evidence.hpp"
#include "formats/case_file.hpp"
#include "formats/result_file.hpp"
#include "model/gases.hpp"
#include "solvers/leak_jets.hpp"
#include "support/rooms.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

model::Case flow_case(const std::string& text) {
  return formats::parse_case("flow.model = 'navier-stokes'\n" + text, "");
}

nlohmann::json json_of(const fields::Result& result) {
  return nlohmann::json::parse(summary::format_summary(result, result.warnings(), 0));
}

const std::string draughty_room = R"(
room.box = [4, 3, 2.6]
mesh.size = 0.3
obstacle = [{box = [[2, 1.4, 0], [2.6, 1.6, 0.6]], heat = 150}]
wall = [{temperature = "19 C"}]
vent = [{kind = "inflow", at = [0, 1.5, 2.2], size = [0.4, 0.3], flow = 0.03, temperature = "16 C"},
        {kind = "outflow", at = [4, 1, 2.2]}]
source = [{at = [1, 2, 1], rate = 1e-6}]
probe = [{name = "desk", at = [1.2, 1.5, 1.1]}]
)";

TEST_CASE("A flow that swings gets the mean that a long run in time has, and its spread") {
  const fields::Result mean = run::solve(flow_case(draughty_room + "transport.stationary = true"));
  const nlohmann::json summary = json_of(mean);
  REQUIRE(mean.air->averaging);
  CHECK(summary["flow"]["converged"] == true);
  CHECK(summary["flow"]["spread"] > 0.05);
  CHECK(summary["heat"]["balance_error"] < 1e-3);
  CHECK(summary["gas"]["balance_error"] < 1e-3);
  CHECK(mean.age->exhaust == near(mean.domain().volume() / 0.03, 1e-3));

  const fields::Result timed = run::solve(flow_case("flow.start = 'rest'\n" + draughty_room +
                                                    "transport = {duration = 14000, step = 10}"));
  const auto late = std::span(timed.gas->readings).last(800);
  double room = 0;
  double desk = 0;
  double square = 0;
  for (const fields::GasReading& reading : late) {
    room += reading.mean / 800;
    desk += reading.probes[0] / 800;
    square += std::pow(reading.probes[0], 2) / 800;
  }
  const double spread = 1e6 * std::sqrt(square - desk * desk);
  fmt::print("mean over in time: room {:.3f}, desk {:.3f}, spread {:.2f}\n",
             mean.gas->readings[0].mean / room, mean.gas->readings[0].probes[0] / desk,
             summary["probes"]["desk"]["gas_spread_ppm"].get<double>() / spread);
  CHECK(mean.gas->readings[0].mean == near(room, 0.05));
  CHECK(mean.gas->readings[0].probes[0] == near(desk, 0.1));
  CHECK(summary["probes"]["desk"]["gas_spread_ppm"].get<double>() == near(spread, 0.5));

  const figures::Figures figures = figures::figures_of(mean);
  CHECK(verdict::Evidence(mean, figures).flow_error(verdict::Extent::point) > 1.45);
  const std::string bytes = formats::format_result_file({.result = fields::store(mean)});
  CHECK(json_of(run::reopen(formats::parse_result_file(bytes).result, {.solved = mean.solved})) ==
        summary);

  model::Case doubled = mean.solved;
  doubled.sources[0].at.x = 3;
  CHECK(!run::carry_over(mean, doubled).air);
}

// Pitts, Yang and Fernandez (NIST), case UC_SLV: helium let in under the ceiling, with one opening.
TEST_CASE("Helium fills NIST's garage as it was measured") {
  model::Case study = flow_case(R"(
flow.start = "rest"
room.box = [1.5, 1.5, 0.75]
mesh.size = 0.15
vent = [{kind = "opening", at = [0, 0.75, 0.375], size = [0.0305, 0.0305], discharge = 0.63}]
gas.name = "helium"
source = [{at = [0.75, 0.75, 0.725], rate = "14.92 L/min", spread = 0.016}]
transport.duration = 3600
probe = [{at = [0.375, 0.375, 0.093]}, {at = [0.375, 0.375, 0.372]}, {at = [0.375, 0.375, 0.65]}])");
  const fields::Result result = run::solve(study);
  const std::array measured{0.306, 0.401, 0.56};
  for (std::size_t k = 0; k < 3; ++k)
    CHECK(result.gas->readings.back().probes[k] == near(measured[k], 0.07));
}

TEST_CASE("A light gas drains through one opening, however few cells that has") {
  const fields::Result result = run::solve(flow_case(R"(
flow.start = "rest"
room.box = [1, 1, 1]
mesh.cells = [3, 3, 3]
vent = [{kind = "opening", at = [0, 0.5, 0.5], size = [0.05, 0.05]}]
gas = {name = "helium", initial = "10 %"}
transport.duration = 10)"));
  // Cd A sqrt(g' H) / 3, each way.
  CHECK(result.air->supply == near(0.6 * 0.0025 / 3 * std::sqrt(9.81 * 0.086 * 0.05), 0.1));
}

const std::string leaking_pipe = R"(
room.box = [3.5, 2.4, 2.4]
mesh.size = 0.15
gas = {name = "tracer", molar_mass = "28.96 g/mol"}
[[source]]
at = [0.3, 1.2, 1.2]
hole = "5 mm"
pressure = "0.05 bar"
direction = [1, 0, 0]
)";

TEST_CASE("A leak's jet widens as Ricou and Spalding found, bends if light, and stops at a wall") {
  model::Case study = flow_case(leaking_pipe + "[transport]\nduration = 1");
  const room::Room room = room::make_box({3.5, 2.4, 2.4});
  const auto follow = [&] {
    model::update_rates(study);
    return solvers::follow_jet(study.sources[0], study, room, mesh::fit_grid(room, 0.15));
  };
  const solvers::LeakJet free = follow();
  CHECK(free.flow == near(0.32 * (free.at.x - 0.3) / 0.005 * study.sources[0].rate, 0.05));
  study.gas = {.name = "hydrogen"};
  study.sources[0].hole = {0.01, 20};
  CHECK(follow().at.z > 1.25);
  study.sources[0].hole = {0.01, 100e5};
  CHECK(follow().at.x == within(3.3, 0.2));
  CHECK(follow().speed() == near(10, 1e-9));
}

TEST_CASE("A leak blows a round jet while it is on, whose first stretch is judged by its law") {
  const fields::Result result =
      run::solve(flow_case("flow.start = 'rest'\n" + leaking_pipe + R"(start = 5
[transport]
duration = 13
[[probe]]
at = [1.8, 1.2, 1.2])"));
  const double decay = 0.005 / 1.5;
  const double speed = result.solved.sources[0].rate / (std::numbers::pi * 0.0025 * 0.0025);
  CHECK(result.gas->timeline.probe(0).at(5) == 0);
  CHECK(result.gas->timeline.probe(0).last() == near(5 * decay, 0.2));
  CHECK(result.domain().locate({1.8, 1.2, 1.2}).sample(result.air->velocities).x ==
        near(6 * decay * speed, 0.2));
  const figures::Figures figures = figures::figures_of(result);
  const verdict::Evidence evidence(result, figures);
  const auto doubt = [&](double limit) {
    return evidence.doubt_of({verdict::Extent::point, 0.03, 0.03, limit}, "the limit");
  };
  CHECK_THAT(doubt(0.08).value().cause, mentions("jet of source 1") && mentions("0.25 m"));
  CHECK(!doubt(0.2));
}

}  // namespace
}  // namespace airlens::testing
