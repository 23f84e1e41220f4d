#include "solvers/fv/convection_diffusion.hpp"

namespace airlens::fv {

using kernels::for_axes;
using kernels::for_cells;
using kernels::is_positive;
using kernels::larger;

ConvectionDiffusion::ConvectionDiffusion(const Geometry& geometry, Workspace& workspace,
                                         Order order)
    : geometry_(&geometry),
      equations_(geometry.lattice),
      loan_(workspace, equations_.upwards, equations_.downwards, equations_.inverse, right) {
  if (order == Order::second) loan_.lend(slopes_);
}

void ConvectionDiffusion::link_cells(Plane plane, const Faces& flows, const Field& eddy_viscosity,
                                     float molecular, float sigma) {
  const Spacing spacing = geometry_->spacing(plane);
  const auto strides = geometry_->lattice.strides;
  for_cells(plane, [&, molecular, per_sigma = 0.5F / sigma](std::size_t i) {
    for_axes([&](std::size_t axis) {
      const float sum = eddy_viscosity[i] + eddy_viscosity[i - strides[axis]];
      link(axis, i, flows[axis][i],
           geometry_->areas[axis][i] * spacing.per(Per::gap, axis, i) *
               (molecular + per_sigma * sum));
    });
  });
}

void ConvectionDiffusion::find_slopes(Plane plane, const Field& values, std::size_t shift) {
  const auto strides = geometry_->lattice.strides;
  for_cells(plane, [&](std::size_t i) {
    for_axes([&](std::size_t axis) {
      const std::size_t s = strides[axis];
      const Field& area = geometry_->areas[axis];
      const float open =
          kernels::smaller(area[i] + area[i - shift], area[i + s] + area[i + s - shift]);
      slopes_[axis][i] =
          0.5F * is_positive(open) *
          kernels::van_leer_slope(values[i] - values[i - s], values[i + s] - values[i]);
    });
  });
}

template <bool WithSlopes>
void ConvectionDiffusion::sum_faces(Plane plane) {
  const auto strides = geometry_->lattice.strides;
  for_cells(plane, [&](std::size_t i) {
    float arriving = 0;
    float carried = 0;
    for_axes([&](std::size_t axis) {
      const std::size_t s = strides[axis];
      const Field& up = equations_.upwards[axis];
      const Field& down = equations_.downwards[axis];
      arriving += up[i] + down[i + s];
      if constexpr (WithSlopes) {
        const float low = up[i] - down[i];  // The flows.
        const float high = up[i + s] - down[i + s];
        const Field& slope = slopes_[axis];
        carried += larger(low, 0.0F) * slope[i - s] - larger(-high, 0.0F) * slope[i + s] +
                   (larger(-low, 0.0F) - larger(high, 0.0F)) * slope[i];
      }
    });
    diagonal(i) = arriving;
    right[i] = carried;
  });
}

void ConvectionDiffusion::balance(Plane plane) {
  slopes_[0].empty() ? sum_faces<false>(plane) : sum_faces<true>(plane);
}

}  // namespace airlens::fv
