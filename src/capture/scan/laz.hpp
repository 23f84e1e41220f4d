// The compressed points of a LAZ file, through LASzip. The library is optional, and is loaded when
// it is first needed, so that the program starts without it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "capture/scan/site_scan.hpp"

namespace airlens::scan {

/// Why LAZ cannot be read here; empty if it can.
std::string laz_problem();

/// The first `count` points as stored, before scale and offset, without those that are withheld or
/// classed as noise. `count` must be within the limits.
SiteScan unpack_laz(std::string_view bytes, std::size_t count);

}  // namespace airlens::scan
