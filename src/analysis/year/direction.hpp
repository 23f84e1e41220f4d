// What a year keeps of the wind from one direction.
#pragma once

#include "analysis/year/survey.hpp"

namespace airlens::year {

/// Speeds are ratios to the wind's at its own height.
struct Direction {
  std::vector<std::uint8_t> covers;          ///< a fields::Cover for each station
  std::vector<double> felt;                  ///< likewise: Lawson's speed
  std::vector<double> mean;                  ///< and that of NEN 8100
  std::vector<double> taps;                  ///< cp
  std::vector<std::optional<double>> links;  ///< cp, of those that feel the wind
  bool converged = true;
  bool is_coarse = false;  ///< its cells resolve neither head height nor the buildings
  std::optional<fields::Caveat> fault{};
};

Direction read_direction(const fields::Result& solved, const Survey& survey);

}  // namespace airlens::year
