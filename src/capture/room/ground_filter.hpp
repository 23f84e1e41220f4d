// Operations on a lattice of heights in which NaN marks a point with no data.
#pragma once

#include "capture/room/terrain.hpp"

namespace airlens::room {

/// By Laplace's equation, so that a slope goes on through a hole. Some height must be known.
void fill_holes(Terrain& lattice);

/// Forgets each height that lies far under nearly all its neighbours: an echo, or a mismatch.
void forget_pits(Terrain& lattice);

/// Forgets what stands on the ground and is under 80 m wide. As in the simple morphological filter
/// of Pingel, Clarke and McBride (2013), the lattice is opened with a window that grows a step at a
/// time: a hill wears down by degrees, but a building or a crown goes at once.
void forget_objects(Terrain& lattice);

}  // namespace airlens::room
