// The wind at one place over a year. In each hour its speed is that at the mast, times the place's
// ratio for the hour's sector.
#pragma once

#include "fields/wind_year.hpp"
#include "model/weather/rose.hpp"

namespace airlens::year {

/// Of a place's speeds to the mast's, for each sector.
struct Ratios {
  std::vector<double> felt;  ///< Lawson's
  std::vector<double> mean;  ///< that of NEN 8100
};

/// `highest` are what the model's error allows.
fields::WindExposure exposure_of(const weather::Rose& rose, std::span<const weather::Rose> seasons,
                                 const Ratios& found, const Ratios& highest);

}  // namespace airlens::year
