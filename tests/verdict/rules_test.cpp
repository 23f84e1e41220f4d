// Each rule's pass, its failure, and the runs that cannot tell.
#include "fields/soundness.hpp"
#include "verdict/cases.hpp"

namespace airlens::testing {
namespace {

using base::ppm;
using fields::Series;

const std::string two_people = "[[occupant]]\nat = [3, 1, 1.1]\n[[occupant]]\nat = [3, 2, 1.1]\n";

void check_unknown(const verdict::Verdict& verdict, const std::string& cause,
                   const std::string& remedy) {
  CHECK(verdict.state == State::unknown);
  CHECK_THAT(verdict.why, mentions(cause) && mentions(remedy));
}

TEST_CASE("A run that ends while a fuel is still rising is no pass") {
  const Judged small(aired(10) + real_air + leak("hydrogen", "rate = '0.2 m3/h'") +
                     lasting("2 min"));
  CHECK(small.curve(Series::highest).peak() < 0.01);
  check_unknown(small[Topic::flammable], "still rising towards 1.96%", "`duration`");
  CHECK(small[Topic::flammable].span == "over the first 2 min");

  const Judged large(aired(30) + real_air + leak("hydrogen", "rate = '2 m3/h'") + lasting("2 min"));
  CHECK(large[Topic::flammable].state == State::fail);
  CHECK_THAT(large[Topic::flammable].why, mentions("heading for 6.25%"));

  const Judged stopped(aired(10) + real_air +
                       leak("hydrogen", "rate = '0.2 m3/h'\nstop = '5 min'") + lasting("2 min"));
  CHECK(stopped[Topic::flammable].state == State::pass);
}

TEST_CASE("A fuel is judged by any of its names") {
  const auto name = GENERATE("natural gas", "LPG", "R290", "H₂", "74-82-8");
  const Judged room(aired(30) + leak(name, "rate = '2 m3/h'") + steady);
  CHECK(room.exhaust() == near(0.0625, 1e-4));
  CHECK(room.verdicts.front().topic == Topic::flammable);
  CHECK(room[Topic::flammable].state == State::fail);
  CHECK(room[Topic::flammable].comparison->value > 100);
}

TEST_CASE("A gas that is not known is not judged harmless") {
  const std::string rest = "rate = '1 L/h'\n" + steady;
  const Judged slip(aired(90) + leak("metane", rest));
  check_unknown(slip[Topic::flammable], "did you mean \"methane\"", "`name`");
  check_unknown(slip[Topic::exposure], "not in the table", "`exposure`");
  CHECK_THAT(slip.warnings(), mentions("did you mean"));

  const Judged vouched(aired(90) + leak("my tracer", rest) +
                       "[limits]\nflammable = 'none'\nexposure = '1000 ppm'\n");
  CHECK_FALSE(vouched.has(Topic::flammable));
  CHECK(vouched[Topic::exposure].state == State::pass);

  const Judged unsolved(aired(90) + leak("CO", "rate = '1 L/h'"));
  for (const Topic topic : {Topic::flammable, Topic::exposure, Topic::oxygen})
    check_unknown(unsolved[topic], "not solved", "[transport]");
}

TEST_CASE("A heavy inert gas sinks, and takes the oxygen") {
  const Judged argon(aired(30) + real_air + leak("argon", "rate = '6 m3/h'") + steady);
  const auto at = [&](double z) {
    return argon.result.domain().locate({3, 1.5, z}).sample(argon.result.gas->concentration);
  };
  CHECK(at(0.2) > 1.1 * at(2.4));
  CHECK(argon.exhaust() == near(1.0 / 6, 1e-3));
  CHECK(argon[Topic::oxygen].state == State::fail);
  CHECK(*argon[Topic::oxygen].comparison->value ==
        near(20.95 * (1 - argon.curve(Series::highest).peak()), 1e-9));
  CHECK(argon.verdicts.size() == 1);

  const Judged oxygen(aired(30) + leak("oxygen", "rate = '2 m3/h'") + steady);
  CHECK(oxygen[Topic::oxygen].state == State::fail);
  CHECK(oxygen[Topic::oxygen].comparison->limit == 23.5);
}

TEST_CASE("Potential flow passes no gas that would rise or sink") {
  const std::string gas = leak("hydrogen", "rate = '0.1 m3/h'") + steady;
  check_unknown(Judged(aired(120) + gas)[Topic::flammable], "would rise", "navier-stokes");
  const Judged real(aired(120) + real_air + gas);
  CHECK(real[Topic::flammable].state == State::pass);
  CHECK_THAT(real[Topic::flammable].why, mentions("reaches 0.2") && mentions("negligible"));
}

TEST_CASE("Exposure is judged by the limit for its length of time") {
  const auto exposure = [](const std::string& keys, const std::string& transport) {
    return Judged(aired(300) + leak("CO", keys) + transport)[Topic::exposure];
  };
  const verdict::Verdict lasting_leak = exposure("rate = '10 L/h'", steady);
  CHECK(lasting_leak.state == State::fail);
  CHECK(lasting_leak.comparison->limit == near(20, 1e-9));
  CHECK(exposure("rate = '10 L/h'", lasting("10 min")).state == State::fail);
  CHECK(exposure("rate = '0.5 L/h'", steady).state == State::pass);
  check_unknown(exposure("rate = '2.5 L/h'", steady), "within the model's error", "navier-stokes");

  const verdict::Verdict puff = exposure("rate = '0.1 L/s'\nstop = 5", lasting("1 h"));
  CHECK(puff.state == State::fail);
  CHECK(puff.comparison->limit == near(200, 1e-9));
  CHECK(exposure("rate = '0.003 L/s'\nstop = 5", lasting("1 h")).state == State::pass);
  check_unknown(exposure("rate = '0.001 L/h'\nstart = '2 h'", lasting("1 h")), "starts after",
                "`duration`");
}

TEST_CASE("People breathe into outdoor air, which the case is told was assumed") {
  const Judged room(aired(45) + two_people + steady);
  CHECK(room.exhaust() / ppm == near(1153.3, 1e-4));
  CHECK_THAT(room.warnings(), mentions("assumed to have 420 ppm"));
  CHECK(room[Topic::co2].state != State::pass);
  CHECK(formats::parse_case(formats::format_case(room.result.solved, ""), "") ==
        room.result.solved);

  const Judged given(aired(45) + two_people + steady + "[gas]\nbackground = 0\n");
  CHECK(given.exhaust() / ppm == near(733.3, 1e-4));
  CHECK_THAT(given.warnings(), !mentions("assumed"));
  CHECK(Judged(aired(200) + two_people + steady)[Topic::co2].state == State::pass);
  CHECK(Judged(aired(20) + two_people + steady)[Topic::co2].state == State::fail);
  check_unknown(Judged(aired(900, "people = 12") + two_people + steady)[Topic::co2], "not all",
                "[[occupant]]");
}

TEST_CASE("Ventilation is that of the air which the people get") {
  const auto parted = [](double wall_end) {
    return Judged(
        fmt::format("[room]\nbox = [6, 3, 2.5]\n[mesh]\nsize = 0.25\n[[obstacle]]\nbox = [[2, -1, "
                    "-1], [2.1, {}, 4]]\n"
                    "[[vent]]\nkind = 'inflow'\nat = [0, 1.5, 2]\nflow = '90 m3/h'\n"
                    "[[vent]]\nkind = 'outflow'\nat = [1, 0, 0.5]\n[gas]\ndiffusivity = 1e-3\n{}",
                    wall_end, two_people));
  };
  const Judged cut_off = parted(4);
  CHECK(cut_off.figures.ventilation.has_required_supply());
  CHECK(cut_off[Topic::ventilation].state == State::fail);
  CHECK_THAT(cut_off[Topic::ventilation].why, mentions("None of the supply reaches the people"));
  CHECK(cut_off[Topic::ventilation].comparison->value == 0);

  const Judged ajar = parted(2.7);
  CHECK(ajar.figures.ventilation.unaired_people == 0);
  CHECK(ajar[Topic::ventilation].state == State::fail);
  CHECK_THAT(ajar[Topic::ventilation].why, mentions("Too little of the supply"));
}

TEST_CASE("The use of a room picks its rule, and with none no rule is applied") {
  CHECK(Judged(aired(5)).verdicts.empty());
  const auto required = [](std::string_view keys, const std::string& limits = "") {
    return *Judged(aired(900, keys) + limits)[Topic::ventilation].comparison;
  };
  // 12 m2 at 35 people on 100 m2 hold 5.
  const verdict::Comparison us = required("use = 'classroom'");
  CHECK(us.limit * 30 / 3.6 == near(5 * 5 + 0.6 * 12, 1e-6));
  CHECK_THAT(us.source, mentions("ASHRAE") && mentions("5 people"));
  const verdict::Comparison europe =
      required("use = 'classroom'\npeople = 10", "[limits]\nrules = 'europe'\n");
  CHECK(europe.limit * 30 / 3.6 == near(10 * 7 + 0.7 * 12, 1e-6));
  CHECK_THAT(europe.source, mentions("EN 16798-1:2019"));

  CHECK(Judged(aired(900, "use = 'classroom'"))[Topic::ventilation].state == State::pass);
  CHECK(Judged(aired(100, "use = 'classroom'"))[Topic::ventilation].state == State::fail);
  check_unknown(Judged(aired(120, "use = 'classroom'"))[Topic::ventilation], "model's error",
                "supply more air");
  check_unknown(Judged(aired(900, "use = 'battery-room'") +
                       "[limits]\nrules = 'europe'\n")[Topic::ventilation],
                "62485-2", "`air_changes`");
  CHECK_THAT(refusal([] { Judged(aired(9, "use = 'clasroom'")); }), mentions("classroom"));
}

TEST_CASE("Gas that gathers in a pocket or a closet is no pass before it is full") {
  const std::string pocket = R"(
room.box = [6, 4, 3]
mesh.size = 0.35
vent = [{kind = "inflow", at = [0, 2, 0.3], flow = "300 m3/h"}, {kind = "outflow", at = [6, 2, 0.3]}]
obstacle = [{box = [[4.5, 2.5, 1.5], [4.5, 4, 3]]}, {box = [[4.5, 2.5, 1.5], [6, 2.5, 3]]}]
gas.name = "methane"
source = [{at = [5.3, 3.3, 2.6], rate = "100 L/h"}]
)";
  CHECK(Judged(pocket + real_air + lasting("3 h"))[Topic::flammable].state == State::fail);
  for (const char* duration : {"10 s", "1 min", "15 min"}) {
    CAPTURE(duration);
    CHECK(Judged(pocket + real_air + lasting(duration))[Topic::flammable].state == State::unknown);
    CHECK(Judged(pocket + lasting(duration))[Topic::flammable].state == State::unknown);
  }
  check_unknown(Judged(pocket + steady)[Topic::flammable], "would rise", "navier-stokes");

