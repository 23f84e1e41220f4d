// Which place in a case each of a log's channels was measured at.
#pragma once

#include "analysis/decay/series.hpp"
#include "fields/result.hpp"

namespace airlens::calibration {

struct Sensor {
  std::size_t channel = 0;
  std::string place;  ///< a probe's or a space's name; empty for the mean of a lone room
  bool is_probe = false;
};

/// By name. A lone channel also goes to the `chosen` place, to a lone probe, or to a lone room.
/// `solved` is a result of the case. If no channel has a place, that is an InputError.
std::vector<Sensor> place_sensors(const logs::Log& log, const fields::Result& solved,
                                  std::string_view chosen, std::vector<std::string>& warnings);

/// A view into `result`.
fields::Curve curve_at(const fields::Result& result, const Sensor& sensor);

/// The time in the log of a date with its time, of a time of day, or of a duration after the first
/// reading. Any other text is an InputError.
double time_in_log(const logs::Log& log, std::string_view text);

}  // namespace airlens::calibration
