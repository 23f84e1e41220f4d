#include <fmt/format.h>

#include "fit/made_logs.hpp"
#include "fit/spellings.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

using logs::parse_log;

double seconds_of(std::string_view iso) {
  const logs::Stamp stamp = *logs::parse_stamp(iso);
  return *stamp.date->seconds(logs::DateOrder::ymd) + *stamp.time;
}

/// Six hours, in which the gas decays from the second on.
logs::Log evening() {
  return made_log(420, {{1, 0.6, 4000}, {5, 0.6}}, {.step = 120, .noise_ppm = 12});
}

std::string warnings_of(const logs::Log& log) {
  return fmt::format("{}", fmt::join(log.warnings, "\n"));
}

std::vector<double> ppm_of(const logs::Channel& channel) {
  std::vector<double> values = channel.values;
  for (double& value : values) value = std::isnan(value) ? -1 : std::round(1e9 * value) / 1e3;
  return values;
}

std::string log_refusal(std::string text, const logs::Hints& hints = {}) {
  return refusal([&] { parse_log(text, hints); });
}

TEST_CASE("One log in every spelling gives one answer") {
  const logs::Log made = evening();
  const decay::Decay expected = decay::find_decays(made).decays.at(0);
  const double start = seconds_of("2024-03-25 21:00");
  const std::vector<Spelling> spellings = spellings_of(made, start);
  CHECK(spellings.size() >= 20);
  for (const auto& [name, bytes] : spellings) {
    INFO(name);
    logs::Log log;
    CHECK(refusal([&, text = bytes] { log = parse_log(text); }) == "(nothing was refused)");
    CHECK(log.channels.size() == 1);
    if (log.channels.empty()) continue;
    if (log.kind == logs::TimeKind::date) CHECK(log.clock[0] == start);
    const std::vector<decay::Decay> decays = decay::find_decays(log).decays;
    CHECK(decays.size() == 1);
    for (const decay::Decay& one : decays) {
      CHECK(one.curve.start == within(expected.curve.start, 1e-3));
      CHECK(one.curve.rate == near(expected.curve.rate, 1e-6));
      CHECK(one.rate.high == near(expected.rate.high, 1e-5));
      CHECK(one.curve.background == near(expected.curve.background, 1e-5));
    }
  }
}

TEST_CASE("Stamps are read in many spellings, and other text is none") {
  for (const char* text :
       {"2024-03-05T14:20:00", "5 March 2024 2:20 p.m.", "5. M\u00E4rz 2024, 14:20 Uhr",
        "Tue, 05 Mar 2024 14:20:00 GMT", "14:20:00 2024/03/05",
        "2024\u5E743\u67085\u65E5 \u5348\u5F8C2:20", "5 mars 2024 14h20", "2024-03-05_14-20-00",
        "March 5th, 2024 at 2:20 PM EST", "2024-03-05 14:20:00 -0500"}) {
    CAPTURE(text);
    const auto stamp = logs::parse_stamp(text);
    REQUIRE((stamp && stamp->date && stamp->time));
    CHECK(*stamp->date->seconds(logs::DateOrder::mdy) + *stamp->time == 1709648400);
  }
  CHECK(logs::parse_stamp("12:05 AM")->time == 300);
  CHECK(logs::parse_stamp("12:05 PM")->time == 43500);
  CHECK(logs::parse_stamp("2024-03-05 14:20-03:30")->zone == -12600);
  for (const char* text :
       {"", "Logged", "2024-02-30", "14:61", "2024-03-05 25:00", "1.2.3.4", "CO2"})
    CHECK_FALSE(logs::parse_stamp(text));
}

