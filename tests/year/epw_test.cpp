// Weather files as they are really saved, and the wind rose of one.
#include "model/weather/epw.hpp"

#include "model/weather/rose.hpp"
#include "support/testing.hpp"
#include "year/made_weather.hpp"

namespace airlens::testing {
namespace {

using weather::parse_epw;

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string changed;
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from)) {
    changed.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return changed.append(text);
}

std::string two_days() { return made_epw({{30, 270, 3.5, -4.5}, {10, 360, 6}, {8, 0, 0}}); }

std::optional<std::string> lack_in(const std::vector<Spell>& spells) {
  return weather::lack_of_year(
      parse_epw(made_epw(spells)).hours, [](const weather::Hour& hour) { return hour.has_wind(); },
      "wind");
}

TEST_CASE("An EPW file gives each hour's wind and temperature") {
  const weather::Weather read = parse_epw(two_days());
  CHECK(read.station == "Nowhere");
  REQUIRE(read.hours.size() == 48);
  CHECK(read.hours[0] == weather::Hour{0, 3.5, 270, 273.15 - 4.5});
  CHECK(read.hours[30].bearing == 0.0);
  CHECK(read.hours[47].is_calm());
  CHECK_THAT(read.notes.at(0), mentions("ends on 2 January, at line 56"));
}

TEST_CASE("An EPW file reads the same however it was saved") {
  const std::string clean = two_days();
  const std::string semicolons = replaced(clean, ",", ";");
  const auto each_line = [&](std::string_view start, std::string_view end, std::string_view text) {
    std::string all = std::string(start) + replaced(text, "\n", fmt::format("{}\n{}", end, start));
    return all.substr(0, all.size() - start.size());
  };
  std::string utf16 = "\xFF\xFE";
  for (const char c : replaced(clean, ",", "\t")) utf16.append({c, '\0'});
  for (const std::string& saved :
       {replaced(clean, "\n", "\r\n"), replaced(clean, "\n", "\r"), replaced(clean, "\n", "\r\r\n"),
        "\xEF\xBB\xBF" + clean, utf16, clean.substr(0, clean.size() - 1), clean + "\x1A",
        semicolons, "sep=;\n" + replaced(semicolons, ".", ","), replaced(clean, ",", " , "),
        each_line("", ",,,,,,", clean) + ",,,,\n", each_line("\"", "\";;", clean),
        each_line("\"", "\"",
                  replaced(replaced(replaced(clean, ",", "|"), ".", ","), "|", "\",\"")),
        replaced(clean, ",0.2,0.0,1.0\n", "\n"), replaced(clean, "COMMENTS 2,\n", "")}) {
    CAPTURE(saved.substr(saved.size() - 150));
    CHECK(parse_epw(saved).hours == parse_epw(clean).hours);
  }
  for (const char* name : {"Z\xFCrich", "Z\u00FCrich"})
    CHECK(parse_epw(replaced(clean, "Nowhere", name)).station == "Z\u00FCrich");
}

TEST_CASE("Leap years, several years and several records an hour keep their hours") {
  const weather::Weather leap = parse_epw(made_epw({{8784, 90, 4}}, true));
  CHECK(std::ranges::count(leap.hours, 1U, &weather::Hour::month) == 29 * 24);
  CHECK(leap.notes.empty());

  const weather::Weather two = parse_epw(made_epw({{2 * 8760, 90, 4}}));
  CHECK(two.hours.size() == 2 * 8760);
  CHECK(two.notes.empty());

  const std::string halves = replaced(made_epw({{2, 350, 4}}, false, 2),
                                      "1,60,?9?9,20.0,5.0,60,101300,0,0,300,0,0,0,0,0,0,0,350",
                                      "1,60,?9?9,22.0,5.0,60,101300,0,0,300,0,0,0,0,0,0,0,30");
  const std::vector<weather::Hour> hours = parse_epw(halves).hours;
  REQUIRE(hours.size() == 2);
  CHECK(*hours[0].bearing == within(10, 1e-5));
  CHECK(*hours[0].temperature == within(294.15, 1e-9));
}

