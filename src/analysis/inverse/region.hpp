// From the chances of all places to the best guess, and the region that is likely to hold the leak.
#pragma once

#include "analysis/inverse/places.hpp"

namespace airlens::inverse {

inline constexpr double region_chance = 0.9;

/// The fewest places that hold the leak with some chance: the highest posterior density region.
struct Region {
  std::vector<std::size_t> places;  ///< rising
  double least_chance = 0;          ///< of any of them
  double volume = 0;                ///< m3
  room::Box bounds;
};

Region region_of(const Places& places, std::span<const double> chances,
                 double chance = region_chance);

/// Its cells, of which those that stand on one another are joined.
std::vector<room::Box> boxes_of(const Region& region, const Places& places);

/// The point with the most chance within about half a metre. Unlike the mean, it never lies between
/// two likely spots.
Vec3 best_guess(const Region& region, const Places& places, std::span<const double> chances);

/// The distance from `centre` within which the leak lies with the `region_chance`.
double radius_round(Vec3 centre, const Places& places, std::span<const double> chances);

}  // namespace airlens::inverse
