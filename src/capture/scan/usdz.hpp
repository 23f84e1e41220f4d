// USDZ as Apple's RoomPlan exports it: a ZIP archive of text layers, with a layer for each wall,
// door, window and piece of furniture. Any other USD is an InputError.
#pragma once

#include <string_view>

#include "capture/scan/labels.hpp"

namespace airlens::scan {

/// As from RoomPlan's JSON: walls and floors have one face, and doors and windows are not cut out.
Scan parse_usdz(std::string_view bytes);
Labels parse_usdz_labels(std::string_view bytes);

}  // namespace airlens::scan
