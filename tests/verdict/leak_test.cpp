// The rates of leaks, their clouds, and the table of gases.
#include <numbers>

#include "model/gases.hpp"
#include "model/reference/room_uses.hpp"
#include "verdict/cases.hpp"

namespace airlens::testing {
namespace {

model::Case with_leak(std::string_view gas, std::string_view keys) {
  return formats::parse_case(aired(300) + leak(gas, keys) + steady, "");
}

double grams_a_second(std::string_view gas, std::string_view keys) {
  const model::Case study = with_leak(gas, keys);
  return 1000 * study.sources[0].rate * *model::gas_density(study);
}

/// In a hall whose air has none of the gas.
figures::FlammableCloud free_cloud(std::string_view gas, std::string_view keys) {
  const Judged hall(
      fmt::format("[room]\nbox = [30, 30, 20]\n[mesh]\nsize = 5\n[gas]\nname = "
                  "'{}'\n[[source]]\nat = [15, 15, 5]\n{}\n{}",
                  gas, keys, lasting("0.01 s")));
  return figures::flammable_cloud(hall.result, hall.figures.gas->flammable->limit.value, 0);
}

TEST_CASE("A leak is taken by mass") {
  const Judged room(aired(300) + leak("hydrogen", "rate = '0.2 g/s'") + steady);
  CHECK(room.result.solved.sources[0].rate * base::hour == near(8.6, 0.005));
  CHECK(room.exhaust() == near(0.028, 0.01));
  CHECK(room[Topic::flammable].state == State::fail);
  for (const char* rate : {"200 mg/s", "12 g/min", "720 g/h", "0.0002 kg/s", "0.72 kg/h"})
    CHECK(grams_a_second("hydrogen", fmt::format("rate = '{}'", rate)) == near(0.2, 1e-9));
}

TEST_CASE("A hole passes what isentropic flow gives, choked or not") {
  CHECK(grams_a_second("hydrogen", "hole = '1 mm'\npressure = '10 bar'") == near(0.54, 0.01));
  CHECK(grams_a_second("hydrogen", "hole = '1 mm'\npressure = '10 bar'\ndischarge = 0.5") ==
        near(0.27, 0.01));
  // At a low pressure it is Bernoulli's flow.
  const model::Case slow = with_leak("methane", "hole = '2 mm'\npressure = '500 Pa'");
  CHECK(slow.sources[0].rate == near(std::numbers::pi * 1e-6 * std::sqrt(1000 / 0.667), 0.005));
  CHECK_FALSE(model::flow_through(*slow.sources[0].hole, slow).choked);
  CHECK(model::flow_through({2e-3, 0.9e5}, slow).choked);
  CHECK(formats::parse_case(formats::format_case(slow, ""), "") == slow);
}

TEST_CASE("A concentration is taken by mass") {
  const model::Case study = formats::parse_case(
      aired(90) + "[gas]\nname = 'CO'\ninitial = '116.4 mg/m3'\n[limits]\nexposure = '23 mg/m3'\n",
      "");
  CHECK(*study.gas.initial == near(100e-6, 0.002));
  CHECK(*study.limits.exposure == near(19.75e-6, 0.002));
}

TEST_CASE("A leak that cannot be worked out is refused with its cause") {
  const auto refused = [](std::string_view gas, std::string_view keys) {
    return refusal([&] { run::solve(with_leak(gas, keys)); });
  };
  CHECK_THAT(refused("hydrogn", "rate = '1 g/s'"),
             mentions("molar_mass") && mentions("\"hydrogen\""));
  CHECK_THAT(refused("H2", "hole = '1 mm'"), mentions("pressure"));
  CHECK_THAT(refused("H2", "hole = '1 mm'\npressure = '1 bar'\nrate = 1"), mentions("by itself"));
  CHECK_THAT(refused("H2", "hole = 1\npressure = '1 bar'"), mentions("hole") && mentions("500"));
  CHECK_THAT(refused("H2", "hole = '1 mm'\npressure = '-2 bar'"), mentions("pressure"));
  CHECK_THAT(refused("H2", "hole = '1 mm'\npressure = '2000 bar'"), mentions("1000"));
  CHECK_THAT(refused("H2", "rate = '-1 g/s'"), mentions("rate"));
  CHECK_THAT(refused("H2", "rate = 1e-6\npressure = '1 bar'"), mentions("`hole` only"));
}

TEST_CASE("A jet's flammable reach covers the measured one, and is not twice it") {
  // Han, Chang and Kim (2013), Int. J. Hydrogen Energy 38, 3503: the distance to 4% of hydrogen.
  const auto [keys, measured] =
      GENERATE(table<std::string, double>({{"hole = '1 mm'\npressure = '100 bar'", 2.29},
                                           {"hole = '0.5 mm'\npressure = '100 bar'", 1.15},
                                           {"hole = '1 mm'\npressure = '400 bar'", 4.56}}));
  const figures::FlammableCloud cloud = free_cloud("hydrogen", keys);
  fmt::print("reach {:.2f} m, measured {:.2f} m\n", cloud.over_limit.reach, measured);
  CHECK(cloud.leaks.at(0).is_jet);
  CHECK(cloud.over_limit.reach > measured);
  CHECK(cloud.over_limit.reach < 2 * measured);
  CHECK(cloud.over_half.reach == near(2 * cloud.over_limit.reach, 0.03));
}

TEST_CASE("A cloud's volume and gas are the integrals of its profile") {
  const auto keys = GENERATE("rate = '2 m3/h'", "hole = '1 mm'\npressure = '10 bar'");
  const figures::LeakCloud cloud = free_cloud("methane", keys).leaks.at(0);
  const double decay = cloud.is_jet ? 1 : 5.0 / 3;
  double volume = 0;
  double gas = 0;
  for (int k = 0; k < 2000; ++k) {
    const double share = (k + 0.5) / 2000;
    const double width = figures::cloud_spread * share * cloud.over_limit.reach;
    const double length = cloud.over_limit.reach / 2000;
    volume += length * std::numbers::pi * std::pow(cloud.radius_at(share), 2);
    gas += length * std::numbers::pi * width * width * 0.044 * (std::pow(share, -decay) - 1);
  }
  CHECK(cloud.over_limit.volume == near(volume, 1e-3));
  CHECK(cloud.over_limit.gas == near(gas, 1e-3));
}

TEST_CASE("Any leak of fuel has a cloud, which holds no more than was released") {
  CHECK(free_cloud("propane", "rate = '0.001 L/h'").over_limit.reach > 0);
  CHECK(free_cloud("propane", "rate = '1 L/h'").leaks.at(0).axis.z == -1);
  CHECK(free_cloud("methane", "rate = '10 L/s'\nstop = 0.005").over_half.gas <= 5e-5 * (1 + 1e-9));
  const Judged fast(aired(600) + leak("methane", "hole = '0.02 mm'\npressure = '50 bar'") + steady);
  CHECK(fast[Topic::flammable].state == State::unknown);
  CHECK_THAT(fast[Topic::flammable].why, mentions("up to 10 bar"));
}

TEST_CASE("Four leaks in one place have the cloud of one that is four times as large") {
  const std::string hole = "hole = '0.5 mm'\npressure = '5 bar'\n";
  std::string four = hole;
  for (int k = 0; k < 3; ++k) four += "[[source]]\nat = [15, 15, 5]\n" + hole;
  const figures::FlammableCloud many = free_cloud("methane", four);
  const figures::FlammableCloud one = free_cloud("methane", "hole = '1 mm'\npressure = '5 bar'");
  CHECK(many.diluted_volume == near(one.diluted_volume, 1e-9));
  CHECK(many.over_limit.reach == near(one.over_limit.reach, 1e-9));
}

TEST_CASE("Every gas of the table is complete, ordered and sourced") {
  CHECK(reference::gases().size() >= 40);
  for (const reference::Gas& gas : reference::gases()) {
    CAPTURE(gas.name);
    CHECK(reference::find_gas(gas.name) == &gas);
    CHECK((gas.molar_mass.value > 2e-3 && gas.molar_mass.value < 0.2));
    CHECK((gas.diffusivity.value > 4e-6 && gas.diffusivity.value < 1e-4));
    CHECK((gas.heat_capacity_ratio.value > 1 && gas.heat_capacity_ratio.value < 1.68));
    REQUIRE(gas.lower_flammable.has_value() == gas.upper_flammable.has_value());
    if (gas.lower_flammable) CHECK(gas.lower_flammable->value < gas.upper_flammable->value);
    if (gas.long_exposure && gas.short_exposure)
      CHECK(gas.long_exposure->value <= gas.short_exposure->value);
    for (const auto& figure : {{gas.molar_mass},
                               {gas.diffusivity},
                               gas.lower_flammable,
                               gas.upper_flammable,
                               gas.long_exposure,
                               gas.short_exposure,
                               gas.ceiling_exposure,
                               gas.idlh})
      CHECK((!figure || figure->source.size() > 5));
  }
  const auto lower = [](const char* name) {
    return reference::find_gas(name)->lower_flammable->value;
  };
  CHECK(lower("CH4") == near(0.044, 1e-12));
  CHECK(lower("r-290") == near(0.017, 1e-12));
  CHECK(lower("carbon monoxide") == near(0.109, 1e-12));
  CHECK(reference::find_gas("CO")->long_exposure->value == near(20e-6, 1e-12));
  CHECK(reference::nearest_gas("amonia")->name == "ammonia");
  for (const char* other : {"smoke from the kitchen", "Cl", "NH4", "R-40", "H2O"})
    CHECK(reference::nearest_gas(other) == nullptr);
}

TEST_CASE("Every use of a room needs some air, by a named edition") {
  for (const reference::RoomUse& use : reference::room_uses()) {
    CAPTURE(use.name);
    CHECK(use.us.supply(1, 20, 50) > 0);
    CHECK_THAT(use.us.source, mentions("20"));
    CHECK(use.europe.has_value() == use.europe_missing.empty());
  }
}

}  // namespace
}  // namespace airlens::testing
