// The signs that a column of labels names the sensor of each row.
#pragma once

#include <map>

#include "formats/logs/times.hpp"

namespace airlens::logs {

/// The rows of each label, rising.
using LabelledRows = std::map<std::string_view, std::vector<std::size_t>>;

bool names_sensor(std::string_view heading);

/// The columns that are no times, with those first whose headings name a sensor.
std::vector<std::size_t> label_columns(const Sheet& sheet, const Times& times);

/// Empty if the column holds measurements, or numbers its rows.
LabelledRows rows_by_label(const Sheet& sheet, const Times& times, std::size_t column);

/// Whether the labels keep coming back, each time with a reading that is far closer to that label's
/// last one than to the row above.
bool take_turns(const LabelledRows& rows, const Channel& channel);

}  // namespace airlens::logs
