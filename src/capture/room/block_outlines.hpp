// The outline of a building, from the cells of a raster that its points fall in.
#pragma once

#include "capture/room/raster.hpp"

namespace airlens::room {

/// The outline of one set of touching `cells`, anticlockwise, and then its courtyards. Walls are
/// straight lines fitted to the outermost points, whose bounds in each cell `reach` holds. The
/// cells are all in `mask`, and none is on the raster's edge.
std::vector<geometry::Ring> block_outlines(const Raster& raster, const Raster::Mask& mask,
                                           std::span<const std::size_t> cells,
                                           std::span<const geometry::Bounds> reach);

}  // namespace airlens::room
