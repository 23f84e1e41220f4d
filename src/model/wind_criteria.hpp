// When wind is a nuisance or a danger to people on foot. docs/weather.md gives the sources.
#pragma once

#include "model/outdoors.hpp"

namespace airlens::model {

/// A count of hours can meet a limit exactly, so these two overlook rounding.
inline bool passes_limit(double value, double limit) { return value > limit * (1 + 1e-9); }
inline bool reaches_limit(double value, double limit) { return value >= limit * (1 - 1e-9); }

inline constexpr double dangerous_speed = 15;  ///< m/s, for both

/// Lawson's LDDC criteria, with the limits of the City of London's guidelines of 2019. They hold
/// for the greater of an hour's mean speed and its gust-equivalent mean.
namespace lawson {

inline constexpr double height = 1.5;          ///< m
inline constexpr double comfort_share = 0.05;  ///< of the time
inline constexpr double safety_share = 0.00022;
inline constexpr std::array<double, 4> speeds{2.5, 4, 6, 8};  ///< m/s, by Activity
inline constexpr std::array<std::string_view, 5> classes{"sitting", "standing", "strolling",
                                                         "walking", "uncomfortable"};

/// `energy` is the turbulent kinetic energy. A gust is 3.5 standard deviations over the mean.
inline double felt_speed(double mean, double energy) {
  return std::max(mean, (mean + 3.5 * std::sqrt(2 * std::max(energy, 0.0) / 3)) / 1.85);
}

}  // namespace lawson

/// NEN 8100:2006, which holds for an hour's mean speed.
namespace nen {

inline constexpr double height = 1.75;       ///< m
inline constexpr double nuisance_speed = 5;  ///< m/s
inline constexpr std::array<double, 4> shares{0.025, 0.05, 0.1, 0.2};
inline constexpr std::array<std::string_view, 5> classes{"A", "B", "C", "D", "E"};
inline constexpr std::array<double, 2> danger_shares{0.0005, 0.003};
inline constexpr std::array<std::string_view, 3> dangers{"none", "limited risk", "dangerous"};

/// By Activity: the shares from which the climate is poor. Standing counts as strolling.
inline constexpr std::array<double, 4> poor_shares{0.05, 0.1, 0.1, 0.2};

}  // namespace nen

}  // namespace airlens::model
