// Upwind equations by multigrid, with the limited slopes on the right side until they stop
// changing.
#include "base/error.hpp"
#include "kernels/vectorise.hpp"
#include "solvers/fv/multigrid.hpp"
#include "solvers/fv/tracer.hpp"

namespace airlens::fv {
namespace {

using kernels::larger;
using Unknowns = Multigrid<double>::Values;

void link_upwind(const FaceFluxes& fluxes, kernels::SevenPoint<double>& equations) {
  const mesh::Grid& grid = fluxes.grid();
  const kernels::Lattice& lattice = grid.lattice();
  std::vector<bool> aired(grid.part_count());
  for (Index i = 0; i < grid.node_count(); ++i) {
    if (fluxes.outflow[i] > 0) aired[grid.part_of(i)] = true;
  }
  equations.diagonal.assign(fluxes.outflow.begin(), fluxes.outflow.end());
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (std::size_t i = lattice.first(); i < lattice.end(); ++i) {
      if (grid.apertures(axis)[i] == 0 || !aired[grid.part_of(static_cast<Index>(i))]) continue;
      const double flow = fluxes.flows[axis][i];
      equations.diagonal[i - lattice.strides[axis]] += equations.upwards[axis][i] =
          fluxes.conductances[axis][i] + larger(flow, 0.0);
      equations.diagonal[i] += equations.downwards[axis][i] =
          fluxes.conductances[axis][i] + larger(-flow, 0.0);
    }
  }
}

/// Adds to `right` what the slopes of `c` move between cells.
void add_slopes(const FaceFluxes& fluxes, const Unknowns& c, Unknowns& right) {
  const kernels::Lattice& lattice = fluxes.grid().lattice();
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::size_t s = lattice.strides[axis];
    const std::vector<float>& open = fluxes.grid().apertures(axis);
    for (std::size_t i = lattice.first(); i < lattice.end(); ++i) {
      if (open[i] == 0 || open[i + s] == 0) continue;
      const double half = kernels::van_leer_slope(c[i] - c[i - s], c[i + s] - c[i]) / 2;
      const double upwards = half * larger(fluxes.flows[axis][i + s], 0.0);
      const double downwards = -half * larger(-fluxes.flows[axis][i], 0.0);
      right[i] -= upwards + downwards;
      right[i + s] += upwards;
      right[i - s] += downwards;
    }
  }
}

}  // namespace

Values steady_tracer(const FaceFluxes& fluxes, std::span<const double> load,
                     const base::Progress& progress) {
  const mesh::Grid& grid = fluxes.grid();
  Multigrid<double> solver(grid.frame(), false);
  link_upwind(fluxes, solver.equations());
  solver.prepare();
  Unknowns c(load.size());
  Unknowns right(load.begin(), load.end());
  solver.solve(c, right, 1e-3, 100, progress);
  for (int turn = 0; turn < 200; ++turn) {
    Unknowns wanted(load.begin(), load.end());
    add_slopes(fluxes, c, wanted);
    for (std::size_t i = 0; i < c.size(); ++i) right[i] += 0.7 * (wanted[i] - right[i]);
    Unknowns residual(c.size());
    solver.equations().residual(c, right, residual);
    Unknowns change(c.size());
    solver.solve(change, residual, 0.1, 10, progress);
    for (std::size_t i = 0; i < c.size(); ++i) c[i] += change[i];
    if (kernels::inner_product(change, change) <= 1e-10 * kernels::inner_product(c, c)) break;
  }
  if (const double left = solver.solve(c, right, 1e-10, 2000, progress); !(left < 1e-6)) {
    throw base::Failure("the steady concentration was not found");
  }
  for (double& value : c) value = larger(value, 0.0);  // The slopes lag the last solve a little.
  return {c.begin(), c.end()};
}

}  // namespace airlens::fv
