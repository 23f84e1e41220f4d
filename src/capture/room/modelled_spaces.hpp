// A layout from a building model, whose spaces are exact solids and need not be reconstructed.
#pragma once

#include "capture/room/layout.hpp"

namespace airlens::room {

/// Each space becomes the prism round it, with a solid for the rest of that prism. So prisms may
/// overlap, though their air does not. Whatever is left out is named in the warnings. If no space
/// remains, that is an InputError.
Layout layout_of_ifc(std::string_view bytes, const ScanOptions& options = {});

/// The same for the rooms of a floor plan.
Layout layout_of_dxf(std::string_view bytes, const ScanOptions& options = {});

}  // namespace airlens::room
