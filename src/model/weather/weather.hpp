// A station's weather, hour by hour.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace airlens::weather {

inline constexpr double mast_height = 10;  ///< m; a weather file does not say
inline constexpr double hours_in_year = 8760;

/// What is missing is absent.
struct Hour {
  std::size_t month = 0;              ///< from 0
  std::optional<double> speed;        ///< m/s at the mast
  std::optional<double> bearing;      ///< whence it blows: degrees clockwise from north, under 360
  std::optional<double> temperature;  ///< K

  bool is_calm() const { return speed == 0.0; }
  bool has_wind() const { return speed && (bearing || is_calm()); }
  bool operator==(const Hour&) const = default;
};

struct Weather {
  std::string station;  ///< the file's own text, in UTF-8
  std::vector<Hour> hours;
  std::vector<std::string> notes;  ///< sentences on faults that leave the rest readable
};

}  // namespace airlens::weather
