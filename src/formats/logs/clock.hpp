// Puts a log's rows in the order in which they were taken, and undoes what was done to its clock.
#pragma once

#include "formats/logs/log.hpp"

namespace airlens::logs {

struct Row {
  double clock = 0;  ///< s, as shown
  double time = 0;   ///< the same, less its zone
  std::size_t line = 0;
  std::vector<double> values;  ///< of each channel
  bool follows_reset = false;
};

struct ClockHabits {
  TimeKind kind = TimeKind::elapsed;
  bool is_absolute = false;    ///< the rows have zones, so summer time moves none of them
  bool heads_zone = false;     ///< the heading names one, so only the readings can show a change
  bool mixes_sensors = false;  ///< so the rows may be in any order
};

/// Afterwards the times rise. Rows of one time become one, with their mean.
void mend_clock(std::vector<Row>& rows, const ClockHabits& habits,
                std::vector<std::string>& warnings);

}  // namespace airlens::logs
