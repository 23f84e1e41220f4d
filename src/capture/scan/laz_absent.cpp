// Stands in for laz_posix.cpp in a build without LASzip.
#include "base/error.hpp"
#include "capture/scan/laz.hpp"

#ifndef AIRLENS_LASZIP

namespace airlens::scan {

std::string laz_problem() { return "this build has no LASzip"; }

SiteScan unpack_laz(std::string_view, std::size_t) { throw base::InputError("{}", laz_problem()); }

}  // namespace airlens::scan

#endif
