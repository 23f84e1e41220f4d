// The time of each row of a log, as its clock showed it.
#pragma once

#include "formats/logs/log.hpp"
#include "formats/logs/sheet.hpp"

namespace airlens::logs {

struct Times {
  TimeKind kind = TimeKind::elapsed;
  std::size_t column = 0;
  std::vector<double> clock;  ///< s for each row; NaN if it has no time
  std::vector<double> zones;  ///< s by which each is ahead of UTC; empty unless the rows say
  bool days_in_doubt = false;
};

Times read_times(const Sheet& sheet, const Hints& hints, std::vector<std::string>& warnings);

/// For a sheet with no stamps: Unix time, a spreadsheet's days, or the time since some start.
Times read_number_times(const Sheet& sheet, const Hints& hints, std::vector<std::string>& warnings);

/// Without the NaN.
std::vector<double> known_times(std::vector<double> times);

}  // namespace airlens::logs
