// Building models in IFC2x3 and IFC4, as STEP text, plain or zipped.
#pragma once

#include <string_view>

#include "capture/scan/labels.hpp"
#include "capture/scan/site_scan.hpp"

namespace airlens::scan {

/// Every IfcSpace, and the doors, windows and passages. The shells face outwards, do not overlap,
/// and carry the file's statement. That of a space that is left out is empty, and its notes say
/// why. Notes on the whole model are with the first space. A passage through a floor lies level,
/// with `across` along x and `up` along y. A model in which no space can be read is an InputError.
/// So is one that states no unit of length, unless `metres` gives it, which overrules the file.
Labels parse_ifc_labels(std::string_view bytes, std::optional<double> metres = {});

/// The shells of all its spaces, facing inwards.
Scan parse_ifc(std::string_view bytes);

/// The buildings' envelope, or else their spaces, or else their massing; or the site's ground.
SiteScan parse_ifc_site(std::string_view bytes, SitePart part);

}  // namespace airlens::scan
