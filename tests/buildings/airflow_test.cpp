// Flows and pressures against their closed forms.
#include "base/random.hpp"
#include "buildings/cases.hpp"

namespace airlens::testing {
namespace {

/// Across an orifice with a coefficient of 0.6, Pa.
double orifice_drop(double m3_h, double area) {
  return air_density / 2 * std::pow(m3_h / 3600 / (0.6 * area), 2);
}

TEST_CASE(
    "An exhaust draws its flow under a shut door at the orifice's pressure, on any model and "
    "mesh") {
  for (const std::string model : {"network", "potential", "navier-stokes"}) {
    for (const double size : {0.5, 0.25}) {
      CAPTURE(model, size);
      const Solved room(
          fmt::format("room.box = [4, 3, 2.5]\nflow.model = '{}'\nmesh.size = {}\n", model, size) +
          "[[probe]]\nname = 'p'\nat = [2, 1, 1]\n" + door_at(0, "open = false\ngap = '10 mm'") +
          fan_at(3, "outflow", "flow = '50 m3/h'"));
      CHECK(room["spaces/room/pressure_pa"] == near(-4.0, 0.02));
      CHECK(room["probes/p/pressure_pa"] == near(-4.0, 0.02));
      CHECK(room["doors/at 0/backward_m3_h"] == near(50, 1e-6));
      CHECK(room["doors/at 0/forward_m3_h"] == 0);
      CHECK(room["flow/supply_m3_h"] == near(50, 1e-4));
    }
  }
}

TEST_CASE("Gaps in series add their drops, and gaps side by side share the flow by area") {
  const Solved three(
      mixed_zones + row_of({"", "", ""}) + door_at(0, "open = false\ngap = '10 mm'") +
      door_at(4, "open = false\ngap = '20 mm'") + door_at(8, "open = false\ngap = '5 mm'") +
      "[[crack]]\nname = 'c'\nat = [8, 0.5, 2]\narea = '90 cm2'\n" +
      fan_at(10, "outflow", "flow = '60 m3/h'"));
  const double first = orifice_drop(60, 0.009);
  CHECK(three["spaces/a/pressure_pa"] == near(-first, 1e-6));
  CHECK(three["spaces/b/pressure_pa"] == near(-first - orifice_drop(60, 0.018), 1e-6));
  CHECK(three["spaces/c/pressure_pa"] ==
        near(-first - orifice_drop(60, 0.018) - orifice_drop(60, 0.0135), 1e-6));
  CHECK(three["doors/at 8/forward_m3_h"] == near(20, 1e-6));
  CHECK(three["cracks/c/forward_m3_h"] == near(40, 1e-6));
}

TEST_CASE("A door between a warm and a cool room passes Brown and Solvason's flow each way") {
  const Solved two(mixed_zones + row_of({"temperature = '22 C'", "temperature = '18 C'"}) +
                   door_at(4));
  const double law = 3600 * 0.6 * 0.9 / 3 * std::sqrt(9.81 * 4 / 293.15 * 8);
  CHECK(two["doors/at 4/forward_m3_h"] == near(law, 0.01));
  CHECK(two["doors/at 4/backward_m3_h"] == near(law, 0.01));
}

TEST_CASE("Warmth drives air up through two storeys, and wind across them") {
  const std::string house = mixed_zones + R"(
[[space]]
name = 'low'
box = [[0, 0, 0], [4, 3, 2.5]]
[[space]]
name = 'high'
box = [[0, 0, 2.5], [4, 3, 5]]
[[door]]
name = 'stairs'
at = [2, 1.5, 2.5]
size = [1, 2]
[[crack]]
name = 'in'
at = [0, 1.5, 0.5]
area = '100 cm2'
[[crack]]
at = [4, 1.5, 4.5]
area = '100 cm2'
)";
  const double cold = model::density_at(273.15);
  const double stack = 9.81 * (cold - air_density) * 4;
  const double mass = 0.6 * 0.01 * std::sqrt(2 * stack / (1 / cold + 1 / air_density));
  const Solved winter(house + "[outside]\ntemperature = '0 C'\n");
  CHECK(winter["doors/stairs/forward_m3_h"] == near(3600 * mass / air_density, 0.001));
  CHECK(winter["spaces/low/pressure_pa"] < 0);
  CHECK(winter["spaces/high/pressure_pa"] > 0);

