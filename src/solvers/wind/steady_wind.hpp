// Iterates the wind until it stands still, and says how near it has come.
#pragma once

#include "fields/air.hpp"
#include "solvers/wind/rans.hpp"

namespace airlens::wind {

/// `speed` is that of the wind at the buildings' height. A flow that does not settle is left at its
/// mean over the last iterations. One that diverges is a Failure.
fields::Convergence solve_steady(Rans& rans, std::size_t cells, double speed,
                                 const base::Progress& progress,
                                 const std::function<void()>& on_window = {});

}  // namespace airlens::wind
