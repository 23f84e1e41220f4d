// One sweep of hybrid Gauss-Seidel over a lattice (Baker et al. 2011). Within each slab of
// planes.hpp it has the very result of going cell by cell, but for rounding. Of the other slabs it
// sees the values from before the sweep, so no thread waits for another.
#pragma once

#include "kernels/lattice.hpp"

namespace airlens::kernels {

/// x = inverse (right + sum of coefficient x neighbour). All arrays are indexed by the cell.
struct Sweep {
  Lattice lattice;
  std::array<const float*, 3> behind;  ///< coefficients of the neighbours that the sweep has passed
  std::array<const float*, 3> ahead;
  const float* inverse;
  const float* right;
  float* x;
  bool forwards;
};

void run_sweep(const Sweep& sweep);

}  // namespace airlens::kernels
