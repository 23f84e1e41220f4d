// The sentences that the terminal and the page share.
#pragma once

#include "report/fit/outcome.hpp"

namespace airlens::fit {

/// What the rates measure, and when they hold. Empty if there is no decay.
std::string meaning_of(const Outcome& outcome);

/// Air changes an hour, from 1/s.
std::string hourly(double rate);
std::string hourly(decay::Interval rate);

/// With as many digits as tell the ends apart.
std::string range_text(double low, double high);

/// "5040 readings, every 2 min, from ... to ...".
std::string describe_log(const logs::Log& log);

/// One for each channel that has a decay.
std::vector<std::string> answers(const Outcome& outcome);

/// Each remark once, with the numbers of the decays that it is on.
std::vector<std::string> remarks(const Outcome& outcome);

std::string describe_factor(const calibration::Factor& factor);

/// What a factor changes. Of its occupants the first stands for all.
std::vector<calibration::Setting> settings_of(const model::Case& study,
                                              const calibration::Factor& factor);

}  // namespace airlens::fit
