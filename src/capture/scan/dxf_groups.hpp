// A DXF file's groups, checked for dxflib. That library trusts the counts in a file, takes a faulty
// number for zero, and never returns from a long line.
#pragma once

#include <string>
#include <string_view>

namespace airlens::scan {

/// Whether text starts with a section of DXF.
bool starts_as_dxf(std::string_view text);

/// DXF text with only the entities and groups that a plan needs. A shape that may bound a room but
/// is not read, such as a hatch, becomes a POINT. Damage and excess are an InputError.
std::string checked_groups(std::string_view bytes);

}  // namespace airlens::scan
