#include "solvers/fv/flow_fields.hpp"

#include <map>

#include "base/units.hpp"
#include "fields/zones.hpp"
#include "solvers/air_figures.hpp"

namespace airlens::fv {
namespace {

mesh::Field widened(const Field& values, const mesh::Grid& grid) {
  mesh::Field wide(values.begin(), values.end());
  grid.fill_dead(wide);
  return wide;
}

fields::NamedTable surface_table(const Solver& solver, const model::Site& site) {
  const Step& now = solver.now();
  struct Sums {
    double area = 0;
    double y_plus = 0;  ///< times the area, as is the next
    double kelvin = 0;
    double emitted = 0;
  };
  std::map<Index, Sums> surfaces;
  const auto faces = now.wall_faces();
  for (std::size_t k = 0; k < faces.size(); ++k) {
    if (now.conditions.wall(faces[k].surface).is_mirror()) continue;
    Sums& sums = surfaces[faces[k].surface];
    sums.area += faces[k].area;
    sums.y_plus +=
        faces[k].area * now.layers[k].friction_speed * faces[k].distance / now.conditions.viscosity;
  }
  fields::NamedTable table{{"surfaces", "Surfaces"},
                           {{"area_m2", "Area", "m2"}, {"y_plus", "Mean y+"}}};
  const Radiation* radiation = solver.radiation();
  if (radiation != nullptr) {
    table.columns.push_back({"temperature_c", "Mean temperature", "C"});
    table.columns.push_back({"radiation_w", "Net radiation from it", "W"});
    for (const Radiation::Patch& patch : radiation->patches()) {
      surfaces[patch.surface].kelvin += patch.area * patch.kelvin;
      surfaces[patch.surface].emitted += patch.emitted;
    }
  }
  for (const auto& [surface, sums] : surfaces) {
    table.rows.push_back({site.patch(surface).name,
                          {sums.area, sums.y_plus / sums.area,
                           sums.kelvin / sums.area - base::freezing, sums.emitted}});
    table.rows.back().values.resize(table.columns.size());
  }
  return table;
}

/// The standard deviation, times `factor`.
mesh::Field spread_field(const Field& variance, const mesh::Grid& grid, double factor = 1) {
  mesh::Field spread = widened(variance, grid);
  for (double& value : spread) value = factor * std::sqrt(value);
  return spread;
}

/// What is left over in the projections is taken from the outflows.
void add_gross_flows(const TimeMean& mean, const mesh::Grid& grid, fields::Flow& flow) {
  std::ranges::fill(flow.inflow, 0);
  std::ranges::fill(flow.outflow, 0);
  for (std::size_t k = 0; k < mean.inflows.size(); ++k) {
    flow.inflow[mean.mean.ports[k].cell] += mean.inflows[k];
    flow.outflow[mean.mean.ports[k].cell] += mean.outflows[k];
  }
  const std::vector<double> in = fields::part_sums(grid, flow.inflow);
  const std::vector<double> out = fields::part_sums(grid, flow.outflow);
  for (Index cell = 0; cell < flow.outflow.size(); ++cell) {
    if (flow.outflow[cell] > 0)
      flow.outflow[cell] *= in[grid.part_of(cell)] / out[grid.part_of(cell)];
  }
}

}  // namespace

void add_fields(const Solver& solver, const model::Site& site, fields::Air& air) {
  const Step& now = solver.now();
  const mesh::Grid& grid = *now.geometry.grid;
  air.velocities = cell_velocities(now);
  if (now.conditions.turbulent)
    air.named.push_back(solvers::turbulent_viscosity(widened(now.state.eddy_viscosity, grid)));
  if (now.conditions.turbulent || solver.radiation() != nullptr)
    air.tables.push_back(surface_table(solver, site));
  if (!solver.carries_heat()) return;
  air.temperatures = widened(now.state.excess_temperature, grid);
  for (double& temperature : air.temperatures) temperature += now.conditions.reference;
  air.heat = solver.heat_flows();
}

void add_pressure_and_turbulence(const Step& step, fields::Air& air) {
  const mesh::Grid& grid = *step.geometry.grid;
  mesh::Field pressure = widened(step.state.pressure, grid);
  const bool has_opening = std::ranges::any_of(
      step.conditions.vents, [](const solvers::Vent& vent) { return vent.orifice.has_value(); });
  const double datum = has_opening ? 0 : grid.integral(pressure) / grid.volume();
  for (double& value : pressure)
    value = model::density_at(step.conditions.reference) * (value - datum);
  air.named.push_back(solvers::pressure_field(std::move(pressure)));
  if (step.conditions.turbulent)
    air.named.push_back(solvers::kinetic_energy(widened(step.state.kinetic_energy, grid)));
}

double spread_of(const TimeMean& mean, const Geometry& geometry) {
  const double variance = mean.velocity_swings(geometry);
  double square = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (std::size_t i = 0; i < geometry.volumes.size(); ++i)
      square += geometry.volumes[i] * std::pow(mean.mean.velocity[axis][i], 2);
  }
  return variance > 0 ? std::sqrt(variance / (square + variance)) : 0;
}

void add_mean(const TimeMean& mean, const Solver& solver, fields::Air& air) {
  const Step& step = solver.now();
  const mesh::Grid& grid = *step.geometry.grid;
  add_gross_flows(mean, grid, air.flow);
  Field variance(grid.node_count());
  for (std::size_t i = step.first(); i < step.end(); ++i) {
    for (const float part : cell_velocity(grid, mean.velocity_variance, i)) variance[i] += part;
  }
  air.named.push_back(
      {{"speed_spread_m_s", "Swing of the velocity", "m/s"}, spread_field(variance, grid)});
  if (solver.carries_heat()) {
    air.heat = mean.heat;
    air.named.push_back({{"temperature_spread_k", "Swing of the temperature", "K"},
                         spread_field(mean.temperature_variance, grid)});
  }
  const Field& gas = mean.mean.gas;
  const double highest = gas.empty() ? 0 : std::ranges::max(gas);
  if (highest <= 0) return;
  const mesh::Field spread = spread_field(mean.gas_variance, grid);
  double squares = 0;
  double peak = 0;
  for (std::size_t i = 0; i < gas.size(); ++i) {
    squares += step.geometry.volumes[i] * std::pow(gas[i], 2);
    peak = std::max(peak, gas[i] + step.geometry.live[i] * spread[i]);
  }
  air.averaging->gas_spread = std::max(
      peak / highest - 1,
      std::sqrt(kernels::inner_product(mean.gas_variance, step.geometry.volumes) / squares));
  air.named.push_back({{"gas_spread_ppm", "Swing of the gas", "ppm"},
                       spread_field(mean.gas_variance, grid, 1 / base::ppm)});
}

}  // namespace airlens::fv
