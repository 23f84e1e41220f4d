// How the air of a result feels. Only Navier-Stokes flow has the speeds and temperatures for that.
#pragma once

#include "fields/result.hpp"

namespace airlens::fields {

/// Temperatures are in C, and the last two in percent.
struct Sensation {
  double air = 0;
  double radiant = 0;  ///< that of the air, if the solver gives none
  double speed = 0;    ///< the mean of its size, which turbulence raises; m/s
  double mean_vote = 0;
  double dissatisfied = 0;
  double draught = 0;
};

inline bool has_sensations(const Result& result) {
  return result.air->model == model::FlowModel::navier_stokes && result.site->is_enclosed();
}

Sensation sensation_at(const Result& result, Vec3 point);

/// Of the air round the body, and not of its own plume. The draught is the worse of those at the
/// ankles and the head.
Sensation sensation_of(const Result& result, const model::Occupant& occupant);

/// With the named fields `pmv`, `ppd` and `draught_rate` if the case has [comfort], and else
/// without.
Result with_comfort(Result result);

}  // namespace airlens::fields