TEST_CASE("A date that can be read two ways gets a message") {
  const std::string one_day = "time,co2\n03/04/2024 10:00,900\n03/04/2024 10:05,880\n";
  CHECK_THAT(warnings_of(parse_log(one_day)),
             mentions("2024-04-03 or 2024-03-04") && mentions("--dates mdy"));
  const logs::Log settled = parse_log(one_day, {.dates = logs::DateOrder::mdy});
  CHECK(settled.warnings.empty());
  CHECK(settled.describe(0) == "2024-03-04 10:00");

  const logs::Log headed = parse_log("Time(MM/DD/YYYY)" + one_day.substr(4));
  CHECK(headed.warnings.empty());
  CHECK(headed.describe(0) == "2024-03-04 10:00");

  // Running on through midnight counts for more than a heading.
  const logs::Log night =
      parse_log("Time(dd/mm/yyyy),co2\n03/04/2024 23:55,900\n03/05/2024 0:00,880\n");
  CHECK(night.times.back() == 300);
  CHECK_THAT(warnings_of(night), mentions("midnight"));

  CHECK(parse_log(one_day + "03/05/2024 10:00,900\n03/05/2024 10:05,880\n03/05/2024 10:10,860\n")
            .days_in_doubt);
  CHECK_THAT(log_refusal("date,co2\n01/02/2024,900\n01/03/2024,800\n01/04/2024,700\n"),
             mentions("the air changes depend on it"));
  CHECK_THAT(log_refusal("time,co2\n13/04/2024 10:00,900\n04/14/2024 10:00,880\n"),
             mentions("line 3") && mentions("another order"));
  CHECK_THAT(log_refusal("time,co2\n13/04/2024 10:00,900\n", {.dates = logs::DateOrder::mdy}),
             mentions("--dates"));
}

TEST_CASE("Times without a unit are asked about") {
  const std::string text = "time,co2\n0,900\n5,880\n10,860\n";
  CHECK_THAT(log_refusal(text), mentions("--time-unit"));
  CHECK(parse_log(text, {.time_unit = 60}).times.back() == 600);
  CHECK_THAT(warnings_of(parse_log("time,co2\n0,900\n60,880\n120,860\n")), mentions("as seconds"));
  const std::string stopwatch = "time,co2\n23:00,900\n24:30,880\n26:00,860\n";
  CHECK_THAT(log_refusal(stopwatch), mentions("minutes and seconds"));
  CHECK(parse_log(stopwatch, {.time_unit = 60}).times.back() == 180);
}

TEST_CASE("A heading that speaks of a clock gives no unit") {
  const auto hours = [](std::string_view heading) {
    return fmt::format("{},co2\n9.00,900\n9.25,880\n9.50,860\n", heading);
  };
  for (const char* heading : {"Time of day", "time_of_the_day", "Day time", "Time (h.mm)",
                              "Time (min.sec)", "Time (24 h)"}) {
    CAPTURE(heading);
    CHECK_THAT(log_refusal(hours(heading)), mentions("--time-unit"));
    CHECK(parse_log(hours(heading), {.time_unit = 3600}).times.back() == 1800);
  }
  CHECK(parse_log(hours("Time of day (h)")).times.back() == 1800);
  CHECK(parse_log(hours("Time (day)")).times.back() == 43200);
}

TEST_CASE("Times of day without colons are not taken for seconds") {
  for (const char* text : {"time,co2\n095600,900\n095800,880\n100000,860\n100200,840\n",
                           "time,co2\n95600,900\n95800,880\n100000,860\n100200,840\n"}) {
    const logs::Log log = parse_log(text);
    CHECK(log.times == std::vector<double>{0, 120, 240, 360});
    CHECK(log.describe(0) == "09:56");
    CHECK_THAT(warnings_of(log), mentions("no colons"));
  }
  CHECK(parse_log("time,co2\n000000,900\n000060,880\n000120,860\n").times.back() == 120);
  CHECK_THAT(log_refusal("time,co2\n0900,900\n0930,880\n1000,860\n"), mentions("like 09:05"));
}

TEST_CASE("A time that cannot be read is not parted at its blanks") {
  CHECK_THAT(log_refusal("time,co2\nlap 1 of 2024 at noon,900\nlap 2 of 2024 at noon,880\n"),
             mentions("line 2") && mentions("lap 1 of 2024 at noon"));
}

TEST_CASE("A change of the clock within a decay is undone") {
  const logs::Log made = evening();
  const auto read = [&](std::string_view first, double shift) {
    const double start = seconds_of(first);
    return parse_log(
        plain_csv(made, [&](double t) { return start + t + (t >= 7200 ? shift : 0); }));
  };
  for (const auto& [first, shift] : {std::pair("2024-03-31 00:00", 3600),
                                     {"2024-10-27 01:00", -3600},
                                     {"2024-06-19 13:00", 3600},
                                     {"2024-06-19 11:00", -43200}}) {
    CAPTURE(first);
    const logs::Log log = read(first, shift);
    CHECK(log.times == made.times);
    CHECK_THAT(warnings_of(log), mentions("line 62"));
    CHECK(log.clock.back() == seconds_of(first) + made.times.back() + shift);
  }
  for (const double shift : {-1e8, -1500.0, 1500.0}) {  // No rate may span these.
    CAPTURE(shift);
    const std::vector<decay::Decay> decays =
        decay::find_decays(read("2024-06-19 13:00", shift)).decays;
    CHECK(decays.size() == 2);
    for (const decay::Decay& one : decays) {
      CHECK(one.rate.low * 3600 < 0.6);
      CHECK(one.rate.high * 3600 > 0.6);
    }
  }
}

