#include "solvers/fv/scalar.hpp"

#include "kernels/vectorise.hpp"

namespace airlens::fv {
namespace {

constexpr float scalar_under_relaxation = 0.01F;

/// Sweeps converge slowest in a whole room's mean, so that is solved for directly: each part of the
/// air is shifted until what it gains is what it stores. `before` is used up.
void shift_to_balance(Step& step, Field& values, Field& before, const Scalar& scalar) {
  const mesh::Grid& grid = *step.geometry.grid;
  std::vector<double> gains(grid.part_count());
  std::vector<double> losses(grid.part_count());
  const auto pull = [&](Index cell, double rate, double value) {
    gains[grid.part_of(cell)] += rate * (value - values[cell]);
    losses[grid.part_of(cell)] += rate;
  };
  for (const auto [cell, rate, value] : scalar.pulls) pull(cell, rate, value);
  for (const Port& port : step.state.ports) {
    if (port.flow > 0) gains[grid.part_of(port.cell)] += port.flow * scalar.supplied[port.vent];
    if (port.flow < 0) pull(port.cell, -port.flow, 0);
  }
  for (const auto [cell, load] : scalar.loads) gains[grid.part_of(cell)] += load;
  const float stored = step.steady ? 0.05F : 1;
  const Geometry& geometry = step.geometry;
  for (std::size_t part = 0; part < scalar.growth.size(); ++part)
    gains[part] += scalar.growth[part] * geometry.part_volumes[part];
  Field& rates = step.equation.resistance;
  kernels::for_range(step.first(), step.end(), [&](std::size_t i) {
    rates[i] = stored * geometry.volumes[i] * step.rate[i];
    before[i] -= values[i];
  });
  const std::vector<double> released = geometry.part_sums(rates, before);
  const std::vector<double> capacities = geometry.part_sums(rates, geometry.live);
  for (std::size_t part = 0; part < gains.size(); ++part)
    gains[part] = (gains[part] + released[part]) / (losses[part] + capacities[part]);
  geometry.add_by_part(gains, geometry.live, values);
}

}  // namespace

void advance_scalar(Step& step, Field& values, const Scalar& scalar) {
  ConvectionDiffusion& equation = step.equation;
  find_conductances(step.geometry, step.state.eddy_viscosity, scalar.diffusivity, scalar.sigma,
                    step.conductances);
  equation.link(step.flows, step.conductances, values);
  for (const auto [cell, rate, value] : scalar.pulls) equation.pull(cell, rate, value);
  for (const auto [cell, rate, value] : scalar.exchanges) equation.pull(cell, rate, value);
  if (!scalar.growth.empty())
    step.geometry.add_by_part(scalar.growth, step.geometry.volumes, equation.right);
  for (const Port& port : step.state.ports) {
    if (port.flow > 0) equation.pull(port.cell, port.flow, scalar.supplied[port.vent]);
  }
  for (const auto [cell, added] : step.expansion) equation.pull(cell, static_cast<float>(added), 0);
  for (const auto [cell, load] : scalar.loads) equation.right[cell] += static_cast<float>(load);
  equation.add_inertia(values, step.geometry.volumes,
                       {step.rate, step.steady ? scalar_under_relaxation : 0});
  step.before = values;
  equation.relax(values, step.steady ? 2 : 1);
  shift_to_balance(step, values, step.before, scalar);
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
