// Where a concentration falls by more than its noise.
#pragma once

#include "analysis/decay/series.hpp"

namespace airlens::decay {

/// For each reading: the mean of as many round it as agree with it, and bounds that the truth
/// hardly ever passes. It is sharp at a corner, and quiet where the curve is flat.
struct Smoothed {
  std::vector<double> mean;
  std::vector<double> lower;
  std::vector<double> upper;
};

Smoothed smoothed(const Series& run, const Noise& noise);

/// Numbers of readings, both included.
struct Span {
  std::size_t first = 0;
  std::size_t last = 0;

  std::size_t size() const { return last < first ? 0 : last - first + 1; }
};

/// From each peak to where the next rise is certain. A turn must pass `tolerance` to count.
std::vector<Span> find_falls(const Smoothed& curve, double tolerance);

}  // namespace airlens::decay
