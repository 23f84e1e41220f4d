#include "year/made_weather.hpp"

#include <fmt/core.h>

#include "model/weather/epw.hpp"

namespace airlens::testing {

std::string made_epw(const std::vector<Spell>& spells, bool is_leap_year, int records_an_hour) {
  std::string text = fmt::format(
      "LOCATION,Nowhere,-,-,made up,000000,50.00,0.00,0.0,10.0\nDESIGN CONDITIONS,0\n"
      "TYPICAL/EXTREME PERIODS,0\nGROUND TEMPERATURES,0\nHOLIDAYS/DAYLIGHT SAVINGS,{},0,0,0\n"
      "COMMENTS 1,Made up\nCOMMENTS 2,\nDATA PERIODS,1,{},Data,Monday, 1/ 1,12/31\n",
      is_leap_year ? "Yes" : "No", records_an_hour);
  int year = is_leap_year ? 2004 : 2001;
  std::size_t month = 0;
  int day = 1;
  int hour = 0;
  const auto advance = [&] {
    if (++hour <= 24) return;
    hour = 1;
    if (++day <= weather::month_days[month] + (month == 1 && year == 2004 ? 1 : 0)) return;
    day = 1;
    month = (month + 1) % 12;
    if (month == 0) ++year;
  };
  for (const Spell& spell : spells) {
    for (int k = 0; k < spell.hours * records_an_hour; ++k) {
      if (k % records_an_hour == 0) advance();
      text += fmt::format(
          "{},{},{},{},{},?9?9,{:.1f},5.0,60,101300,0,0,300,0,0,0,0,0,0,0,{:g},{:.1f},5,5,20.0,"
          "77777,9,999999999,10,0.1,0,88,0.2,0.0,1.0\n",
          year, month + 1, day, hour, 60 / records_an_hour * (k % records_an_hour + 1),
          spell.celsius, spell.bearing, spell.speed);
    }
  }
  return text;
}

std::vector<Spell> counted_year() {
  return {{3000, 270, 3}, {600, 270, 7}, {100, 270, 12}, {3, 270, 20},
          {2000, 360, 2}, {500, 0, 6},   {1557, 90, 4},  {1000, 0, 0}};
}

}  // namespace airlens::testing