  const std::string closet = R"(
room.box = [12, 8, 3]
mesh.size = 0.4
vent = [{kind = "inflow", at = [0, 2, 2.2], flow = "1000 m3/h"}, {kind = "outflow", at = [12, 2, 0.5]}]
obstacle = [{box = [[10, 6, -1], [10, 9, 4]]}, {box = [[10, 6, 0.4], [13, 6, 4]]}]
gas.name = "CO"
source = [{at = [11, 7, 2.6], rate = "1.5 L/h"}]
)";
  CHECK(Judged(closet + steady)[Topic::exposure].state == State::fail);
  for (const char* duration : {"20 s", "2 min", "5 min"})
    CHECK(Judged(closet + lasting(duration))[Topic::exposure].state != State::pass);
}

TEST_CASE("What a run leaves out of its case is no pass") {
  const std::string small_leak = leak("CO", "rate = '0.1 L/h'") + steady;
  REQUIRE(Judged(aired(300) + small_leak)[Topic::exposure].state == State::pass);
  check_unknown(Judged(aired(300) + small_leak +
                       "[[obstacle]]\nbox = [[1.6, 1.1, 0], [2.4, 1.9, 1.5]]\n")[Topic::exposure],
                "lies in furniture", "move it");
  check_unknown(
      Judged(aired(300) + small_leak + "[[occupant]]\nat = [2.1, 1.5, 1]\n")[Topic::exposure],
      "too close", "`spread`");
  check_unknown(
      Judged(aired(300) + "[gas]\nname = 'CO'\ninitial = '0.5%'\n" + steady)[Topic::exposure],
      "starts with 5000 ppm", "`duration`");
  check_unknown(
      Judged(aired(300) + "[gas]\nname = 'methane'\nbackground = '8%'\n")[Topic::flammable],
      "not solved", "[transport]");
  CHECK(Judged(aired(300) + "[gas]\nname = 'CO2'\nbackground = '420 ppm'\n").verdicts.empty());
  check_unknown(
      Judged(aired(900, "people = 30") + leak("CO2", "rate = '1 L/h'") + steady)[Topic::co2],
      "not all", "[[occupant]]");
  check_unknown(Judged("room = {box = [6, 4, 3], use = 'office'}\nmesh.size = 1\n"
                       "flow = {model = 'uniform', velocity = [0.1, 0, 0]}\n")[Topic::ventilation],
                "through the walls", "vents");
  check_unknown(Judged(R"(
room = {box = [6, 4, 3], people = 10}
mesh.size = 0.4
vent = [{kind = "inflow", at = [0, 2, 2.2], flow = "300 m3/h"}, {kind = "outflow", at = [0, 3.5, 0.5]}]
obstacle = [{box = [[2, -1, -1], [2.1, 5, 4]]}]
occupant = [{at = [1, 2, 1.2]}]
)")[Topic::ventilation],
                "of the breathing zone", "[[occupant]]");
}

