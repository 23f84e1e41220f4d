// Comfort, infection, and the terminals whose jets decide them.
#include "buildings/cases.hpp"
#include "model/comfort.hpp"

namespace airlens::testing {
namespace {

// The printed table also has 0.50 for 23.5 C, 0.1 m/s and 1 clo, where the standard's own program
// gives 0.36.
TEST_CASE("The mean vote agrees with the examples of ISO 7730, Table D.1") {
  const std::vector<std::array<double, 8>> rows{
      {22, 22, 0.1, 60, 1.2, 0.5, -0.75, 17},     {27, 27, 0.1, 60, 1.2, 0.5, 0.77, 17},
      {27, 27, 0.3, 60, 1.2, 0.5, 0.44, 9},       {23.5, 25.5, 0.1, 60, 1.2, 0.5, -0.01, 5},
      {23.5, 25.5, 0.3, 60, 1.2, 0.5, -0.55, 11}, {19, 19, 0.1, 40, 1.2, 1, -0.60, 13},
      {23.5, 23.5, 0.3, 40, 1.2, 1, 0.12, 5},     {23, 21, 0.1, 40, 1.2, 1, 0.05, 5},
      {23, 21, 0.3, 40, 1.2, 1, -0.16, 6},        {22, 22, 0.1, 60, 1.6, 0.5, 0.05, 5},
      {27, 27, 0.1, 60, 1.6, 0.5, 1.17, 34},      {27, 27, 0.3, 60, 1.6, 0.5, 0.95, 24}};
  for (const auto& [air, radiant, speed, humidity, met, clo, vote, dissatisfied] : rows) {
    const double found =
        model::predicted_mean_vote(air, radiant, speed, {clo, met, humidity / 100});
    CHECK(found == within(vote, 0.015));
    CHECK(model::predicted_dissatisfied(found) == within(dissatisfied, 0.7));
  }
  CHECK(model::draught_rate(22, 0.2, 0.4) == near(22.6, 0.005));
  CHECK(model::draught_rate(22, 0.04, 0.4) == 0);
}

TEST_CASE("The radiant temperature in a cube with one cold face has a sixth of that") {
  const std::string cube = R"(
room.box = [3, 3, 3]
mesh.size = 0.33
flow = {model = 'navier-stokes', radiation = true}
wall = [{temperature = '22 C'}, {at = [1.5, 1.5, 0], temperature = '4 C'}]
probe = [{name = 'middle', at = [1.5, 1.5, 1.5]}, {name = 'low', at = [1.5, 1.5, 0.3]}]
)";
  const Solved plain(cube);
  CHECK(plain["probes/middle/radiant_c"] ==
        within(std::pow((5 * std::pow(295.15, 4) + std::pow(277.15, 4)) / 6, 0.25) - 273.15, 0.3));
  CHECK(plain["probes/low/radiant_c"] < 17);
  CHECK(plain["probes/low/pmv"] < plain["probes/middle/pmv"]);
  CHECK_FALSE(plain.at("verdicts").contains("comfort"));
  const Solved judged(cube + "[comfort]\n");
  CHECK(judged["probes/middle/pmv"] == within(plain["probes/middle/pmv"], 0.02));
  CHECK_THAT(judged.verdict("comfort"), mentions("fail: It is too cool") && mentions("\"low\""));
}

TEST_CASE("Comfort passes in mild, slow air, and is unknown where the model cannot show it") {
  const auto office = [](std::string_view model, std::string_view flow) {
    return Solved(fmt::format("room.box = [4, 3, 2.5]\nmesh.size = 0.4\nflow = {{model = '{}', "
                              "temperature = '24 C'}}\n",
                              model) +
                  "comfort = {}\nprobe = [{at = [1, 1.5, 1.8]}]\n" + fan_at(1, "inflow", flow) +
                  fan_at(3, "outflow", ""))
        .verdict("comfort");
  };
  CHECK_THAT(office("navier-stokes", "flow = '20 m3/h'"), mentions("pass: "));
  CHECK_THAT(office("navier-stokes", "flow = '400 m3/h'"), mentions("fail: "));
  CHECK_THAT(office("network", "flow = '20 m3/h'"), mentions("unknown: "));
}

TEST_CASE("The risk of infection is that of Wells and Riley, for the time that each is there") {
  const auto room = [](std::string_view seat, std::string_view quanta) {
    return Solved(
        mixed_zones + row_of({""}) + door_at(0) + fan_at(2, "outflow", "flow = '60 m3/h'") +
        over("2 h") +
        fmt::format("[infection]\nquanta = {}\n[[cleaner]]\nat = [2, 1, 1]\nclean_air = '60 m3/h'\n"
                    "[[occupant]]\nat = [0.5, 1, 1]\ninfectious = true\n[[occupant]]\nat = {}\n"
                    "[[occupant]]\nat = [3.5, 2, 1]\npresent = [['1 h', true]]\n",
                    quanta, seat));
  };
  const auto risk = [](double from) {
    return 1 - std::exp(-0.5 * 10 / 120 * (2 - from - (std::exp(-4 * from) - std::exp(-8)) / 4));
  };
  const Solved risky = room("[3.5, 1, 1]", "10");
  CHECK(risky["infection/risks/0"] == 0);
  CHECK(risky["infection/risks/1"] == near(risk(0), 0.002));
  CHECK(risky["infection/risks/2"] == near(risk(1), 0.002));
  CHECK(risky["spaces/a/clean_air_l_s_person"] == near(120 / 3.6 / 2.5, 1e-3));
  CHECK_THAT(risky.verdict("infection"), mentions("fail: "));
  CHECK_THAT(room("[3.5, 1, 1]", "0.1").verdict("infection"), mentions("pass: "));
  CHECK_THAT(room("[1.2, 1, 1]", "0.1").verdict("infection"),
             mentions("unknown: ") && mentions("within 1.5 m"));
}

TEST_CASE("On fields, the seat downwind of an infectious person has the higher risk") {
  const Solved room(R"(
room.box = [8, 2, 2.5]
mesh.size = 0.4
transport.stationary = true
infection = {quanta = 10, stay = '1 h'}
vent = [{kind = 'inflow', at = [0, 1, 1.2], flow = '400 m3/h'}, {kind = 'outflow', at = [8, 1, 1.2]}]
occupant = [{at = [1, 1, 1.2]}, {at = [4, 1, 1.2], infectious = true}, {at = [7, 1, 1.2]}]
)");
  CHECK(room["infection/risks/2"] == near(1 - std::exp(-0.5 * 10 / 400), 0.1));
  CHECK(room["infection/risks/0"] < room["infection/risks/2"] / 10);
}

TEST_CASE("A ceiling diffuser throws its air all round, as far as its catalogue says") {
  const Solved room(R"(
room.box = [6, 6, 2.7]
mesh.size = 0.18
flow.model = 'navier-stokes'
probe = [{name = 'x', at = [4.8, 3, 2.66]}, {name = 'diagonal', at = [1.73, 4.27, 2.66]}]
[[vent]]
kind = 'inflow'
terminal = 'ceiling'
at = [3, 3, 2.7]
size = [0.5, 0.5]
flow = '150 m3/h'
throw = 1.8
[[vent]]
kind = 'outflow'
at = [3, 3, 0]
size = [5, 5]
)");
  CHECK(room["terminals/vent 1/throw_m"] == near(1.8, 0.25));
  CHECK(room["probes/x/velocity_m_s/0"] == near(0.2, 0.25));
  CHECK(room["probes/diagonal/velocity_m_s/1"] == near(0.2 / std::sqrt(2), 0.25));
}

TEST_CASE("A hood on a machine stays where it is, and draws as a sink does") {
  for (const std::string model : {"potential", "navier-stokes"}) {
    const Solved room(fmt::format("flow.model = '{}'", model) + R"(
room.box = [4, 4, 4]
mesh.size = 0.25
probe = [{name = 'p', at = [2, 2, 2.7]}]
vent = [{kind = 'outflow', terminal = 'hood', at = [2, 2, 2], facing = [0, 0, 1], radius = 0.1, flow = 0.1},
        {kind = 'inflow', at = [0, 2, 2], size = [3.8, 3.8]}, {kind = 'inflow', at = [4, 2, 2], size = [3.8, 3.8]}]
)");
    CHECK(room["flow/vents/0/at/2"] == near(2, 1e-9));
    CHECK(room["probes/p/velocity_m_s/2"] == near(-0.1 / (4 * std::numbers::pi * 0.49), 0.4));
  }
}

}  // namespace
}  // namespace airlens::testing
