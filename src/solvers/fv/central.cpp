#include "solvers/fv/central.hpp"

#include "kernels/vectorise.hpp"

namespace airlens::fv {
namespace {

using kernels::for_range;

/// The outside acts as one more cell beyond the wall.
Values wall_conductances(const mesh::Grid& grid, const std::array<double, 3>& diffusivity) {
  Values conductances(grid.node_count());
  for (const mesh::WallFace& face : grid.wall_faces()) {
    if (face.surface == mesh::furniture_surface) continue;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      conductances[face.cell] += face.area * face.normal[axis] * face.normal[axis] *
                                 diffusivity[axis] / grid.frame().spacing[axis];
    }
  }
  return conductances;
}

kernels::CentralStencil stencil_of(const FaceFluxes& fluxes) {
  const auto copy = [](const auto& from) {
    return kernels::Aligned<double>(from.begin(), from.end());
  };
  kernels::CentralStencil stencil{fluxes.grid().lattice(), {}, {}, copy(fluxes.outflow)};
  std::ranges::transform(fluxes.flows, stencil.flows.begin(), copy);
  std::ranges::transform(fluxes.conductances, stencil.conductances.begin(), copy);
  return stencil;
}

}  // namespace

Central::Central(const FaceFluxes& fluxes, const CentralOptions& options)
    : volumes_(fluxes.grid().node_volumes()),
      runge_kutta_(options.runge_kutta),
      stencil_(stencil_of(fluxes)),
      per_volume_(volumes_.size()),
      gains_(per_volume_),
      mean_gains_(per_volume_),
      stage_(per_volume_) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (double& conductance : stencil_.conductances[axis]) conductance *= options.mixing[axis];
  }
  const Values walls = wall_conductances(fluxes.grid(), options.wall_diffusivity);
  for (Index i = 0; i < volumes_.size(); ++i) {
    if (volumes_[i] > 0) per_volume_[i] = 1 / volumes_[i];
    stencil_.drains[i] += walls[i];
    if (stencil_.drains[i] > 0 || fluxes.inflow[i] > 0)
      vented_.push_back({i, fluxes.inflow[i], walls[i]});
  }
}

double Central::stable_step() const {
  double longest = geometry::Bounds::unbounded;
  kernels::CellRates last;
  for (std::size_t i = 0; i < volumes_.size(); ++i) {
    if (volumes_[i] == 0) continue;
    const kernels::CellRates rates = kernels::cell_rates(stencil_, i, volumes_[i]);
    if (rates == last) continue;
    last = rates;
    longest = runge_kutta_ ? kernels::stable_rk4_step(rates, longest)
                           : kernels::stable_euler_step(rates, longest);
  }
  return longest;
}

double Central::peclet_number() const {
  double largest = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (std::size_t i = 0; i < volumes_.size(); ++i) {
      const double flow = std::abs(stencil_.flows[axis][i]);
      const double conductance = stencil_.conductances[axis][i];
      if (flow == 0) continue;
      if (conductance == 0) return geometry::Bounds::unbounded;
      largest = std::max(largest, flow / conductance);
    }
  }
  return largest;
}

double Central::find_gains(std::span<const double> c, std::span<const double> load,
                           double outside) {
  kernels::central_gains(stencil_, c, load, gains_);
  double leaving = 0;
  for (const auto [cell, inflow, wall] : vented_) {
    gains_[cell] += (inflow + wall) * outside;
    leaving += stencil_.drains[cell] * c[cell] - wall * outside;
  }
  return leaving;
}

GasMoved Central::advance(std::span<double> c, std::span<const double> load, double outside,
                          std::span<const HeldCell> held, double step) {
  const std::size_t first = stencil_.lattice.first();
  const std::size_t end = stencil_.lattice.end();
  GasMoved moved;
  const auto hold = [&] {
    for (const auto [cell, value] : held) {
      moved.held += volumes_[cell] * (value - c[cell]);
      c[cell] = value;
    }
  };
  hold();
  double leaving = find_gains(c, load, outside);
  if (runge_kutta_) {
    // How far into the step the later stages look, and their weights.
    constexpr std::array<std::array<double, 2>, 3> stages{
        {{0.5, 1.0 / 3}, {0.5, 1.0 / 3}, {1, 1.0 / 6}}};
    leaving /= 6;
    for_range(first, end, [&](std::size_t i) { mean_gains_[i] = gains_[i] / 6; });
    for (const auto& stage : stages) {
      const double ahead = stage[0] * step;
      const double weight = stage[1];
      for_range(first, end,
                [&](std::size_t i) { stage_[i] = c[i] + ahead * per_volume_[i] * gains_[i]; });
      for (const auto [cell, value] : held) stage_[cell] = value;
      leaving += weight * find_gains(stage_, load, outside);
      for_range(first, end, [&](std::size_t i) { mean_gains_[i] += weight * gains_[i]; });
    }
  }
  const Values& gains = runge_kutta_ ? mean_gains_ : gains_;
  for_range(first, end, [&](std::size_t i) { c[i] += step * per_volume_[i] * gains[i]; });
  hold();
  moved.left = step * leaving;
  return moved;
}

}  // namespace airlens::fv