TEST_CASE("A case's own limits do not wave a known hazard away") {
  const std::string room = aired(100) + leak("H2S", "rate = '30 L/h'") + steady;
  const Judged lax(room + "[limits]\nexposure = '1%'\n");
  check_unknown(lax[Topic::exposure], "immediately dangerous", "`exposure`");
  CHECK_THAT(lax.warnings(), mentions("is higher than the 5 ppm"));
  CHECK_THAT(refusal([&] { Judged(room + "[limits]\nexposure = 'none'\n"); }),
             mentions("has a limit"));
  CHECK_THAT(refusal([&] { Judged(room + "[limits]\nflammable = 'none'\n"); }),
             mentions("can burn"));
}

TEST_CASE("Alarms sound at their own levels, and change no verdict") {
  const std::string room = aired(60) + leak("methane", "rate = '0.3 m3/h'") + lasting("2 h") +
                           "[[probe]]\nname = 'sensor'\nat = [3.5, 1.5, 2]\n";
  const Judged with(room + "[limits]\nalarm = ['5 %LFL', '40 %LFL']\n");
  const std::vector<fields::Crossing>& alarms = with.figures.gas->probes[0].alarms;
  CHECK(with.result.gas->timeline.probe(0).at(*alarms.at(0).reached_at) == near(0.0022, 1e-6));
  CHECK_FALSE(alarms.at(1).exceeded);
  CHECK(with[Topic::flammable].why == Judged(room)[Topic::flammable].why);
}

