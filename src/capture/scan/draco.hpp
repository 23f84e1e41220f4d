// Meshes compressed with Draco, as KHR_draco_mesh_compression holds them. The library is optional.
#pragma once

#include <string_view>

#include "capture/scan/scan.hpp"

namespace airlens::scan {

bool has_draco();

/// `position` is the id of the attribute that holds the vertices, which come as they are stored. A
/// mesh with more than `most_triangles` is an InputError, before anything is allocated for it.
Scan unpack_draco(std::string_view bytes, std::size_t position, std::size_t most_triangles);

}  // namespace airlens::scan
