// The neutral atmospheric surface layer, which solves the k-epsilon equations over level ground
// (Richards and Hoxey 1993):
//   U = u* / kappa ln((z + z0) / z0),  k = u*^2 / sqrt(c_mu),  epsilon = u*^3 / (kappa (z + z0)).
#pragma once

#include "model/site.hpp"
#include "solvers/wall_functions.hpp"

namespace airlens::outdoor {

/// Heights are over the ground, in m.
class SurfaceLayer {
 public:
  explicit SurfaceLayer(const model::Wind& wind)
      : along_(at_height(normalized(wind.velocity), 0)),
        roughness_(wind.roughness),
        friction_(solvers::von_karman * norm(wind.velocity) /
                  std::log1p(wind.height / roughness_)) {}

  double roughness() const { return roughness_; }
  double speed(double height) const {
    return friction_ / solvers::von_karman * std::log1p(height / roughness_);
  }
  Vec3 velocity(double height) const { return speed(height) * along_; }
  double kinetic_energy() const { return friction_ * friction_ / std::sqrt(double{solvers::c_mu}); }
  double dissipation(double height) const {
    return friction_ * friction_ * friction_ / (solvers::von_karman * (height + roughness_));
  }

 private:
  Vec3 along_;
  double roughness_;
  double friction_;
};

}  // namespace airlens::outdoor
