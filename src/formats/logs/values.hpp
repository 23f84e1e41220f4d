// The numbers in one column of a log.
#pragma once

#include "formats/logs/log.hpp"

namespace airlens::logs {

/// The numbers in `cells`, and NaN for all else. The other cells tell whether the mark in "1,500"
/// parts thousands; if they cannot, it does so only in a column that `has_no_small_numbers`.
std::vector<double> read_column(std::span<const std::string_view> cells, bool has_no_small_numbers);

/// Loggers write 0, -888.88 or 65535 for no reading, and the top of their range for any above it.
/// Those become NaN. The values are still in `unit`, a volume fraction.
void drop_false_readings(Channel& channel, double unit, bool keeps_tops,
                         std::vector<std::string>& warnings);

}  // namespace airlens::logs
