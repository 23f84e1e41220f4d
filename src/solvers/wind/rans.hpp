// The steady Reynolds-averaged Navier-Stokes equations of the wind,
//   div(u u) = -grad p + div((nu + nu_t) (grad u + grad u^T)) + f,   div u = 0,
// by SIMPLEC on collocated cells (Rhie and Chow 1983), with linear upwind convection. Turbulence is
// by k-epsilon, with Durbin's (1996) bound on the time scale in nu_t = c_mu k T: without it, air
// that meets a wall gains far too much k.
#pragma once

#include "solvers/outdoor/cell_flow.hpp"
#include "solvers/outdoor/forces.hpp"
#include "solvers/outdoor/surface_layer.hpp"
#include "solvers/wind/multigrid.hpp"
#include "solvers/wind/stencil.hpp"

namespace airlens::wind {

struct Forces {
  std::vector<outdoor::Resistance> resistances;
  std::vector<std::pair<Index, Vec3>> thrusts;  ///< on cells, m4/s2
};

/// Each array has the cells, and then the ghosts.
struct WindState {
  Quads motion;   ///< the velocity, and the pressure over the density
  Quads eddies;   ///< k, epsilon, nu_t, and the time in which a pressure moves a face's air
  Floats fluxes;  ///< but this has the entries: m3/s out
};

class Rans {
 public:
  /// Starts from the undisturbed wind. Keeps a reference to `stencil`.
  Rans(const Stencil& stencil, const outdoor::SurfaceLayer& layer, double viscosity, Forces forces);

  void iterate();

  WindState& state() { return state_; }

  /// That which iterations leave.
  void remove_divergence();

  outdoor::CellFlow flow() const;

 private:
  struct Gradient {
    Quad x;
    Quad y;
    Quad z;
    Quad along(Quad way) const { return way[0] * x + way[1] * y + way[2] * z; }
  };

  /// What walls and porous bodies do to a cell.
  struct Friction {
    float drag = 0;  ///< m3/s
    float wall_area = 0;
    float production = 0;  ///< the wall functions', times that area
    float dissipation = 0;
  };

  void set_ghosts();
  void find_friction();
  void find_gradients();
  void choose_steps();
  void assemble();
  void assemble_cell(std::size_t cell);
  void add_forces();
  void relax();
  void predict_fluxes();
  void project(double reduction, int most);

  const Stencil& stencil_;
  outdoor::SurfaceLayer layer_;
  float viscosity_;
  Forces forces_;
  WindState state_;
  int iterations_ = 0;

  kernels::Aligned<Gradient> gradients_;
  Floats strains_;  ///< 2 S:S
  std::vector<Friction> friction_;
  Floats inertia_;    ///< a cell's volume over its pseudo-time step
  Floats response_;   ///< s; the change in velocity for a gradient of the pressure's correction
  Floats couplings_;  ///< of that correction, at each entry
  std::optional<Multigrid> multigrid_;
  Floats correction_;

  // The equations for the changes in (u, v, w, k), and in epsilon:
  std::vector<std::array<float, 2>> coefficients_;  ///< at each entry
  Quads residuals_;
  Quads inverses_;
  Quads changes_;
  std::vector<std::array<float, 2>> dissipation_rows_;  ///< the residual, and the inverse
  Floats dissipation_changes_;
  Floats lagged_fluxes_;  ///< what an entry passes beside its interpolated velocity
};

}  // namespace airlens::wind
