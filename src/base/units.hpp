// Quantities typed with their unit, such as "150 m3/h". Inside the program everything is SI.
#pragma once

#include <cstdint>
#include <numbers>
#include <span>
#include <string>
#include <string_view>

namespace airlens::base {

inline constexpr double ppm = 1e-6;  ///< as a volume fraction
inline constexpr double percent = 0.01;
inline constexpr double litre = 1e-3;                     ///< m3
inline constexpr double hour = 3600;                      ///< s
inline constexpr double freezing = 273.15;                ///< 0 C in K
inline constexpr double degree = std::numbers::pi / 180;  ///< rad

enum class Dimension : std::uint8_t {
  number,
  length,
  time,
  speed,
  volume_flow,
  concentration,
  area_per_time,  ///< a diffusivity or a velocity potential
  temperature,
  power,
  pressure,
  mass_flow,
  mass_concentration,
  molar_mass,
  share_of_flammable_limit,
  area,
};

/// A number with the dimension that its unit gave it.
struct Quantity {
  double value = 0;  ///< SI
  Dimension dimension = Dimension::number;
};

/// The SI value of a number followed by a unit of `dimension`; a number alone is SI already.
double parse_quantity(std::string_view text, Dimension dimension);

/// The same for a unit of any of `dimensions`. A number alone has the first.
Quantity parse_quantity(std::string_view text, std::span<const Dimension> dimensions);

/// "120 ppm", or from 1% on "2.5%".
std::string describe_concentration(double fraction);

/// "45 s", "10 min" or "2.5 h".
std::string describe_duration(double seconds);

/// A unit for people, from the ASCII of files: "m3/h" and "C".
std::string typeset(std::string_view unit);

}  // namespace airlens::base
