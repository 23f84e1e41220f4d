// The built-in solver of the wind round buildings, on a fitted octree.
#pragma once

#include "solvers/engine.hpp"

namespace airlens::wind {

const solvers::Engine& wind_engine();

}  // namespace airlens::wind
