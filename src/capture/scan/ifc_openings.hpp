// The doors, windows and passages of an IFC model, in metres.
#pragma once

#include "capture/scan/ifc_properties.hpp"
#include "capture/scan/ifc_shapes.hpp"
#include "capture/scan/labels.hpp"

namespace airlens::scan {

/// `spaces` must face outwards. What had to be left out or assumed is added to `notes`.
std::vector<LabelledOpening> read_ifc_openings(const StepFile& file, const IfcShapes& shapes,
                                               const Exposures& exposures,
                                               std::span<const Facets> spaces,
                                               std::vector<std::string>& notes);

}  // namespace airlens::scan
