#include "solvers/fv/face_fluxes.hpp"

namespace airlens::fv {

FaceFluxes::FaceFluxes(const mesh::Grid& grid)
    : inflow(grid.node_count()), outflow(inflow), grid_(&grid) {
  flows.fill(inflow);
  conductances.fill(std::vector<float>(inflow.size()));
}

FaceFluxes FaceFluxes::reversed() const {
  FaceFluxes back = *this;
  std::swap(back.inflow, back.outflow);
  for (Values& along : back.flows) std::ranges::transform(along, along.begin(), std::negate{});
  return back;
}

void FaceFluxes::link(kernels::Plane plane, kernels::SevenPoint& equations) const {
  kernels::for_cells(plane, [&](std::size_t i) {
    kernels::for_axes([&](std::size_t axis) {
      equations.link(axis, i, static_cast<float>(flows[axis][i]), conductances[axis][i]);
    });
    equations.diagonal[i] = static_cast<float>(outflow[i]);
  });
}

}  // namespace airlens::fv
