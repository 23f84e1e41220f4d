// What an IFC model's property sets say of its products.
#pragma once

#include <map>

#include "capture/scan/step.hpp"

namespace airlens::scan {

/// IsExternal, by the id of each product that has it in one of the standard's common sets.
using Exposures = std::map<std::uint64_t, bool>;
Exposures stated_exposures(const StepFile& file);

}  // namespace airlens::scan
