// Made-up weather, as the text of an EPW file.
#pragma once

#include <string>
#include <vector>

namespace airlens::testing {

/// Some hours on end with the same weather.
struct Spell {
  int hours = 1;
  double bearing = 0;
  double speed = 0;
  double celsius = 20;
};

/// From 1 January on.
std::string made_epw(const std::vector<Spell>& spells, bool is_leap_year = false,
                     int records_an_hour = 1);

/// 8760 hours that are easy to count:
///
///   from the west   3000 h at 3 m/s, 600 h at 7, 100 h at 12 and 3 h at 20
///   from the north  2000 h at 2 m/s and 500 h at 6
///   from the east   1557 h at 4 m/s
///   calm            1000 h
std::vector<Spell> counted_year();

}  // namespace airlens::testing
