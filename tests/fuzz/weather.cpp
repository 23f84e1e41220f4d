#include "fuzz/weather.hpp"

#include <cmath>

#include "base/error.hpp"
#include "base/invariant.hpp"
#include "model/weather/epw.hpp"
#include "model/weather/rose.hpp"
#include "year/made_weather.hpp"

namespace airlens::fuzz {

bool read_epw(std::string_view bytes) {
  weather::Weather read;
  try {
    read = weather::parse_epw(std::string(bytes));
  } catch (const base::InputError&) {
    return false;
  }
  const weather::Rose rose = weather::make_rose(read.hours, 4 + bytes.size() % 33);
  double hours = rose.calm;
  for (const weather::Sector& sector : rose.sectors) {
    hours += sector.hours();
    base::invariant(std::isfinite(sector.fitted_hours_over(15)), "a sector has a tail");
  }
  base::invariant(std::abs(hours - rose.hours) < 1e-6 * rose.hours, "the rose has every hour");
  return true;
}

std::vector<std::string> epw_seeds() {
  const std::vector<testing::Spell> spells{{3, 270, 4}, {1, 999, 999, 99.9}, {2, 0, 0}};
  return {testing::made_epw(spells), testing::made_epw(spells, true, 2)};
}

}  // namespace airlens::fuzz
