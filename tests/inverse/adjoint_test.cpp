#include "analysis/inverse/response.hpp"
#include "formats/case_file.hpp"
#include "run/run.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

using solvers::Direction;

constexpr Vec3 leak_at{1, 1, 1.6};
constexpr Vec3 sensor_at{3.1, 2, 0.9};

fields::Result aired_room(const std::string& more) {
  return run::solve(formats::parse_case(R"(
    [room]
    box = [4, 3, 2.5]
    [[obstacle]]
    box = [[1.8, 0.8, 0], [2.3, 1.9, 1.2]]
    [[vent]]
    kind = "inflow"
    at = [0, 1, 2]
    radius = 0.3
    flow = "200 m3/h"
    [[vent]]
    kind = "outflow"
    at = [4, 2.4, 0.5]
    [mesh]
    size = 0.25
  )" + more,
                                        {}));
}

/// What a source round one point gives round another, per m3/s.
double carried(const fields::Result& flow, Direction direction, Vec3 from, Vec3 to,
               double seconds) {
  const mesh::Domain& domain = flow.domain();
  const auto transport = run::built_in_engine().frozen_transport(flow, direction, {});
  mesh::Field load(domain.node_count());
  for (const auto [node, share] : domain.source_shares(flow.site->room, from, 0.25))
    load[node] += share;
  mesh::Field gas = seconds > 0 ? mesh::Field(load.size()) : transport->stationary(load);
  for (int step = 0; seconds > 0 && step < 100; ++step)
    transport->advance(gas, load, 0, seconds / 100);
  double reading = 0;
  for (const auto [node, share] : domain.source_shares(flow.site->room, to, 0.25))
    reading += share * gas[node];
  return reading;
}

TEST_CASE("A source at a sensor, carried backwards, gives what the sensor reads of a leak") {
  const auto [more, tolerance] = GENERATE(std::pair("[gas]\ndiffusivity = 0.02", 2e-3),
                                          std::pair("[gas]\ndiffusivity = 0.002", 0.05),
                                          std::pair("[flow]\nmodel = 'navier-stokes'", 0.05));
  const fields::Result flow = aired_room(more);
  for (const double seconds : {0.0, 300.0}) {
    CAPTURE(more, seconds);
    const double forwards = carried(flow, Direction::forwards, leak_at, sensor_at, seconds);
    CHECK(carried(flow, Direction::backwards, sensor_at, leak_at, seconds) ==
          near(forwards, tolerance));
    // The flow matters, so this is no mere symmetry of diffusion.
    CHECK(carried(flow, Direction::forwards, sensor_at, leak_at, seconds) != near(forwards, 0.1));
  }
}

TEST_CASE("A response over time ends at the steady one") {
  const fields::Result flow = aired_room("");
  const inverse::Places places(flow, true);
  const auto steady =
      inverse::Responder(flow, places, Direction::backwards, std::nullopt, {}).to_point(sensor_at);
  const auto timed =
      inverse::Responder(flow, places, Direction::backwards, 1e5, {}).to_point(sensor_at);
  CHECK(timed.lags.back() < 1e4);
  const std::size_t place = *places.near(leak_at);
  CHECK(timed.last()[place] == near(steady.last()[place], 0.01));
}

TEST_CASE("Places fill the air, and blurring keeps their sum") {
  const fields::Result flow = aired_room("");
  const inverse::Places places(flow, true);
  CHECK(static_cast<double>(places.count()) * places.cell_volume() ==
        near(flow.domain().volume(), 0.02));
  std::vector<double> values(places.count());
  values[*places.near({0, 0, 0})] = 1;
  places.blur(values);
  CHECK(std::ranges::max(values) == near(27.0 / 64, 1e-12));
  CHECK(std::reduce(values.begin(), values.end()) == near(1, 1e-12));
}

}  // namespace
}  // namespace airlens::testing
