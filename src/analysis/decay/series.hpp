// One sensor's readings without gaps or spikes, and how noisy they are.
#pragma once

#include <cmath>

#include "formats/logs/log.hpp"

namespace airlens::decay {

struct Series {
  std::vector<double> times;   ///< s
  std::vector<double> values;  ///< volume fractions

  std::size_t size() const { return times.size(); }

  /// The readings from `first` to `last`, both included.
  Series part(std::size_t first, std::size_t last) const;

  /// The means of blocks of equal count. An exponential keeps its rate through that.
  Series in_blocks(std::size_t count) const;

  /// The same, with blocks just so long that there are no more than `most`.
  Series thinned(std::size_t most) const { return in_blocks((size() + most - 1) / most); }
};

/// The scatter from reading to reading, as a power of the concentration.
struct Noise {
  double deviation = 0;  ///< at `level`
  double level = 1;
  double exponent = 0;  ///< 0 if it is the same at all levels, and 1 if it is in proportion
  double floor = 0;     ///< the level under which it falls no further

  double at(double value) const {
    return deviation * std::pow(std::max(value, floor) / level, exponent);
  }
};

struct Readings {
  std::vector<Series> runs;  ///< parted by long gaps, and where the clock was reset
  Noise noise;
  std::size_t spikes = 0;  ///< lone readings far from their neighbours, which are left out
};

Readings readings_of(const logs::Log& log, const logs::Channel& channel);

}  // namespace airlens::decay
