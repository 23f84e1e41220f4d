// Gas and particles in a building, against closed forms and their balance.
#include "buildings/cases.hpp"
#include "model/people.hpp"

namespace airlens::testing {
namespace {

/// 60 m3/h pass from a to c, so each has 2 air changes an hour.
const std::string in_series = mixed_zones + row_of({"", "", ""}) +
                              fan_at(1, "inflow", "flow = '60 m3/h'") + door_at(4) + door_at(8) +
                              fan_at(11, "outflow", "");

TEST_CASE("Three mixed zones in series fill as Erlang's distribution says") {
  for (const double hours : {0.1, 0.5, 3.0}) {
    const Solved three(in_series + source_at(2, "rate = '6 L/h'") +
                       over(fmt::format("{} h", hours)));
    const double n = 2 * hours;
    CHECK(three["spaces/a/mean_ppm"] == near(100 * (1 - std::exp(-n)), 0.001));
    CHECK(three["spaces/b/mean_ppm"] == near(100 * (1 - std::exp(-n) * (1 + n)), 0.002));
    CHECK(three["spaces/c/mean_ppm"] ==
          near(100 * (1 - std::exp(-n) * (1 + n + n * n / 2)), 0.005));
  }
}

TEST_CASE("Two closed zones even out through a door") {
  const Solved two(mixed_zones + row_of({"temperature = '20.1 C'", "temperature = '19.9 C'"}) +
                   door_at(4) + source_at(2, "rate = '3 L/s'\nstop = 1") + over("5 min"));
  const double left = std::exp(-2 * two["doors/at 4/forward_m3_h"] / 30 / 12);
  CHECK(two["spaces/a/mean_ppm"] == near(50 * (1 + left), 0.002));
  CHECK(two["spaces/b/mean_ppm"] == near(50 * (1 - left), 0.005));
}

TEST_CASE("A schedule holds each value until its next time") {
  const Solved room(
      mixed_zones + row_of({""}) + door_at(0) + "[gas]\ninitial = '1000 ppm'\n" +
      fan_at(2, "outflow", "flow = [[0, '30 m3/h'], ['1 h', 0], ['2 h', '90 m3/h']]") +
      over("2.5 h"));
  CHECK(room["gas/mean_ppm"] == near(1000 * std::exp(-2.5), 0.001));
}

TEST_CASE("A detector starts its fan as the level is reached, and stops it again") {
  const Solved room(mixed_zones + row_of({""}) + door_at(0) + fan_at(2, "outflow", "flow = 0") +
                    source_at(2, "rate = '30 L/h'") + over("2 h") + R"(
[[probe]]
name = 'p'
at = [1, 1, 1]
[[control]]
probe = 'p'
above = '1000 ppm'
below = '200 ppm'
delay = '3 min'
vent = 'outflow 2'
flow = '300 m3/h'
)");
  CHECK(room["controls/0/on_s/0"] == near(3780, 0.001));
  CHECK(room["controls/0/off_s/0"] == near(3780 + 360 * std::log(950.0 / 100), 0.002));
  CHECK(room["gas/peak_ppm"] == near(1050, 0.001));
}

TEST_CASE("Gas is conserved across doors, schedules and controls, whatever the spaces' models") {
  const std::string rest =
      "[mesh]\nsize = 0.5\n[gas]\nname = 'CO'\n" +
      door_at(4, "open = [[0, false], [40, true]]\ngap = '10 mm'") + door_at(8) +
      fan_at(1, "inflow", "flow = [[0, '40 m3/h'], [70, '150 m3/h']]") + fan_at(11, "outflow", "") +
      source_at(2, "rate = [[0, '1 L/s'], [100, 0]]") + over("3 min") + R"(
[[probe]]
name = 'p'
at = [4.6, 1.5, 1.2]
[[control]]
probe = 'p'
above = '5 ppm'
door = 'at 8'
open = false
)";
  for (const std::string first : {"network", "potential", "navier-stokes"}) {
    for (const std::string second : {"network", "potential", "navier-stokes"}) {
      CAPTURE(first, second);
      const std::string rooms =
          row_of({"temperature = '21 C'\nmodel = '" + first + "'", "model = '" + second + "'", ""});
      const Solved aired(fmt::format("{}{}{}[[crack]]\nat = [8, 0.5, 2]\narea = '100 cm2'\n",
                                     mixed_zones, rooms, rest));
      CHECK(aired.at("controls/0/on_s").size() == 1);
      CHECK(aired["gas/released_m3"] == near(0.1, 1e-9));
      CHECK(aired["gas/balance_error"] < 1e-6);

      // With no way out, the balance can be read off the spaces.
      const Solved closed(mixed_zones + rooms + "[mesh]\nsize = 0.5\n" +
                          door_at(4, "open = [[20, true]]") +
                          source_at(3, "rate = [[0, '0.003 mL/s'], [10, 0]]") + over("2 min"));
      CHECK(closed["spaces/b/mean_ppm"] > 1e-5);
      CHECK(closed["spaces/a/mean_ppm"] + closed["spaces/b/mean_ppm"] == near(1e-3, 1e-6));
    }
  }
}

TEST_CASE("A room with fields takes its inflow's gas from the network at steady state") {
  const Solved three(mixed_zones + row_of({"", "model = 'potential'", ""}) +
                     fan_at(1, "inflow", "flow = '60 m3/h'") + door_at(4) + door_at(8) +
                     fan_at(11, "outflow", "") + source_at(2, "rate = '6 L/h'") +
                     source_at(7, "rate = '6 L/h'") + over("") + "[mesh]\nsize = 0.5\n");
  CHECK(three["spaces/b/gas/exhaust_ppm"] == near(200, 0.001));
  CHECK(three["spaces/c/mean_ppm"] == near(200, 0.001));
}

TEST_CASE("Return air is no outdoor air, and filters and cleaners take out particles alone") {
  const Solved room(mixed_zones + row_of({"use = 'office'\npeople = 10"}) + over("") +
                    fan_at(1, "inflow", "flow = '300 m3/h'\nrecirculated = '80%'\nfilter = '50%'") +
                    fan_at(3, "outflow", "flow = '300 m3/h'") + source_at(2, "rate = '6 L/h'") +
                    source_at(2, "rate = '6 L/h'\ngas = 'dust'") + R"(
[[gas]]
name = 'CO2'
[[gas]]
name = 'dust'
diameter = '10 um'
[[cleaner]]
at = [1, 1, 1]
clean_air = '100 m3/h'
)");
  CHECK(room["spaces/a/outdoor_air_m3_h"] == near(60, 1e-9));
  CHECK(room["gas/mean_ppm"] == near(100, 0.001));
  const double settled = 3.06e-3 * 12 * 3600;  // Hinds (1999) has 3.06 mm/s.
  CHECK(room["gases/dust/mean_ppm"] == near(6000 / (60 + 120 + 100 + settled), 0.005));
  CHECK_THAT(room.verdict("ventilation"), mentions("fail: "));
  CHECK(room.at("flow/ventilated_enough") == false);
}

TEST_CASE("A group is spread over its area, and breathes by its age and activity") {
  const model::Case study = formats::parse_case(
      row_of({""}) +
          "[[occupant]]\nat = [2, 1.5, 1]\ncount = 6\narea = [3, 2]\nage = 8\nactivity = 1.2\n",
      "");
  REQUIRE(study.occupants.size() == 6);
  CHECK(norm(study.occupants.front().at - Vec3{1, 1, 1}) < 1e-9);
  CHECK(norm(study.occupants.back().at - Vec3{3, 2, 1}) < 1e-9);
  // Persily and de Jonge (2017), at 1.2 met and 0 C: 2.85 mL/s at 6 to 11 years, 4.05 at 30 to 40.
  CHECK(study.occupants[0].rate == near(2.85e-6 * 293 / 273, 0.1));
  CHECK(model::person_of(35, 1.2).rate == near(4.05e-6 * 293 / 273, 0.2));
  CHECK(formats::parse_case(formats::format_case(study, ""), "") == study);
}

}  // namespace
}  // namespace airlens::testing
