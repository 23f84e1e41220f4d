// The flows that carry a gas.
#pragma once

#include "kernels/seven_point.hpp"
#include "mesh/grid.hpp"

namespace airlens::fv {

using Values = std::vector<double>;

class FaceFluxes {
 public:
  /// Keeps a reference to `grid`. The air is still, and mixes not at all.
  explicit FaceFluxes(const mesh::Grid& grid);

  const mesh::Grid& grid() const { return *grid_; }

  /// The same air the other way, in at the outflows.
  FaceFluxes reversed() const;

  /// Sets the coefficients of upwind convection and of diffusion, and the outflow as the diagonal.
  void link(kernels::Plane plane, kernels::SevenPoint& equations) const;

  /// What a cell gains of `x` by such `equations`, in double precision and face by face: its
  /// neighbours lose exactly that.
  template <class Array>
  double upwind_gain(const kernels::SevenPoint& equations, const Array& x, std::size_t i) const {
    double gain = -outflow[i] * x[i];
    kernels::for_axes([&](std::size_t axis) {
      const std::size_t s = equations.lattice.strides[axis];
      const auto carried = [&](std::size_t face) {
        return double{equations.upwards[axis][face]} * x[face - s] -
               double{equations.downwards[axis][face]} * x[face];
      };
      gain += carried(i) - carried(i + s);
    });
    return gain;
  }

  // All in m3/s. In each cell they balance the expansion to rounding.
  std::array<Values, 3> flows;
  std::array<std::vector<float>, 3> conductances;  ///< conserve the gas in any precision
  Values inflow;
  Values outflow;

 private:
  const mesh::Grid* grid_;
};

}  // namespace airlens::fv
