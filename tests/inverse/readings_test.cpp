#include "analysis/inverse/readings.hpp"

#include "formats/case_file.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

const model::Case& two_sensors() {
  static const model::Case study = formats::parse_case(R"toml(
    [room]
    box = [4, 3, 2.5]
    [gas]
    name = "hydrogen"
    [[probe]]
    name = "desk"
    at = [1, 1, 1]
    reading = "1 %LFL"
    accuracy = "3%"
    [[probe]]
    name = "door (north)"
    at = [3, 2, 1]
  )toml",
                                                       {});
  return study;
}

inverse::Readings readings_from(const std::string& text) {
  const Scratch folder;
  return inverse::read_readings(folder.write("readings.csv", text), two_sensors());
}

TEST_CASE("Readings are the same however their table is written") {
  const std::string text = GENERATE(
      "time_s,desk_ppm,door (north)_ppm,ppm_room_mean,desk_age_s\n0,400,80.5,1,2\n90,800,,1,2\n",
      "\xEF\xBB\xBFLab 2\r\n\r\nTime [min];DESK [%];door "
      "(north)\r\n0;0,04;80,5\r\n1,5;0,08;N/A\r\n",
      "Date Time;desk_ppm;door (north)_ppm\n13.03.2024 23:59:00;400;80,5\n14.03.2024 "
      "00:00:30;800;\n",
      "Elapsed Min,Desk Ppm,Door (North) Ppm\n0,400,80.5\n1.5,800,\n",
      "desk [%LFL]\tdoor (north) [ppm]\tt\n2\t-\t90\n1\t80.5\t0\n");
  const inverse::Readings readings = readings_from(text);
  REQUIRE(readings.sensors.size() == 2);
  CHECK(readings.warnings.empty());
  CHECK(readings.sensors[0].times == std::vector{0.0, 90.0});
  CHECK(readings.sensors[0].values[1] == near(800e-6, 1e-9));
  REQUIRE(readings.sensors[1].values.size() == 1);
  CHECK(readings.sensors[1].values[0] == near(80.5e-6, 1e-9));
}

TEST_CASE("Readings with no time are steady") {
  const inverse::Readings readings =
      readings_from(GENERATE("time_s,desk_ppm\n,400\n", "desk\n400\n"));
  CHECK_FALSE(readings.are_timed());
  CHECK_THAT(readings.warnings.at(0), mentions("door (north)"));
  const inverse::Readings own = inverse::readings_of(two_sensors());
  REQUIRE(own.sensors.size() == 1);
  CHECK(own.sensors[0].values[0] == near(400e-6, 1e-9));
  CHECK(own.sensors[0].probe.accuracy.value() == near(0.03, 1e-9));
  CHECK(formats::parse_case(formats::format_case(two_sensors(), {}), {}) == two_sensors());
}

TEST_CASE("Faulty readings are refused, with their cause") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>({
      {"time_s,dsek_ppm,desk_ppm\n0,1,1\n", "\"dsek_ppm\" is of no probe"},
      {"time_s,other\n0,1\n", "no column has readings"},
      {"time_s,desk_ppm,desk\n0,1,1\n", "two columns"},
      {"time_s,desk_ppm\n0,1\n,2\n", "line 3 has no time"},
      {"time_s,desk_ppm\n-1,1\n", "line 2: the time"},
      {"time_s,desk_ppm\n0,500\n1,-999\n", "line 3: \"desk\" cannot have read"},
      {"time_s,desk [%]\n0,500\n", "cannot have read"},
      {"time_s,desk_ppm\n0,1\n1,>5000\n", "line 3"},
      {"time,desk_ppm,door (north)\n10:00:00,1,1\n10:01:00,OL,OL\n10:02:00,1,1\n", "OL"},
      {"time_s,desk_ppm,d_1 [%LFL]\n0,1,1\n", "is of no probe"},
      {"time_s,desk [kg]\n0,1\n", "kg"},
  }));
  CHECK_THAT(refusal([&, own = text] { readings_from(own); }),
             mentions("readings.csv") && mentions(cause));
}

TEST_CASE("More sensors than the limit are refused") {
  model::Case study = two_sensors();
  study.probes.assign(inverse::max_sensors + 1, study.probes[0]);
  CHECK_THAT(refusal([&] { inverse::readings_of(study); }), mentions("limit of 100"));
}

}  // namespace
}  // namespace airlens::testing
