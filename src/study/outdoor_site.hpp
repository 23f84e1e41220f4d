// The box of air round buildings.
#pragma once

#include "study/site.hpp"

namespace airlens::study {

/// The site of a model that has been read already. Its room is a box turned into the wind, whose
/// walls are in order: the side on the wind's right, the downwind end, the left side, and the
/// upwind end. The buildings are its furniture.
Site make_site(scan::Scan model, const Outdoors& settings);

/// The part of an outdoor site that is worth drawing: the buildings, their wake, and the case's
/// sources, probes and obstacles. It is a bare prism. A room is given back whole.
room::Room region_of_interest(const Case& study, const room::Room& room);

}  // namespace airlens::study
