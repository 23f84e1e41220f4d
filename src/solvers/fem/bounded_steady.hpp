#pragma once

#include "solvers/fem/edge_operator.hpp"

namespace airlens::fem {

/// The steady state of the bounded scheme for a non-negative load and clean supply air; if not
/// `limited`, that of its low-order part.
mesh::Field solve_bounded_steady(const EdgeOperator& edges, const Vector& load, bool limited,
                                 const base::Progress& progress);

}  // namespace airlens::fem