  // Swami and Chandra's coefficients are 0.60 on the windward wall and -0.36 on the leeward one.
  const Solved windy(house + "[outside]\nwind = 4\ndirection = [1, 0, 0]\n");
  CHECK(windy["cracks/in/backward_m3_h"] ==
        near(3600 * 0.6 * 0.01 / std::sqrt(2) * 4 * std::sqrt(0.967), 0.01));
}

TEST_CASE("A fan works where its curve meets the leak's") {
  const Solved room(mixed_zones + row_of({""}) + door_at(0, "open = false\ngap = '10 mm'") +
                    fan_at(2, "outflow", "curve = [[0, '100 Pa'], ['200 m3/h', 0]]"));
  const double flow = room["vents/outflow 2/out_m3_h"];
  CHECK(100 - flow / 2 == near(orifice_drop(flow, 0.009), 1e-6));
  CHECK(flow == near(138.9, 0.01));
}

TEST_CASE("A window that passes air both ways lists both flows") {
  const Solved room(R"(
room.box = [3, 2, 2.5]
mesh.size = 0.3
flow.model = 'navier-stokes'
wall = [{temperature = '22 C'}]
vent = [{kind = 'opening', at = [0, 1, 1.4], size = [1, 1.2], temperature = '10 C'}]
)");
  CHECK(room["flow/vents/0/in_m3_h"] > 100);
  CHECK(room["flow/vents/0/out_m3_h"] == near(room["flow/vents/0/in_m3_h"], 0.01));
}

TEST_CASE("A crack may lie on a door of a room with fields") {
  const Solved room("room.box = [4, 3, 2.5]\nmesh.size = 0.5\n" + door_at(0) +
                    "[[crack]]\nat = [0, 1.5, 1]\narea = 0.2\n" +
                    fan_at(3, "outflow", "flow = '50 m3/h'"));
  CHECK(room["doors/at 0/backward_m3_h"] == near(45, 1e-6));
}

TEST_CASE("In random buildings as much air leaves each space as comes in") {
  base::Random random(19);
  for (int trial = 0; trial < 200; ++trial) {
    const auto between = [&](double low, double high) {
      return low * std::pow(high / low, random.uniform());
    };
    const auto warmth = [&] { return fmt::format("temperature = {}", between(283, 303)); };
    std::string text = mixed_zones +
                       fmt::format("[outside]\n{}\nwind = {}\ndirection = [1, 0.3, 0]\n", warmth(),
                                   between(0.01, 20)) +
                       row_of({warmth(), warmth(), warmth(), warmth()});
    for (int x = 0; x <= 16; x += 4)
      text += door_at(
          x, fmt::format("open = {}\ngap = {}", random.uniform() < 0.4, between(1e-4, 0.03)));
    for (int x = 2; x < 16; x += 4)
      text += fan_at(x, random.uniform() < 0.5 ? "inflow" : "outflow",
                     fmt::format("flow = {}", between(1e-5, 0.1)));
    CAPTURE(text);
    const fields::Result result = run::solve(formats::parse_case(text, ""));
    const fields::BuildingResult& building = *result.building;
    std::array<double, 4> net{};
    for (std::size_t k = 0; k < building.plan.links.size(); ++k) {
      const model::Link& link = building.plan.links[k];
      net[link.from] -= building.spells[0].links[k].net();
      if (link.to) net[*link.to] += building.spells[0].links[k].net();
    }
    for (const double excess : net) CHECK(excess == within(0, 1e-8));
  }
}

TEST_CASE("A building that cannot be solved is refused by its cause") {
  const auto fault = [](const std::string& text) { return refusal([&] { Solved{text}; }); };
  const std::string two = mixed_zones + row_of({"", ""});
  CHECK_THAT(fault(two + fan_at(2, "outflow", "flow = 0.01")), mentions("no way in"));
  CHECK_THAT(fault(two + "[[space]]\nname = 'x'\nbox = [[1, 1, 0], [2, 2, 2]]"),
             mentions("overlap"));
  CHECK_THAT(fault(two + source_at(9, "rate = 1e-6")), mentions("is in no space"));
  CHECK_THAT(fault(two + door_at(4, "open = [[0, true], [60, false]]")),
             mentions("needs a `duration`"));
  CHECK_THAT(fault(two + door_at(4, "open = [[60, true], [30, false]]") + over("1 h")),
             mentions("open"));
  CHECK_THAT(fault(two + door_at(4) + door_at(4)), mentions("used twice"));
  CHECK_THAT(fault(two + fan_at(2, "outflow", "curve = [[0, 10], [0.1, 20]]")),
             mentions("must fall"));
  CHECK_THAT(
      fault(two + "[[control]]\nprobe = 'x'\nabove = 0.01\nvent = 'f'\nflow = 1\n" + over("1 h")),
      mentions("none has the name"));
}

}  // namespace
}  // namespace airlens::testing
