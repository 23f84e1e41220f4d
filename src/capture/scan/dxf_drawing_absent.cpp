// Stands in for dxf_drawing_posix.cpp in a build without dxflib.
#include "base/error.hpp"
#include "capture/scan/dxf_drawing.hpp"

#ifndef AIRLENS_DXFLIB

namespace airlens::scan {

bool has_dxflib() { return false; }

Drawing read_drawing(std::string_view) {
  throw base::InputError(
      "DXF is not read, as this build has no dxflib; export the building as IFC, or its rooms as "
      "OBJ");
}

}  // namespace airlens::scan

#endif
