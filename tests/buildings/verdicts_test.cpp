// What a building must never be told that it passes.
#include "buildings/cases.hpp"

namespace airlens::testing {
namespace {

std::string laboratory(double exhaust, std::string_view door = "open = false\ngap = '10 mm'") {
  return mixed_zones + row_of({"containment = '-5 Pa'", ""}) + door_at(4, door) + door_at(8) +
         fan_at(2, "outflow", fmt::format("flow = '{} m3/h'", exhaust));
}

TEST_CASE("Containment needs its pressure at all times, with a margin, and a door that opens") {
  CHECK_THAT(Solved(laboratory(50)).verdict("pressure"),
             mentions("fail: ") && mentions("4 Pa under"));
  CHECK_THAT(Solved(laboratory(60)).verdict("pressure"), mentions("unknown: "));
  CHECK_THAT(Solved(laboratory(80)).verdict("pressure"), mentions("pass: "));
  CHECK_THAT(Solved(laboratory(80, "open = [['5 min', true]]\ngap = '10 mm'") + over("10 min"))
                 .verdict("pressure"),
             mentions("fail: ") && mentions("from 5 min"));
  const Solved jammed(laboratory(300));
  CHECK(jammed["doors/at 4/force_n"] ==
        near(30 + jammed["doors/at 4/pressure_drop_pa"] * -1.8 * 0.9 / (2 * 0.824), 1e-6));
  CHECK_THAT(jammed.verdict("pressure"), mentions("fail: ") && mentions("N to open"));
  CHECK_THAT(Solved(laboratory(80, "open = false") + fan_at(1, "inflow", "flow = '80 m3/h'"))
                 .verdict("pressure"),
             mentions("unknown: ") && mentions("nothing leaks"));
}

const std::string through_flow = mixed_zones + row_of({"", ""}) +
                                 fan_at(1, "inflow", "flow = '300 m3/h'") + door_at(4) +
                                 fan_at(7, "outflow", "");

TEST_CASE("A mixed zone does not vouch for the air near a source, or beside an open door") {
  const auto leaking = [](std::string_view rate) {
    return Solved(through_flow + "[gas]\nname = 'CO'\n" + source_at(6, rate) + over(""));
  };
  CHECK_THAT(leaking("rate = '0.1 L/h'").verdict("exposure"), mentions("pass: "));
  const Solved near_limit = leaking("rate = '2.5 L/h'");
  CHECK(near_limit["spaces/b/mean_ppm"] < near_limit["verdicts/exposure/limit"] / 2);
  CHECK_THAT(near_limit.verdict("exposure"), mentions("unknown: ") && mentions("near a source"));
  const Solved poisoned = leaking("rate = '100 L/h'");
  CHECK_THAT(poisoned.verdict("exposure"), mentions("fail: In \"b\""));
  CHECK(poisoned["spaces/a/mean_ppm"] == 0);
  CHECK(poisoned.at("spaces/a/verdicts/exposure/state") == "unknown");
}

TEST_CASE("A run that ends before the danger does not pass") {
  const std::string room = mixed_zones + row_of({""}) + door_at(0) + "[gas]\nname = 'CO'\n" +
                           source_at(2, "rate = '0.1 L/h'");
  const auto with_fan = [&](std::string_view flow) {
    return Solved(room + fan_at(2, "outflow", flow) + over("1 h")).verdict("exposure");
  };
  CHECK_THAT(with_fan("flow = '300 m3/h'"), mentions("pass: "));
  CHECK_THAT(with_fan("flow = [[0, '300 m3/h'], ['2 h', 0]]"), mentions("unknown: "));
}

TEST_CASE("Each gas is judged, and two that are each under their limit may not be together") {
  const auto with = [](std::string_view first, std::string_view second) {
    return Solved(through_flow + over("") +
                  fmt::format("[[gas]]\nname = 'CO'\nbackground = '{}'\n[[gas]]\nname = "
                              "'ammonia'\nbackground = '{}'\n",
                              first, second))
        .verdict("exposure");
  };
  CHECK_THAT(with("1 ppm", "1 ppm"), mentions("pass: "));
  CHECK_THAT(with("1 ppm", "200 ppm"), mentions("fail: ") && mentions("ammonia"));
  CHECK_THAT(with("14 ppm", "14 ppm"), mentions("unknown: ") && mentions("together"));
}

TEST_CASE("Ventilation counts outdoor air while people are there") {
  const auto office = [](std::string_view flow, std::string_view present) {
    return Solved(mixed_zones + row_of({"use = 'office'"}) + door_at(0) +
                  fan_at(2, "outflow", flow) + over("4 h") +
                  fmt::format("[[occupant]]\nat = [2, 1, 1]\npresent = {}\n", present))
        .verdict("ventilation");
  };
  CHECK_THAT(office("flow = [['2 h', '60 m3/h']]", "[['2 h', true]]"), mentions("pass: "));
  CHECK_THAT(office("flow = [['2 h', '60 m3/h']]", "true"),
             mentions("unknown: ") && mentions("for a while"));
  CHECK_THAT(office("flow = [[0, '600 m3/h'], ['2 h', 0]]", "[['2 h', true]]"), mentions("fail: "));
  const Solved second_hand(mixed_zones + row_of({"", "use = 'office'"}) +
                           fan_at(1, "inflow", "flow = '300 m3/h'") + door_at(4) +
                           fan_at(7, "outflow", ""));
  CHECK_THAT(second_hand.verdict("ventilation"),
             mentions("unknown: ") && mentions("from other spaces"));
}

}  // namespace
}  // namespace airlens::testing
