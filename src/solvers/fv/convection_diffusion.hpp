// Convection and diffusion among control volumes, as the parts of one implicit step. The equations
// are upwind; van Leer's limited slopes make them second order through the right side.
//
// All planes are linked first. Then each is balanced, gets its own terms, and is closed. Last come
// the few terms of vents and sources, and the sweeps.
#pragma once

#include "kernels/seven_point.hpp"
#include "solvers/fv/geometry.hpp"
#include "solvers/fv/workspace.hpp"

namespace airlens::fv {

class ConvectionDiffusion {
 public:
  enum class Order : std::uint8_t { first, second };

  ConvectionDiffusion(const Geometry& geometry, Workspace& workspace, Order order);

  /// Through a volume's low face; both are in m3/s.
  void link(std::size_t axis, std::size_t i, float flow, float conductance) {
    equations_.link(axis, i, flow, conductance);
  }

  /// The cells' own faces, with the diffusivity `molecular` + `eddy_viscosity` / `sigma`.
  void link_cells(Plane plane, const Faces& flows, const Field& eddy_viscosity, float molecular,
                  float sigma);

  /// Of volumes that reach back by `shift` cells. There is no slope beside a closed face.
  void find_slopes(Plane plane, const Field& values, std::size_t shift = 0);

  /// The diagonal gets what comes in, so a uniform field stays uniform whatever the flows.
  void balance(Plane plane);

  /// Of a volume that is balanced and not yet closed, m3/s.
  float& diagonal(std::size_t i) { return equations_.inverse[i]; }

  /// Ties a value to its last one, and returns the m3/s of that. No volume means dead.
  float close(std::size_t i, float last, float volume, float rate, float under_relaxation) {
    const float resistance = volume * rate + under_relaxation * diagonal(i);
    right[i] += resistance * last;
    equations_.inverse[i] =
        kernels::reciprocal(kernels::is_positive(volume) * (diagonal(i) + resistance));
    return resistance;
  }

  /// Brings air with `value` into a closed volume, or draws it towards that; `rate` is in m3/s.
  void pull(std::size_t i, float rate, float value) {
    equations_.inverse[i] /= 1 + rate * equations_.inverse[i];
    right[i] += rate * value;
  }

  /// Fixes the value of a closed volume.
  void hold(std::size_t i, float value) { pull(i, 1e6F / equations_.inverse[i], value); }

  /// Pairs of Gauss-Seidel sweeps.
  void relax(Field& values, int pairs) const { equations_.relax(values, right, 2 * pairs); }

  Field right;

 private:
  template <bool WithSlopes>
  void sum_faces(Plane plane);

  const Geometry* geometry_;
  kernels::SevenPoint equations_;
  Faces slopes_;
  Loan loan_;
};

}  // namespace airlens::fv
