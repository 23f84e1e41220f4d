// Whether a log and a case are of one gas, and in the same air.
#pragma once

#include "formats/logs/log.hpp"
#include "model/case.hpp"

namespace airlens::calibration {

/// An InputError if a heading names another gas than the one that the case is known to have.
void check_same_gas(const model::Case& study, const logs::Log& log);

/// The case's background, or that of outdoor air if the case has none and the log is of CO2.
double background_for(const model::Gas& gas, const logs::Log& log,
                      std::vector<std::string>& warnings);

}  // namespace airlens::calibration