TEST_CASE("A flow that did not converge supports no pass") {
  Judged room(aired(300) + real_air + two_people + lasting("1 min"));
  fields::Air air = *room.result.air;
  air.convergence->converged = false;
  room.result.air = std::make_shared<const fields::Air>(air);
  const verdict::Verdicts verdicts = verdict::judge(room.result, room.figures);
  REQUIRE(verdicts.size() == 4);
  for (const verdict::Verdict& verdict : verdicts)
    check_unknown(verdict, "did not converge", "rest");
}

TEST_CASE("A result that breaks a bound or a balance is a failure") {
  const Judged sound(aired(90) + real_air + two_people + steady);
  const auto with_air = [&](const auto& spoil) {
    fields::Result result = sound.result;
    fields::Air air = *result.air;
    spoil(air);
    result.air = std::make_shared<const fields::Air>(air);
    fields::check_result(result);
  };
  CHECK_NOTHROW(with_air([](fields::Air&) {}));
  CHECK_THROWS_WITH(with_air([](fields::Air& air) { air.temperatures[500] = -8000; }),
                    mentions("diverged") && mentions("`size`"));
  CHECK_THROWS_AS(with_air([](fields::Air& air) { air.temperatures[500] = 260; }), base::Failure);
  CHECK_THROWS_AS(with_air([](fields::Air& air) { air.velocities[500].x = std::nan(""); }),
                  base::Failure);
  CHECK_THROWS_AS(with_air([](fields::Air& air) { air.heat.exhaust *= 10; }), base::Failure);

  fields::Result leaky = sound.result;
  fields::GasHistory gas = *leaky.gas;
  gas.balance_error = 0.3;
  leaky.gas = std::make_shared<const fields::GasHistory>(gas);
  CHECK_THROWS_WITH(fields::check_result(leaky), mentions("unaccounted"));
}

TEST_CASE("A run outside its model's range says so") {
  const std::string heater =
      real_air + "[[obstacle]]\nbox = [[1, 1, 0], [1.8, 1.8, 0.8]]\nheat = 500\n";
  const Judged oven(aired(10) + heater);
  CHECK_THAT(oven.warnings(), mentions("walls are insulated") && mentions("[[wall]]"));
  CHECK_THAT(verdict::assess(oven.result, oven.figures).caveat, mentions(";"));
  CHECK_THAT(Judged(aired(10) + heater + "[[wall]]\ntemperature = '20 C'\n").warnings(),
             !mentions("on average"));
  const Judged light(aired(30) + real_air + leak("helium", "rate = '30 m3/h'") + steady);
  CHECK_THAT(light.warnings(), !mentions("Boussinesq"));
  fields::Air uniform = *light.result.air;  // As OpenFOAM and stored results of format 1 have it.
  uniform.variable_density = false;
  fields::Result approximate = light.result;
  approximate.air = std::make_shared<const fields::Air>(uniform);
  CHECK_THAT(verdict::assess(approximate, light.figures).caveat, mentions("Boussinesq"));
}

}  // namespace
}  // namespace airlens::testing
