// Writes made-up.epw, the weather of the bundled example, into the folder that it is given.
#include <cstdio>

#include <fmt/core.h>

#include "base/random.hpp"
#include "base/staged_folder.hpp"
#include "base/units.hpp"
#include "kernels/vec.hpp"
#include "model/weather/epw.hpp"

namespace {

using namespace airlens;

/// A drift from the south-west, and eddies that last about ten hours. Only the dates, temperatures
/// and wind are given; the rest is marked as missing.
std::string made_up_year() {
  std::string text =
      "LOCATION,Made-up weather,-,-,none,000000,52.0,0.0,0.0,0.0\nDESIGN CONDITIONS,0\n"
      "TYPICAL/EXTREME PERIODS,0\nGROUND TEMPERATURES,0\nHOLIDAYS/DAYLIGHT SAVINGS,No,0,0,0\n"
      "COMMENTS 1,Made up by Airlens from random numbers; the weather of no place\nCOMMENTS 2,\n"
      "DATA PERIODS,1,1,Data,Monday,1/1,12/31\n";
  base::Random random(1);
  Vec2 eddy;
  double days = 0;
  for (std::size_t month = 0; month < weather::month_days.size(); ++month) {
    for (int k = 0; k < 24 * weather::month_days[month]; ++k) {
      days += 1.0 / 24;
      const double winter = std::cos(2 * std::numbers::pi * (days - 20) / 365);
      eddy = 0.9 * eddy + 1.25 * Vec2{random.normal(), random.normal()};
      const Vec2 wind = (1 + 0.15 * winter) * (Vec2{1.8, 1} + eddy);
      text += fmt::format(
          "2001,{},{},{},60,?,{:.1f},99.9,999,999999,9999,9999,9999,9999,9999,9999,999999,999999,"
          "999999,9999,{:.0f},{:.1f},99,99,9999,99999,9,999999999,999,.999,999,99,999,999,99\n",
          month + 1, k / 24 + 1, k % 24 + 1,
          11 - 8 * winter - 4 * std::cos(2 * std::numbers::pi * (days - 0.15)),
          180 + std::atan2(wind.x, wind.y) / base::degree, norm(wind));
    }
  }
  return text;
}

}  // namespace

int main(int argc, char** argv) try {
  base::StagedFolder folder(argc > 1 ? argv[1] : ".");
  folder.write("made-up.epw", made_up_year());
  folder.commit();
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