TEST_CASE("An hour that is really missing stays an hour, even as summer time begins") {
  logs::Log made = evening();
  made.times.erase(made.times.begin() + 60, made.times.begin() + 90);
  std::vector<double>& values = made.channels[0].values;
  values.erase(values.begin() + 60, values.begin() + 90);
  for (const char* first : {"2024-03-31 00:00", "2024-06-19 13:00"}) {
    const logs::Log log =
        parse_log(plain_csv(made, [&](double t) { return seconds_of(first) + t; }));
    CHECK(log.times == made.times);
    CHECK(decay::find_decays(log).decays.at(0).curve.rate * 3600 == near(0.6, 0.03));
  }
}

TEST_CASE("Where the gas stands still, the calendar says whether summer time began") {
  const auto length = [](std::string_view heading, std::string_view date) {
    return parse_log(
               fmt::format("{0},co2\n{1} 01:50,500\n{1} 01:55,500\n{1} 03:00,500\n{1} 03:05,500\n",
                           heading, date))
        .times.back();
  };
  CHECK(length("time", "2024-03-10") == 900);
  CHECK(length("time", "2024-03-11") == 4500);
  CHECK(length("time GMT-05:00", "2024-03-10") == 4500);
}

TEST_CASE("Zones and a repeated hour that was sorted keep the time") {
  CHECK(parse_log("time,co2\n2024-10-27T02:55+02:00,900\n2024-10-27T02:00+01:00,880\n").times[1] ==
        300);
  std::string text = "time,co2\n";
  int level = 2000;
  for (const char* time :
       {"01:20", "01:40", "02:00", "02:00", "02:20", "02:20", "02:40", "02:40", "03:00"})
    text += fmt::format("2024-10-27 {},{}\n", time, level -= 50);
  CHECK(parse_log(text).times == std::vector<double>{0, 1200, 9600});
}

TEST_CASE("A date without its year, a time as a share of the day and a wild time are read") {
  const logs::Log yearless = parse_log("time,co2\nMar 25 23:55,900\nMar 26 00:00,880\n");
  CHECK(yearless.times[1] == 300);
  CHECK_THAT(warnings_of(yearless), mentions("no year"));
  CHECK(parse_log("Date,Time,CO2\n2024-03-25,0.5,900\n2024-03-25,0.503472,880\n").times[1] == 300);
  const logs::Log wild =
      parse_log("time_s,co2\n0,900\n60,890\n120,880\n99999,870\n240,860\n300,850\n360,840\n");
  CHECK(wild.times == std::vector<double>{0, 60, 120, 240, 300, 360});
  CHECK_THAT(warnings_of(wild), mentions("line 5"));
}

TEST_CASE("Dropouts and the top of the range are no readings") {
  std::string text = "time_min,CO2 (ppm)\n";
  int minute = 0;
  for (const char* cell : {"4900", "5000", "5000", "5000", ">5000", "4800", "0", "-888.88", "",
                           "65535", "4500", "4400"})
    text += fmt::format("{},{}\n", minute++, cell);
  const logs::Log log = parse_log(text);
  CHECK(ppm_of(log.channels[0]) ==
        std::vector<double>{4900, -1, -1, -1, -1, 4800, -1, -1, -1, -1, 4500, 4400});
  CHECK_THAT(warnings_of(log), mentions("top of its range, 5000 ppm"));
  CHECK(ppm_of(parse_log("time_s,co2_ppm\n0,900\n60,400\n120,180\n180,80\n").channels[0]).back() ==
        80);
  CHECK(ppm_of(parse_log("time_s,SF6_ppb\n0,120\n60,0\n").channels[0]) == std::vector{0.12, 0.0});
}

