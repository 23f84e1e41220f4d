#include "solvers/fv/scalar.hpp"

#include "solvers/fv/convection_diffusion.hpp"

namespace airlens::fv {
namespace {

constexpr float scalar_under_relaxation = 0.01F;

/// Sweeps converge slowest in a whole room's mean, so that is solved for directly: each part of the
/// air is shifted until what it gains is what it stores. Each cell stores `storing` m3/s times its
/// rise, and the `gains` come with that times its value before.
void shift_to_balance(const Step& step, Field& values, const Scalar& scalar, const Field& storing,
                      PartSums& gains) {
  const Geometry& geometry = step.geometry;
  const mesh::Grid& grid = *geometry.grid;
  PartSums losses(geometry);
  kernels::for_planes(geometry.lattice, [&](Plane plane) {
    gains.add_products(plane, storing, values, -1);
    losses.add_products(plane, storing, geometry.live);
    for (const auto [cell, rate, value] : in_plane(std::span(scalar.pulls), plane)) {
      gains.add(plane, cell, rate * (value - values[cell]));
      losses.add(plane, cell, rate);
    }
  });
  std::vector<double> shifts = gains.totals();
  std::vector<double> rates = losses.totals();
  for (const Port& port : step.state.ports) {
    const Index part = grid.part_of(port.cell);
    shifts[part] += port.flow * (port.flow > 0 ? scalar.supplied[port.vent] : values[port.cell]);
    rates[part] += std::max(-port.flow, 0.0F);
  }
  for (const auto [cell, load] : scalar.loads) shifts[grid.part_of(cell)] += load;
  for (std::size_t part = 0; part < scalar.growth.size(); ++part)
    shifts[part] += scalar.growth[part] * geometry.part_volumes[part];
  for (std::size_t part = 0; part < shifts.size(); ++part) shifts[part] /= rates[part];
  geometry.add_by_part(shifts, geometry.live, values);
}

}  // namespace

void advance_scalar(Step& step, Field& values, const Scalar& scalar) {
  const Geometry& geometry = step.geometry;
  ConvectionDiffusion equation(geometry, step.workspace, ConvectionDiffusion::Order::second);
  Field storing;
  const Loan loan(step.workspace, storing);
  PartSums gains(geometry);
  kernels::for_planes(geometry.lattice, [&](Plane plane) {
    equation.link_cells(plane, step.flows, step.state.eddy_viscosity, scalar.diffusivity,
                        scalar.sigma);
    equation.find_slopes(plane, values);
  });
  kernels::for_planes(geometry.lattice, [&](Plane plane) {
    equation.balance(plane);
    for (const auto [cell, rate, value] : in_plane(std::span(scalar.pulls), plane)) {
      equation.diagonal(cell) += rate;
      equation.right[cell] += rate * value;
    }
    if (!scalar.growth.empty())
      geometry.add_by_part(plane, scalar.growth, geometry.volumes, equation.right);
    const float relaxed = step.steady ? scalar_under_relaxation : 0;
    kernels::for_cells(plane, [&, relaxed, stored = step.steady ? 0.05F : 1](std::size_t i) {
      equation.close(i, values[i], geometry.volumes[i], step.rate[i], relaxed);
      storing[i] = stored * geometry.volumes[i] * step.rate[i];
    });
    gains.add_products(plane, storing, values);
  });
  for (const auto [cell, rate, value] : scalar.exchanges) equation.pull(cell, rate, value);
  for (const Port& port : step.state.ports) {
    if (port.flow > 0) equation.pull(port.cell, port.flow, scalar.supplied[port.vent]);
  }
  for (const auto [cell, added] : step.expansion) equation.pull(cell, static_cast<float>(added), 0);
  for (const auto [cell, load] : scalar.loads) equation.right[cell] += static_cast<float>(load);
  equation.relax(values, step.steady ? 2 : 1);
  shift_to_balance(step, values, scalar, storing, gains);
}

void scale_towards_balance(const Step& step, Field& values, const Scalar& scalar,
                           const Window& window) {
  const Geometry& geometry = step.geometry;
  const mesh::Grid& grid = *geometry.grid;
  std::vector<double> given(grid.part_count());
  std::vector<double> leaving(given);
  std::vector<double> flows(given);
  for (const auto [cell, load] : scalar.loads) given[grid.part_of(cell)] += load;
  for (std::size_t k = 0; k < window.outflows.size(); ++k) {
    const Index cell = step.state.ports[k].cell;
    flows[grid.part_of(cell)] += window.outflows[k];
    leaving[grid.part_of(cell)] += window.outflows[k] * window.mean[cell];
  }
  std::vector<double> rises(given.size());
  for (std::size_t part = 0; part < given.size(); ++part) {
    if (!(leaving[part] > 0)) continue;
    if (!scalar.growth.empty()) given[part] += scalar.growth[part] * geometry.part_volumes[part];
    rises[part] = share_to_correct(window.seconds * flows[part] / geometry.part_volumes[part]) *
                  (std::clamp(given[part] / leaving[part], 0.5, 2.0) - 1);
  }
  geometry.add_by_part(rises, values, values);
}

}  // namespace airlens::fv