TEST_CASE("Missing values are neither wind nor calm, and too many make no year") {
  const weather::Weather read =
      parse_epw(made_epw({{2, 90, 4, 99.9}, {3, 999, 999}, {4, 999, 8}, {1, 999, 0}}));
  CHECK_FALSE(read.hours[0].temperature);
  CHECK_THAT(read.notes.back(), mentions("for 7 h, first at line 11"));
  const weather::Rose rose = weather::make_rose(read.hours, 4);
  CHECK(rose.hours == 7);
  CHECK(rose.calm == 1);
  CHECK(rose.sectors[1].hours() == near(3, 1e-12));  // All share the four with no direction.

  CHECK_FALSE(lack_in({{100, 999, 999}, {8660, 90, 4}}));
  CHECK(lack_in({{4380, 90, 4}}) == "the weather file has wind for only 4380 of 8760 hours");
  CHECK_THAT(lack_in({{8760, 999, 4}, {1, 90, 4}}).value(), mentions("only 1 of"));
  CHECK_THAT(lack_in({{400, 90, 999}, {8360, 90, 4}}).value(), mentions("much less of January"));
}

TEST_CASE("A fault in an EPW file is named with its line") {
  const std::string clean = two_days();
  const auto fault = [](const std::string& text) { return refusal([&] { parse_epw(text); }); };
  CHECK_THAT(fault(clean.substr(0, clean.size() - 50)),
             mentions("line 56") && mentions("cut short"));
  CHECK_THAT(fault(replaced(clean, "360,6.0", "360,60")), mentions("line 39: the wind speed"));
  CHECK_THAT(fault(replaced(clean, "360,6.0", "NNW,6.0")), mentions("line 39: the wind direction"));
  CHECK_THAT(fault(replaced(clean, "360,6.0", "360,nan")), mentions("line 39: the wind speed"));
  CHECK_THAT(fault(replaced(clean, "0,360,6.0", "360,6.0")), mentions("line 39: it has 34 cells"));
  CHECK_THAT(fault(replaced(clean, ".", ",")), mentions("line 9") && mentions("with a point"));
  CHECK_THAT(fault(replaced(clean, "2001,1,2,1,", "2001,2,30,1,")), mentions("line 33: the day"));
  CHECK_THAT(fault(clean + clean.substr(clean.find("2001"))),
             mentions("line 57") && mentions("order"));
  CHECK_THAT(fault(clean.substr(0, clean.find("2001"))), mentions("ends after its header"));
  CHECK_THAT(fault(clean.substr(clean.find("2001"))), mentions("LOCATION"));
  CHECK_THAT(fault(replaced(clean, "DATA PERIODS", "")), mentions("no line DATA PERIODS"));
  CHECK_THAT(fault(made_epw({{48, 0, 0}})), mentions("no hour has a wind"));
  CHECK_THAT(fault("PK\x03\x04"), mentions("unpack"));
  const std::string gap =
      clean.substr(0, clean.find("2001,1,1,3,")) + clean.substr(clean.find("2001,1,1,6,"));
  CHECK_THAT(parse_epw(gap).notes.back(), mentions("skips 3 h, first before line 11"));
}

TEST_CASE("Bearings in steps of 10 degrees favour no sector") {
  std::vector<Spell> spells;
  for (double bearing = 10; bearing <= 360; bearing += 10) spells.push_back({2, bearing, 5});
  const std::vector<weather::Hour> hours = parse_epw(made_epw(spells)).hours;
  for (const std::size_t count : {8U, 12U, 16U, 36U}) {
    for (const weather::Sector& sector : weather::make_rose(hours, count).sectors)
      CHECK(sector.hours() == near(72 / static_cast<double>(count), 1e-9));
  }
}

TEST_CASE("A sector's fitted tail is that of the Weibull distribution that its speeds follow") {
  std::vector<weather::Sector::Share> shares;
  shares.reserve(1000);
  for (int k = 0; k < 1000; ++k) shares.push_back({6 * std::sqrt(-std::log((k + 0.5) / 1000)), 1});
  const weather::Sector sector(shares);
  CHECK(sector.hours_over(18) == 0);
  CHECK(sector.fitted_hours_over(18) == near(1000 * std::exp(-9), 0.25));
}

}  // namespace
}  // namespace airlens::testing
