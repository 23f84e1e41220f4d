// The doors of a plan, from the arcs that their leaves swing through.
#pragma once

#include "capture/scan/dxf_rooms.hpp"
#include "capture/scan/labels.hpp"

namespace airlens::scan {

/// One for each leaf, in metres as the drawing must be. The drawing gets notes on what was assumed
/// and left out.
std::vector<LabelledOpening> find_swing_doors(Drawing& drawing, std::span<const DrawnRoom> rooms,
                                              Effort& effort);

}  // namespace airlens::scan
