// The stretches of a fall in which the gas decays at one rate.
//
// Their ends are set by the fitted curve and not by the highest or lowest reading, which is high or
// low by chance and would bias the rate.
#pragma once

#include "analysis/decay/series.hpp"
#include "base/progress.hpp"

namespace airlens::decay {

inline constexpr std::size_t least_readings = 5;

struct Stretch {
  Series readings;
  bool follows_another = false;  ///< in the same fall
};

struct Stretches {
  std::vector<Stretch> found;
  std::size_t too_short = 0;  ///< falls that are deep enough, but have too few readings
};

/// Each falls by `least_fall` or more.
Stretches find_stretches(const Readings& readings, double least_fall,
                         const base::Progress& progress);

}  // namespace airlens::decay
