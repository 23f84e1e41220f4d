// A date and time that are spread over columns of numbers.
#pragma once

#include "formats/logs/sheet.hpp"

namespace airlens::logs {

/// Adds a column of stamps where the sheet has year, month, day, hour and minute apart, or a date
/// beside a time such as 142000 or 0.5972.
void join_stamp_columns(Sheet& sheet);

}  // namespace airlens::logs
