// Air changes from the decays in a log. docs/fit.md gives the method.
#pragma once

#include "analysis/decay/interval.hpp"
#include "base/progress.hpp"

namespace airlens::decay {

/// By which a CO2 sensor's zero is often out.
inline constexpr double usual_offset = 30e-6;

struct Assumptions {
  std::optional<double> background;  ///< as the sensor would read it; fitted if absent
  double background_error = 0;       ///< the half-width of its 95% interval
};

struct Decay {
  std::size_t channel = 0;
  double end = 0;  ///< s in the log; it starts with its curve
  std::size_t readings = 0;
  Exponential curve;
  Interval rate;  ///< 1/s, at 95%
  bool fits_background = true;
  /// If the background is taken as exact: the interval if it is out by up to the usual offset.
  std::optional<Interval> rate_with_offset;
  double scatter = 0;  ///< the root mean square of the residuals
  std::vector<std::string> remarks;

  bool is_vague() const { return rate.high > 2.5 * rate.low; }
};

struct Findings {
  std::vector<Decay> decays;          ///< by channel, and then by time
  std::vector<std::string> warnings;  ///< among them, why a channel has no decay
};

Findings find_decays(const logs::Log& log, const Assumptions& assumptions = {},
                     const base::Progress& progress = {});

}  // namespace airlens::decay
