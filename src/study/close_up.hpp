// Outdoors most of the box is empty wind, so drawings show only a part of it.
#pragma once

#include "study/solve.hpp"

namespace airlens::study {

/// For drawing only: an outdoor result whose room and tetrahedra span just the buildings, their
/// wake, and the case's sources, probes and obstacles. That of a room is given back as it is.
Result close_up(Result result);

}  // namespace airlens::study
