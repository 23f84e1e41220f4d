// How far the adjoints on a flow may be from the truth, beside what the flow model leaves out.
#pragma once

#include "analysis/inverse/observations.hpp"
#include "fields/result.hpp"

namespace airlens::inverse {

/// How much a swinging flow's mean misplaces gas: the root mean square of the error in the age of
/// air that it gives, over the mean age that the swings gave. 0 for a steady flow.
double swing_error(const fields::Result& flow, const base::Progress& progress);

/// Sets the errors of lag and pace, and the coarseness, which grow with the cells.
void allow_for_mesh(const fields::Result& flow, double swing_error, Levels& levels);

}  // namespace airlens::inverse