TEST_CASE("Sensors are found by column and by row") {
  const std::string wide =
      "time_s,desk_ppm,door_ppm,outdoor_ppm,RH %\n0,900,800,410,40\n60,880,790,411,41\n";
  const logs::Log log = parse_log(wide);
  REQUIRE(log.channels.size() == 2);
  CHECK(log.channels[1].name == "door");
  CHECK_THAT(warnings_of(log), mentions("outdoors"));
  CHECK(ppm_of(parse_log(wide, {.columns = {"DOOR"}}).channels.at(0)) == std::vector{800.0, 790.0});
  CHECK(parse_log(wide, {.columns = {"4"}}).channels.at(0).name == "outdoor");
  CHECK_THAT(log_refusal(wide, {.columns = {"hall"}}), mentions("\"desk_ppm\""));

  std::string tall = "time_s,sensor,co2\n";
  for (int k = 0; k < 6; ++k)
    tall += fmt::format("{0},a,{1}\n{0},b,{2}\n", 60 * k, 900 - k, 500 + k);
  const logs::Log parted = parse_log(tall);
  REQUIRE(parted.channels.size() == 2);
  CHECK(ppm_of(parted.channels[1]) == std::vector<double>{500, 501, 502, 503, 504, 505});
}

TEST_CASE("Sensors that take turns are parted under any heading, and other labels part nothing") {
  const logs::Log slow = made_log(1400, {{3, 0.3}}, {.noise_ppm = 10}, 1);
  const logs::Log fast = made_log(2400, {{3, 3}}, {.noise_ppm = 10}, 2);
  for (const char* heading : {"id", "name", "site", "station", "zone", "channel", "mac"}) {
    CAPTURE(heading);
    std::string text = fmt::format("time_s,{},CO2 (ppm)\n", heading);
    for (std::size_t k = 0; k < slow.times.size(); ++k) {
      text +=
          fmt::format("{},A,{:.0f}\n{},B,{:.0f}\n", slow.times[k], 1e6 * slow.channels[0].values[k],
                      slow.times[k] + 7, 1e6 * fast.channels[0].values[k]);
    }
    const logs::Log log = parse_log(text);
    CHECK(log.warnings.empty() == (std::string_view(heading) != "mac"));
    const std::vector<decay::Decay> decays = decay::find_decays(log).decays;
    REQUIRE(decays.size() == 2);
    CHECK(decays[0].curve.rate * 3600 == near(0.3, 0.15));
    CHECK(decays[1].curve.rate * 3600 == near(3, 0.03));
  }
  const logs::Log level = made_log(1000, {{12, 1, 1000}}, {.noise_ppm = 10});
  std::string text = "id,time_s,light,tick,CO2 (ppm)\n";
  for (std::size_t k = 0; k < level.times.size(); ++k) {
    const double value = 1e6 * level.channels[0].values[k];
    text += fmt::format("{},{},{},{},{:.0f}\n", k, level.times[k], value > 1000 ? "red" : "green",
                        k % 2, value);
  }
  CHECK(parse_log(text).channels.size() == 1);

  std::string crowd = "time_s,id,co2\n";
  for (int k = 0; k < 700; ++k) crowd += fmt::format("{},{},900\n", k, k % 70);
  CHECK_THAT(log_refusal(crowd), mentions("over 64 sensors"));
}

TEST_CASE("What is no log, or is over a limit, is refused with its cause") {
  CHECK_THAT(log_refusal("Dear reader,\nthere is nothing here.\n"), mentions("no row has a time"));
  CHECK_THAT(log_refusal("PK\x03\x04"), mentions("export it as CSV"));
  CHECK_THAT(log_refusal("time_s,Temp,RH\n0,21,40\n60,21,41\n"), mentions("--column"));
  CHECK_THAT(log_refusal("id,co2\n1,900\n2,880\n"), mentions("no column holds the time"));
  CHECK_THAT(log_refusal("date,co2\n2024-03-25,900\n2024-03-25,880\n"), mentions("same time"));
  CHECK_THAT(log_refusal("time,co2\n10:00,900,5\n10:05,880,5\n"),
             mentions("decimals with a point"));
  CHECK_THAT(log_refusal("time_s,CO2 (mg/m3)\n0,900\n60,880\n"), mentions("not by volume"));
  CHECK_THAT(log_refusal(std::string(logs::max_log_lines + 1, '\n')),
             mentions("over 1000000 lines"));
  std::string head = "time_s";
  std::string cells;
  for (std::size_t k = 0; k <= logs::max_channels; ++k) {
    head += fmt::format(",p{}_ppm", k);
    cells += ",500";
  }
  CHECK_THAT(log_refusal(fmt::format("{0}\n0{1}\n60{1}\n", head, cells)),
             mentions("over 64 sensors"));
}

}  // namespace
}  // namespace airlens::testing
