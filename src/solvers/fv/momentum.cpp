#include "solvers/fv/momentum.hpp"

#include "kernels/vectorise.hpp"

namespace airlens::fv {
namespace {

using kernels::for_range;
using kernels::is_positive;

constexpr float momentum_under_relaxation = 0.06F;

/// A part of the air with no orifice has a pressure only if what comes in also leaves.
void balance_parts(const Step& step, Field& imbalance) {
  const Geometry& geometry = step.geometry;
  std::vector<double> sums = geometry.part_sums(imbalance, geometry.live);
  for (const Port& port : step.state.ports) {
    if (step.conditions.vents[port.vent].orifice) sums[geometry.grid->part_of(port.cell)] = 0;
  }
  for (std::size_t part = 0; part < sums.size(); ++part) sums[part] /= -geometry.part_volumes[part];
  geometry.add_by_part(sums, geometry.volumes, imbalance);
}

/// The sum over the four cells at the edge that cell i has on its low side along two strides.
float round_edge(const Field& values, std::size_t i, std::size_t a, std::size_t b) {
  return values[i] + values[i - a] + values[i - b] + values[i - a - b];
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

Momentum::Momentum(const Geometry& geometry)
    : drag_(geometry.lattice.size()),
      correction_(drag_),
      imbalance_(drag_),
      pressure_(geometry.grid->frame(), true) {
  volumes_.fill(drag_);
  mobility_ = face_flows_ = volumes_;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::size_t s = geometry.lattice.strides[axis];
    for (std::size_t i = geometry.lattice.first(); i < geometry.lattice.end(); ++i) {
      volumes_[axis][i] = is_positive(geometry.areas[axis][i]) *
                          (geometry.volumes[i] + geometry.volumes[i - s]) / 2;
    }
    find_wall_neighbours(geometry, axis);
  }
}

void Momentum::find_wall_neighbours(const Geometry& geometry, std::size_t axis) {
  const auto faces = geometry.grid->wall_faces();
  for (Index k = 0; k < faces.size(); ++k) {
    const mesh::WallFace& face = faces[k];
    for (std::uint8_t across = 0; across < 3; ++across) {
      if (across == axis || std::abs(face.normal[across]) < 0.95F) continue;
      const auto stride = static_cast<Index>(geometry.lattice.strides[across]);
      const Index next = face.normal[across] > 0 ? face.cell + stride : face.cell - stride;
      if (volumes_[axis][face.cell] == 0 || volumes_[axis][next] == 0) continue;
      const float share = std::min(
          1.0F, face.area / (geometry.per_side[across][face.cell] * geometry.volumes[face.cell]));
      beside_walls_[axis].push_back({k, face.cell, next, share * face.normal[across], across});
    }
  }
}

// A control volume is two half cells. A closed face beside it counts as still air.
void Momentum::link_faces(Step& step, std::size_t axis) {
  const Geometry& geometry = step.geometry;
  const Field& eddy = step.state.eddy_viscosity;
  const auto strides = geometry.lattice.strides;
  const std::size_t own = strides[axis];
  const auto viscosity = static_cast<float>(step.conditions.viscosity);
  for_range(step.first(), step.end(), [&](std::size_t i) {
    const auto link = [&](std::size_t across, float area_per_length, float mixing) {
      face_flows_[across][i] = 0.5F * (step.flows[across][i] + step.flows[across][i - own]);
      step.conductances[across][i] = area_per_length * (viscosity + mixing);
    };
    const auto link_side = [&](std::size_t across) {
      const Field& area = geometry.areas[across];
      link(across, 0.5F * (area[i] + area[i - own]) * geometry.per_gap[across][i],
           0.25F * round_edge(eddy, i, own, strides[across]));
    };
    const Field& area = geometry.areas[axis];
    link(axis, kernels::larger(area[i], area[i - own]) * geometry.per_side[axis][i - own],
         2 * eddy[i - own]);
    link_side((axis + 1) % 3);
    link_side((axis + 2) % 3);
  });
}

// Pressure, buoyancy, and the eddies' stress by the transposed gradient. The walls' drag joins the
// diagonal in the same pass.
void Momentum::add_forces(Step& step, std::size_t axis) {
  const Geometry& geometry = step.geometry;
  const auto strides = geometry.lattice.strides;
  const std::size_t own = strides[axis];
  const Field& eddy = step.state.eddy_viscosity;
  const Field& pressure = step.state.pressure;
  const Field& per_gap = geometry.per_gap[axis];
  const float lift = axis == 2 ? 0.5F : 0;
  for_range(step.first(), step.end(), [&](std::size_t i) {
    const auto sheared = [&](std::size_t across) {
      const Field& area = geometry.areas[across];
      const Field& other = step.state.velocity[across];
      const auto stress = [&](std::size_t at) {
        return round_edge(eddy, at, own, strides[across]) *
               kernels::smaller(area[at], area[at - own]) * (other[at] - other[at - own]);
      };
      return stress(i + strides[across]) - stress(i);
    };
    step.equation.equations.diagonal[i] += drag_[i];
    step.equation.right[i] +=
        0.25F * per_gap[i] * (sheared((axis + 1) % 3) + sheared((axis + 2) % 3)) +
        volumes_[axis][i] * step.face_volume_ratio(i, own) *
            (per_gap[i] * (pressure[i - own] - pressure[i]) +
             lift * (step.buoyancy[i] + step.buoyancy[i - own]));
  });
}

// Air that moves away from a wall leaves its cell faster than the cell's mean, by the wall's own
// profile. Without that a boundary layer a cell thick would never separate.
void Momentum::add_wall_profile(Step& step, std::size_t axis) {
  const Field& velocity = step.state.velocity[axis];
  for (const auto [face, i, next, share, across] : beside_walls_[axis]) {
    const float leaving = share * face_flows_[across][std::max(i, next)];
    if (leaving <= 0 || step.motions[face].slips) continue;
    const float slip = velocity[i] - step.motions[face].velocity[axis];
    const float resolved = kernels::van_leer_slope(2 * slip, velocity[next] - velocity[i]) / 2;
    const float by_law = step.layers[face].rim_excess * slip;
    const float carried = leaving * (std::abs(resolved) > std::abs(by_law) ? resolved : by_law);
    step.equation.right[i] -= carried;
    step.equation.right[next] += carried;
  }
}

void Momentum::add_boundaries(Step& step, std::size_t axis) {
  const mesh::GridFrame& frame = step.geometry.grid->frame();
  const std::size_t s = step.geometry.lattice.strides[axis];
  const Field& area = step.geometry.areas[axis];
  Field& right = step.equation.right;
  std::ranges::fill(drag_, 0.0F);
  const auto faces = step.wall_faces();
  for (std::size_t k = 0; k < faces.size(); ++k) {
    const mesh::WallFace& face = faces[k];
    if (std::abs(face.normal[axis]) > 0.95F || step.motions[k].slips) continue;
    const float half = face.area * step.layers[k].drag / 2;
    const float speed = step.motions[k].velocity[axis];
    for (const std::size_t i : {std::size_t{face.cell}, face.cell + s}) {
      drag_[i] += half;
      right[i] += half * speed;
    }
  }
  for (const Port& port : step.state.ports) {
    const std::array ends{std::size_t{port.cell}, port.cell + s};
    const float open = area[ends[0]] + area[ends[1]];
    if (port.flow <= 0 || open == 0) continue;
    const auto along =
        static_cast<float>(frame.to_grid(step.conditions.vents[port.vent].velocity)[axis]);
    for (const std::size_t i : ends) {
      drag_[i] += port.flow / 2;
      right[i] += area[i] / open * port.flow * along * port.flow / port.area;
    }
  }
  for (std::size_t k = 0; k < step.jet_duties.size(); ++k) {
    const solvers::Jet& jet = step.conditions.jets[k];
    const double thrust = step.jet_duties[k] * frame.to_grid(jet.start.thrust)[axis];
    for (const auto [cell, share] : jet.cells) {
      for (const std::size_t i : {std::size_t{cell}, cell + s})
        right[i] += static_cast<float>(thrust * share / 2);
    }
  }
}

void Momentum::predict(Step& step, std::size_t axis) {
  ConvectionDiffusion& equation = step.equation;
  Field& velocity = step.state.velocity[axis];
  const Field& volume = volumes_[axis];
  link_faces(step, axis);
  equation.link(face_flows_, step.conductances, velocity);
  add_wall_profile(step, axis);
  add_boundaries(step, axis);
  add_forces(step, axis);
  equation.add_inertia(velocity, volume, {step.rate, step.steady ? momentum_under_relaxation : 0});
  equation.relax(velocity, step.steady ? 2 : 1);
  const Field& per_gap = step.geometry.per_gap[axis];
  const std::size_t stride = step.geometry.lattice.strides[axis];
  for_range(step.first(), step.end(), [&](std::size_t i) {
    mobility_[axis][i] = per_gap[i] * volume[i] * step.face_volume_ratio(i, stride) /
                         (equation.resistance[i] + drag_[i] + 1e-30F);
  });
}

// The air in an orifice is a plug a cell long. What leaves brings its speed with it.
void Momentum::predict_orifices(Step& step) {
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

void Momentum::correct(Step& step, double tolerance, int most) {
  const Geometry& geometry = step.geometry;
  auto& equations = pressure_.equations();
  const auto strides = geometry.lattice.strides;
  Faces& velocity = step.state.velocity;
  for_range(step.first(), step.end(), [&](std::size_t i) {
    float diagonal = 0;
    float gain = 0;
    kernels::for_axes([&](std::size_t axis) {
      const std::size_t high = i + strides[axis];
      const Field& area = geometry.areas[axis];
      const float link = area[i] * mobility_[axis][i];
      diagonal += link + area[high] * mobility_[axis][high];
      gain += area[i] * velocity[axis][i] - area[high] * velocity[axis][high];
      equations.upwards[axis][i] = link;
    });
    equations.diagonal[i] = diagonal;
    imbalance_[i] = gain;
    correction_[i] = 0;
  });
  std::vector<Port>& ports = step.state.ports;
  for (std::size_t k = 0; k < ports.size(); ++k) {
    imbalance_[ports[k].cell] += ports[k].flow;
    equations.diagonal[ports[k].cell] += port_mobility_[k];
  }
  for (const auto [cell, added] : step.expansion) imbalance_[cell] += static_cast<float>(added);
  balance_parts(step, imbalance_);
  pressure_.prepare();
  pressure_.solve(correction_, imbalance_, tolerance, most);
  for_range(step.first(), step.end(), [&](std::size_t i) {
    kernels::for_axes([&](std::size_t axis) {
      velocity[axis][i] += mobility_[axis][i] * (correction_[i - strides[axis]] - correction_[i]);
      step.flows[axis][i] = geometry.areas[axis][i] * velocity[axis][i];
    });
  });
  for (std::size_t k = 0; k < ports.size(); ++k)
    ports[k].flow -= port_mobility_[k] * correction_[ports[k].cell];
}

void Momentum::advance(Step& step) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (step.geometry.lattice.counts[axis] > 1) predict(step, axis);
  }
  predict_orifices(step);
  correct(step, 0.05, 8);
  for_range(step.first(), step.end(),
            [&](std::size_t i) { step.state.pressure[i] += correction_[i]; });
}

void Momentum::project(Step& step, double tolerance) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (std::size_t i = 0; i < drag_.size(); ++i)
      mobility_[axis][i] = is_positive(volumes_[axis][i]) * step.geometry.per_gap[axis][i];
  }
  port_mobility_.clear();
  for (const Port& port : step.state.ports)
    port_mobility_.push_back(step.conditions.vents[port.vent].orifice
                                 ? port.area * step.geometry.per_side[2][port.cell]
                                 : 0);
  correct(step, tolerance, 60);
}

}  // namespace airlens::fv
