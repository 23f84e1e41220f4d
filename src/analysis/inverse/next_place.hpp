// Where one more reading would tell most.
#pragma once

#include "analysis/inverse/posterior.hpp"
#include "analysis/inverse/readings.hpp"

namespace airlens::inverse {

struct NextPlace {
  Vec3 at;
  double most = 0;  ///< the volume fraction that the likely leaks may add there
};

/// Splits the likely leaks into four groups, solves the gas of each, and takes the place within
/// reach at which they differ most for a sensor's error: the greatest expected gain of information,
/// were they Gaussian. `forwards` is steady if the room is aired.
std::optional<NextPlace> most_telling_place(const fields::Result& flow, const Places& places,
                                            const Posterior& posterior, const Readings& readings,
                                            const Levels& levels, Responder& forwards);

/// For when no leak is seen: the place within reach at which the largest could hide.
std::optional<NextPlace> blindest_place(const fields::Result& flow, const Places& places,
                                        const Posterior& posterior, const Readings& readings);

}  // namespace airlens::inverse
