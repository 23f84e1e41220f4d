// Where some readings put a leak, as one page.
#pragma once

#include "analysis/inverse/finding.hpp"

namespace airlens::report {

std::string format_leak_report(const inverse::Finding& finding);

}  // namespace airlens::report
