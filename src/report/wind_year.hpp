#pragma once

#include "fields/result.hpp"

namespace airlens::report {

/// The weather, comfort and safety, facade pressures, and hours of airing. Empty without a year.
std::string year_chapters(const fields::Result& result);

}  // namespace airlens::report
