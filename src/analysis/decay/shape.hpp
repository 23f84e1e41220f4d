// Whether a fall has the shape of a decay.
#pragma once

#include "analysis/decay/exponential.hpp"

namespace airlens::decay {

/// Whether the readings run beside the curve for longer than chance allows, and by a share of the
/// fall that matters.
bool strays_from(const Series& readings, const Exponential& curve);

}  // namespace airlens::decay
