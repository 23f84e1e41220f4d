// The logarithmic law of the wall (Launder and Spalding 1974), with a laminar layer under it.
#pragma once

#include <algorithm>
#include <cmath>

#include "solvers/conditions.hpp"

namespace airlens::solvers {

inline constexpr float c_mu = 0.09F;
inline constexpr float c_mu_quarter = 0.5477226F;  ///< its fourth root
inline constexpr float von_karman = 0.41F;
inline constexpr float smooth_wall = 9.8F;  ///< E

/// The air beside one wall face.
struct WallLayer {
  float friction_speed = 0;  ///< from k, m/s
  float drag = 0;            ///< shear stress over density and speed, m/s
  float transfer = 0;        ///< heat flux over heat per volume, m/s
  float rim_excess = 0;  ///< the speed at the cell's far side over its mean, less 1; by the log law

  WallLayer() = default;
  WallLayer(float kinetic_energy, float distance, float viscosity)
      : friction_speed(c_mu_quarter * std::sqrt(kinetic_energy)) {
    constexpr float laminar_until = 11.53F;  // y+ where the two laws meet
    constexpr float jayatilleke = -1.49F;    // P for the two Prandtl numbers
    drag = viscosity / distance;
    transfer = drag / static_cast<float>(model::prandtl);
    const float y_plus = friction_speed / drag;
    if (y_plus <= laminar_until) return;
    const float u_plus = std::log(smooth_wall * y_plus) / von_karman;
    drag = friction_speed / u_plus;
    rim_excess = 1 / (von_karman * u_plus);
    transfer = std::max(transfer, friction_speed / (static_cast<float>(model::turbulent_prandtl) *
                                                    (u_plus + jayatilleke)));
  }
};

}  // namespace airlens::solvers
