#include "solvers/fv/pressure.hpp"

namespace airlens::fv {
namespace {

using kernels::for_axes;
using kernels::for_cells;

/// A part of the air with no orifice has a pressure only if what comes in also leaves.
void balance_parts(const Step& step, Field& imbalance) {
  const Geometry& geometry = step.geometry;
  PartSums all(geometry);
  kernels::for_planes(geometry.lattice,
                      [&](Plane plane) { all.add_products(plane, imbalance, geometry.live); });
  std::vector<double> sums = all.totals();
  for (const Port& port : step.state.ports) {
    if (step.conditions.vents[port.vent].orifice) sums[geometry.grid->part_of(port.cell)] = 0;
  }
  for (std::size_t part = 0; part < sums.size(); ++part) sums[part] /= -geometry.part_volumes[part];
  geometry.add_by_part(sums, geometry.volumes, imbalance);
}

/// Over the density, from the speeds on the cell's open faces.
double dynamic_pressure(const Step& step, std::size_t cell) {
  double sum = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::size_t high = cell + step.geometry.lattice.strides[axis];
    const float open = step.geometry.areas[axis][cell] + step.geometry.areas[axis][high];
    if (open > 0) sum += std::pow((step.flows[axis][cell] + step.flows[axis][high]) / open, 2);
  }
  return sum / 2;
}

}  // namespace

// The air in an orifice is a plug a cell long. What leaves brings its speed with it.
void Pressure::predict_orifices(Step& step) {
  const solvers::Conditions& conditions = step.conditions;
  const mesh::Grid& grid = *step.geometry.grid;
  const double length = std::cbrt(grid.frame().cell_volume());
  port_mobility_.assign(step.state.ports.size(), 0);
  for (std::size_t k = 0; k < step.state.ports.size(); ++k) {
    Port& port = step.state.ports[k];
    const solvers::Vent& vent = conditions.vents[port.vent];
    if (!vent.orifice) continue;
    const double outside = conditions.reference / vent.temperature;  // Its density.
    const double height = grid.air_point(port.cell).z + port.rise - vent.orifice->z;
    double drop = vent.orifice->pressure / model::density_at(conditions.reference) +
                  model::gravity * (1 - outside) * height - step.state.pressure[port.cell] -
                  step.buoyancy[port.cell] * port.rise;
    const double speed = port.flow / port.area;
    const double density = speed > 0 ? outside : step.density(port.cell);
    if (speed < 0) drop -= density * dynamic_pressure(step, port.cell);
    const double loss =
        density * std::abs(speed) / (2 * vent.orifice->discharge * vent.orifice->discharge);
    const double stiffness = 2 * loss + length * step.rate[port.cell] + (step.steady ? 0.05 : 0);
    port.flow += static_cast<float>(port.area * (drop - loss * speed) / stiffness);
    port_mobility_[k] = static_cast<float>(port.area / stiffness);
  }
}

void Pressure::correct(Step& step, const Faces& mobility, Field& correction, double tolerance,
                       int most) {
  const Geometry& geometry = step.geometry;
  const auto strides = geometry.lattice.strides;
  Faces& velocity = step.state.velocity;
  kernels::SevenPoint equations(geometry.lattice);
  Field imbalance;
  const Loan loan(step.workspace, equations.upwards, equations.diagonal, equations.inverse,
                  imbalance);
  for_cells(geometry.lattice, [&](std::size_t i) {
    float gain = 0;
    for_axes([&](std::size_t axis) {
      const std::size_t high = i + strides[axis];
      const Field& area = geometry.areas[axis];
      gain += area[i] * velocity[axis][i] - area[high] * velocity[axis][high];
      equations.upwards[axis][i] = area[i] * mobility[axis][i];
    });
    equations.diagonal[i] = 0;
    imbalance[i] = gain;
  });
  std::vector<Port>& ports = step.state.ports;
  for (std::size_t k = 0; k < ports.size(); ++k) {
    imbalance[ports[k].cell] += ports[k].flow;
    equations.diagonal[ports[k].cell] += port_mobility_[k];
  }
  for (const auto [cell, added] : step.expansion) imbalance[cell] += static_cast<float>(added);
  balance_parts(step, imbalance);
  multigrid_.solve(equations, correction, imbalance, step.workspace, tolerance, most);
  for_cells(geometry.lattice, [&](std::size_t i) {
    for_axes([&](std::size_t axis) {
      velocity[axis][i] += mobility[axis][i] * (correction[i - strides[axis]] - correction[i]);
      step.flows[axis][i] = geometry.areas[axis][i] * velocity[axis][i];
    });
  });
  for (std::size_t k = 0; k < ports.size(); ++k)
    ports[k].flow -= port_mobility_[k] * correction[ports[k].cell];
}

void Pressure::advance(Step& step, const Faces& mobility) {
  Field correction;
  const Loan loan(step.workspace, correction);
  predict_orifices(step);
  correct(step, mobility, correction, 0.05, 8);
  for_cells(step.geometry.lattice, [&](std::size_t i) { step.state.pressure[i] += correction[i]; });
}

void Pressure::project(Step& step, double tolerance) {
  const Geometry& geometry = step.geometry;
  Faces mobility;
  Field correction;
  const Loan loan(step.workspace, mobility, correction);
  kernels::for_planes(geometry.lattice, [&](Plane plane) {
    const Spacing spacing = geometry.spacing(plane);
    for_cells(plane, [&](std::size_t i) {
      for_axes([&](std::size_t axis) {
        mobility[axis][i] =
            kernels::is_positive(geometry.areas[axis][i]) * spacing.per(Per::gap, axis, i);
      });
    });
  });
  port_mobility_.clear();
  for (const Port& port : step.state.ports) {
    const auto height = static_cast<float>(geometry.grid->frame().sides(port.cell)[2]);
    port_mobility_.push_back(step.conditions.vents[port.vent].orifice ? port.area / height : 0);
  }
  correct(step, mobility, correction, tolerance, 60);
}

}  // namespace airlens::fv
