// The columns of a log that hold a gas, and their readings.
#pragma once

#include "formats/logs/times.hpp"

namespace airlens::logs {

/// With a value for each row of the sheet.
std::vector<Channel> read_channels(const Sheet& sheet, const Times& times, const Hints& hints,
                                   std::vector<std::string>& warnings);

/// Where a column names the sensor of each row, makes a channel for each sensor, and returns true.
bool part_by_sensor(const Sheet& sheet, const Times& times, std::vector<Channel>& channels,
                    std::vector<std::string>& warnings);

}  // namespace airlens::logs
