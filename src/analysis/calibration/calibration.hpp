// Sets a case's unknown flows so that its solution matches a log.
#pragma once

#include "analysis/calibration/agreement.hpp"
#include "analysis/calibration/sensors.hpp"
#include "analysis/calibration/unknowns.hpp"
#include "analysis/decay/decays.hpp"

namespace airlens::calibration {

struct Request {
  std::vector<std::string> unknowns;  ///< as parse_unknowns() takes them
  std::string probe;                  ///< where a lone sensor stood
  std::optional<double> start;        ///< s in the log at the case's time 0
  std::optional<double> background;   ///< in place of the case's
};

struct Factor {
  Unknown unknown;
  double value = 1;
  decay::Interval interval;  ///< at 95%
  bool is_determined = false;
};

/// Its curves have the log's times.
struct Comparison {
  Sensor sensor;
  decay::Series measured;
  std::vector<double> before;  ///< as the case was given
  std::vector<double> after;   ///< calibrated, and with the offset
  double offset = 0;           ///< by which the sensor seems to read high
  Agreement agreement;
  double rms_before = 0;
  bool matches = false;
};

struct Calibration {
  model::Case given;
  model::Case calibrated;
  double start = 0;               ///< s in the log
  std::optional<double> initial;  ///< the concentration at that time, if it was fitted
  std::vector<Factor> factors;
  std::vector<Comparison> comparisons;
  std::size_t runs = 0;  ///< of the solver
  std::vector<std::string> warnings;

  /// Whether the model follows every sensor. If it does not, no factor is determined.
  bool matches() const { return std::ranges::all_of(comparisons, &Comparison::matches); }
};

Calibration calibrate(const model::Case& study, const logs::Log& log, const Request& request,
                      const base::Progress& progress = {}, unsigned threads = 1);

}  // namespace airlens::calibration
