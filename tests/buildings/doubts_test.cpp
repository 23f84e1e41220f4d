// Buildings whose figures look safe, but rest on what the model cannot know.
#include "buildings/cases.hpp"

namespace airlens::testing {
namespace {

const std::string aired_room = mixed_zones + row_of({""}) +
                               fan_at(1, "inflow", "flow = '300 m3/h'") + fan_at(2, "outflow", "");
const std::string carbon_monoxide = "[gas]\nname = 'CO'\n";

std::string warnings_of(const Solved& solved) { return solved.at("warnings").dump(); }

std::string person_at(double x, std::string_view keys = "") {
  return fmt::format("[[occupant]]\nat = [{}, 1.5, 1]\n{}\n", x, keys);
}

std::string detector(std::string_view keys) {
  return fmt::format(
      "[[probe]]\nname = 'd'\nat = [3, 1, 2]\n[[control]]\nprobe = 'd'\nvent = 'outflow 2'\n{}\n",
      keys);
}

TEST_CASE("A mixed zone does not vouch for a detector of a gas that sinks") {
  const auto leaking = [](std::string_view gas) {
    return Solved(
        mixed_zones + row_of({""}) + door_at(0) + fan_at(2, "outflow", "flow = '5 m3/h'") +
        detector("above = '100 ppm'\nflow = '1000 m3/h'") +
        fmt::format("[gas]\nname = '{}'\n", gas) + source_at(1, "rate = '5 L/h'") + over("8 h"));
  };
  const Solved sinking = leaking("propane");
  CHECK_THAT(warnings_of(sinking), mentions("may not reach the detector"));
  CHECK_THAT(sinking.verdict("flammable"), mentions("unknown: "));
  CHECK_THAT(warnings_of(leaking("CO")), !mentions("may not reach the detector"));
}

TEST_CASE("The forecast follows a detector that trips after the run, and one that cycles") {
  const std::string slow_leak = carbon_monoxide + "diffusivity = 0.1\n" + door_at(0);
  const auto exposure = [&](std::string_view control) {
    return Solved(mixed_zones + row_of({""}) + slow_leak +
                  fan_at(2, "outflow", "flow = '100 m3/h'") + detector(control) +
                  source_at(1, "rate = '0.2 L/h'") + over("5 min"))
        .verdict("exposure");
  };
  CHECK_THAT(exposure("above = '1 ppm'\nflow = '200 m3/h'"), mentions("pass: "));
  CHECK_THAT(exposure("above = '1 ppm'\nflow = '1 m3/h'"), mentions("unknown: "));

  // The fan of the first room never settles, while the second fills towards 200 ppm.
  const Solved cycling(mixed_zones + row_of({"", ""}) + slow_leak +
                       fan_at(2, "outflow", "flow = '10 m3/h'") +
                       detector("above = '3 ppm'\nbelow = '2 ppm'\nflow = '300 m3/h'") +
                       source_at(1, "rate = '0.2 L/h'") + fan_at(5, "inflow", "flow = '0.1 m3/h'") +
                       fan_at(7, "outflow", "") + source_at(6, "rate = '0.02 L/h'") + over("2 h"));
  CHECK(cycling["spaces/b/mean_ppm"] < 2);
  CHECK_THAT(cycling.verdict("exposure"), mentions("unknown: In \"b\"") && mentions("rising"));
}

TEST_CASE("A fan is not trusted beyond its curve, or against a pressure that none holds") {
  const auto office = [](std::string_view fan, std::string_view leak) {
    return Solved(mixed_zones + row_of({"use = 'office'"}) + fan_at(2, "outflow", fan) +
                  fmt::format("[[crack]]\nat = [0, 1, 1]\narea = '{}'\n", leak) + over(""))
        .verdict("ventilation");
  };
  CHECK_THAT(office("curve = [[0, 100], ['400 m3/h', 0]]", "2000 cm2"), mentions("pass: "));
  CHECK_THAT(office("curve = [[0, 100], ['10 m3/h', 90]]", "2000 cm2"), mentions("unknown: "));
  CHECK_THAT(office("curve = [[0, 100], [400, 0]]", "2000 cm2"), mentions("unknown: "));
  CHECK_THAT(office("flow = '300 m3/h'", "20 cm2"), mentions("unknown: "));
}

TEST_CASE("A mixed zone does not mix through a partition, or out of a cabinet") {
  const auto with = [](std::string_view box) {
    return Solved(aired_room + carbon_monoxide + source_at(3.5, "rate = '0.1 L/h'") +
                  fmt::format("[[obstacle]]\nbox = {}\n", box) + over(""));
  };
  CHECK_THAT(with("[[2.7, 0, 0], [2.8, 2, 2]]").verdict("exposure"), mentions("pass: "));
  const Solved parted = with("[[2.7, 0, 0], [2.8, 3, 2.5]]");
  CHECK_THAT(warnings_of(parted), mentions("Obstacles divide"));
  CHECK_THAT(parted.verdict("exposure"), mentions("unknown: "));
  CHECK_THAT(with("[[3, 1, 0], [4, 2, 2]]").verdict("exposure"), mentions("unknown: "));
}

TEST_CASE("Infection does not pass beside an open door, or before the sick have come and gone") {
  const std::string second = fan_at(5, "inflow", "flow = '300 m3/h'") +
                             fan_at(7, "outflow", "flow = '300 m3/h'") + person_at(7);
  const auto next_door = [&](std::string_view door) {
    return Solved(mixed_zones + row_of({"", ""}) + fan_at(1, "inflow", "flow = '300 m3/h'") +
                  fan_at(2, "outflow", "flow = '300 m3/h'") + second + door_at(4, door) +
                  person_at(1, "infectious = true") + "[infection]\nquanta = 100\n" + over("8 h"))
        .verdict("infection");
  };
  CHECK_THAT(next_door("open = false"), mentions("pass: "));
  CHECK_THAT(next_door(""), mentions("unknown: ") && mentions("open doors"));
  const auto visit = [](std::string_view present) {
    return Solved(aired_room + person_at(0.5) + "[infection]\nquanta = 1\n" + over("1 h") +
                  person_at(3.5, fmt::format("infectious = true\npresent = {}", present)))
        .verdict("infection");
  };
  CHECK_THAT(visit("[[0, true], ['30 min', false]]"), mentions("pass: "));
  CHECK_THAT(visit("[[0, true], ['8 h', false]]"), mentions("unknown: ") && mentions("until 8 h"));
  CHECK_THAT(visit("[['3 h', true]]"), mentions("unknown: "));
}

TEST_CASE("Pressure and ventilation do not pass if the fan stops after the run") {
  const auto with = [](std::string_view flow) {
    return Solved(mixed_zones + row_of({"containment = '-5 Pa'\nuse = 'office'"}) +
                  "[[crack]]\nat = [0, 1, 1]\narea = '100 cm2'\n" + fan_at(2, "outflow", flow) +
                  over("1 h"));
  };
  const Solved lasting = with("flow = '100 m3/h'");
  const Solved stopping = with("flow = [[0, '100 m3/h'], ['2 h', 0]]");
  for (const char* topic : {"pressure", "ventilation"}) {
    CHECK_THAT(lasting.verdict(topic), mentions("pass: "));
    CHECK_THAT(stopping.verdict(topic), mentions("unknown: ") && mentions("until 2 h"));
  }
}

TEST_CASE("Containment is judged against a neighbour with no door, and where air flows back") {
  const auto beside = [](std::string_view flow) {
    return Solved(mixed_zones + row_of({"containment = '-5 Pa'", ""}) +
                  "[[crack]]\nat = [0, 1, 1]\narea = '80 cm2'\n"
                  "[[crack]]\nat = [8, 1, 1]\narea = '80 cm2'\n" +
                  fan_at(2, "outflow", "flow = '100 m3/h'") + fan_at(6, "outflow", flow))
        .verdict("pressure");
  };
  CHECK_THAT(beside("flow = '10 m3/h'"), mentions("pass: "));
  CHECK_THAT(beside("flow = '200 m3/h'"), mentions("unknown: ") && mentions("against \"b\""));
  CHECK_THAT(Solved(mixed_zones + row_of({"containment = '-0.1 Pa'"}) + door_at(0) +
                    fan_at(2, "outflow", "flow = '3000 m3/h'") + "[outside]\ntemperature = '-10 C'")
                 .verdict("pressure"),
             mentions("fail: "));
}

TEST_CASE("A rule for the whole building does not hide people in a space with no air") {
  CHECK_THAT(Solved(mixed_zones + row_of({"", ""}) + door_at(4, "open = false\ngap = '10 mm'") +
                    fan_at(1, "inflow", "flow = '600 m3/h'") + fan_at(2, "outflow", "") +
                    person_at(6) + "[limits]\nair_changes = 3\n")
                 .verdict("ventilation"),
             mentions("fail: In \"b\""));
}

TEST_CASE("Gases that rise towards too much together do not pass early in the run") {
  std::string text = mixed_zones + row_of({""}) + fan_at(1, "inflow", "flow = '10 m3/h'") +
                     fan_at(2, "outflow", "") + over("10 min");
  for (const char* gas : {"CO", "ammonia"})
    text += fmt::format("[[gas]]\nname = '{}'\ndiffusivity = 0.05\n", gas) +
            source_at(3, fmt::format("gas = '{}'\nrate = '0.08 L/h'", gas));
  CHECK_THAT(Solved(text).verdict("exposure"), mentions("unknown: ") && mentions("together"));
}

TEST_CASE("Gas comes in through an opening in turbulent flow too") {
  const Solved drawn(row_of({""}) + "[flow]\nmodel = 'navier-stokes'\n[mesh]\nsize = 0.5\n" +
                     carbon_monoxide + fan_at(3, "outflow", "flow = '100 m3/h'") + over("") +
                     "[[vent]]\nkind = 'opening'\nat = [0, 1.5, 1]\nsize = [0.5, 0.5]\n"
                     "concentration = '100 ppm'\n");
  CHECK(drawn["gas/mean_ppm"] == near(100, 0.01));
  CHECK_THAT(drawn.verdict("exposure"), mentions("fail: "));
}

TEST_CASE("What a building would take otherwise than it is meant is refused, or warned of") {
  CHECK_THROWS_WITH(Solved(mixed_zones + row_of({""}) + door_at(4) +
                           "[[space]]\nname = 'b'\nbox = [[4.7, 0, 0], [8, 3, 2.5]]\n"),
                    mentions("0.7 m behind the wall"));
  CHECK_THROWS_WITH(
      Solved(aired_room + source_at(3, "rate = [[0, '1 L/h']]\nstop = 60") + over("1 h")),
      mentions("do not go with a schedule"));
  CHECK_THROWS_WITH(
      Solved(mixed_zones + row_of({""}) + door_at(0) + fan_at(2, "outflow", "flow = '5 m3/h'") +
             person_at(1) + detector("above = '30 ppm'\nflow = '50 m3/h'") + over("1 h")),
      mentions("not over the background"));
  CHECK_THAT(warnings_of(Solved(aired_room + fan_at(3, "inflow", "flow = [[8, '50 m3/h']]") +
                                over("24 h"))),
             mentions("a bare time is in seconds"));
}

}  // namespace
}  // namespace airlens::testing
