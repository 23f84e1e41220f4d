// The standard k-epsilon model (Launder and Spalding 1974), with production by shear, P, and by
// buoyancy, G:
//   Dk/Dt = div((nu + nu_t / sigma_k) grad(k)) + P + G - epsilon,
//   D(epsilon)/Dt = div((nu + nu_t / sigma_epsilon) grad(epsilon))
//                   + epsilon / k (c_1 (P + max(G, 0)) - c_2 epsilon),
//   nu_t = c_mu k^2 / epsilon.
#pragma once

#include "solvers/fv/step.hpp"

namespace airlens::fv {

class Turbulence {
 public:
  explicit Turbulence(const Geometry& geometry);

  /// Faint eddies everywhere, as large as a tenth of the room's narrowest side.
  void seed(Step& step, float speed) const;

  void advance(Step& step) const;

 private:
  float largest_eddy_;  ///< m
};

}  // namespace airlens::fv
