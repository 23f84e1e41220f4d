#include "solvers/fv/momentum.hpp"

namespace airlens::fv {
namespace {

using kernels::for_cells;

constexpr float momentum_under_relaxation = 0.06F;

/// The sum over the four cells at the edge that cell i has on its low side along two strides.
float round_edge(const Field& values, std::size_t i, std::size_t a, std::size_t b) {
  return values[i] + values[i - a] + values[i - b] + values[i - a - b];
}

/// m3; none at a closed face.
float control_volume(const Geometry& geometry, std::size_t axis, std::size_t i) {
  return kernels::is_positive(geometry.areas[axis][i]) * 0.5F *
         (geometry.volumes[i] + geometry.volumes[i - geometry.lattice.strides[axis]]);
}

/// Through the low face, `across` an axis, of a control volume; m3/s.
float flow_into(const Step& step, std::size_t axis, std::size_t across, std::size_t i) {
  return 0.5F *
         (step.flows[across][i] + step.flows[across][i - step.geometry.lattice.strides[axis]]);
}

// A closed face beside a control volume counts as still air.
template <std::size_t Axis>
void link_along(const Step& step, Plane plane, ConvectionDiffusion& equation) {
  const Field& area = step.geometry.areas[Axis];
  const std::size_t own = step.geometry.lattice.strides[Axis];
  const Spacing spacing = step.geometry.spacing(plane);
  for_cells(plane, [&, viscosity = static_cast<float>(step.conditions.viscosity)](std::size_t i) {
    equation.link(Axis, i, flow_into(step, Axis, Axis, i),
                  kernels::larger(area[i], area[i - own]) * spacing.per(Per::side_before, Axis, i) *
                      (viscosity + 2 * step.state.eddy_viscosity[i - own]));
  });
}

template <std::size_t Axis>
void link_across(const Step& step, Plane plane, ConvectionDiffusion& equation) {
  const auto strides = step.geometry.lattice.strides;
  const Spacing spacing = step.geometry.spacing(plane);
  for_cells(plane, [&, viscosity = static_cast<float>(step.conditions.viscosity)](std::size_t i) {
    const auto link = [&](std::size_t across) {
      const Field& area = step.geometry.areas[across];
      const float eddy = round_edge(step.state.eddy_viscosity, i, strides[Axis], strides[across]);
      equation.link(across, i, flow_into(step, Axis, across, i),
                    0.5F * (area[i] + area[i - strides[Axis]]) * spacing.per(Per::gap, across, i) *
                        (viscosity + 0.25F * eddy));
    };
    link((Axis + 1) % 3);
    link((Axis + 2) % 3);
  });
}

/// The link to the ceiling lies in the lattice's margin, which is left clear.
template <std::size_t Axis>
void balance_with_ceiling(const Step& step, Plane plane, ConvectionDiffusion& equation) {
  const kernels::Lattice& lattice = step.geometry.lattice;
  if (Axis != 2 || plane.number + 1 < lattice.counts[2]) return equation.balance(plane);
  const Plane margin(lattice, lattice.counts[2]);
  link_along<Axis>(step, margin, equation);
  equation.balance(plane);
  for_cells(margin, [&](std::size_t i) { equation.link(Axis, i, 0, 0); });
}

/// `drag` gets the walls' m3/s.
template <std::size_t Axis>
void add_wall_drag(const Step& step, Plane plane, Field& drag, Field& right) {
  const std::size_t own = step.geometry.lattice.strides[Axis];
  const auto faces = step.wall_faces();
  for_cells(plane, [&](std::size_t i) { drag[i] = 0; });
  for (const std::size_t k : step.geometry.wall_faces(plane, Axis == 2 ? 1 : 0)) {
    const mesh::WallFace& face = faces[k];
    if (std::abs(face.normal[Axis]) > 0.95F || step.motions[k].slips) continue;
    const float half = face.area * step.layers[k].drag / 2;
    const float speed = step.motions[k].velocity[Axis];
    for (const std::size_t i : {std::size_t{face.cell}, face.cell + own}) {
      if (Axis == 2 && !plane.has(i)) continue;
      drag[i] += half;
      if (speed != 0) right[i] += half * speed;
    }
  }
}

/// The eddies' stress by the transposed gradient.
template <std::size_t Axis>
void add_transposed_stress(const Step& step, Plane plane, Field& right) {
  const auto strides = step.geometry.lattice.strides;
  const std::size_t own = strides[Axis];
  const Spacing spacing = step.geometry.spacing(plane);
  for_cells(plane, [&](std::size_t i) {
    const auto sheared = [&](std::size_t across) {
      const Field& area = step.geometry.areas[across];
      const Field& other = step.state.velocity[across];
      const auto stress = [&](std::size_t at) {
        return round_edge(step.state.eddy_viscosity, at, own, strides[across]) *
               kernels::smaller(area[at], area[at - own]) * (other[at] - other[at - own]);
      };
      return stress(i + strides[across]) - stress(i);
    };
    right[i] += 0.25F * spacing.per(Per::gap, Axis, i) *
                (sheared((Axis + 1) % 3) + sheared((Axis + 2) % 3));
  });
}

/// With pressure and buoyancy. `mobility` comes with the walls' drag.
template <std::size_t Axis>
void close_plane(const Step& step, Plane plane, ConvectionDiffusion& equation, Field& mobility) {
  const std::size_t own = step.geometry.lattice.strides[Axis];
  const Spacing spacing = step.geometry.spacing(plane);
  const Field& pressure = step.state.pressure;
  for_cells(plane, [&, relaxed = step.steady ? momentum_under_relaxation : 0](std::size_t i) {
    const float volume = control_volume(step.geometry, Axis, i);
    const float by_force = volume * step.face_volume_ratio(i, own);
    const float by_pressure = by_force * spacing.per(Per::gap, Axis, i);
    const float drag = mobility[i];
    equation.diagonal(i) += drag;
    equation.right[i] += by_pressure * (pressure[i - own] - pressure[i]);
    if (Axis == 2)
      equation.right[i] += by_force * 0.5F * (step.buoyancy[i] + step.buoyancy[i - own]);
    const float resistance =
        equation.close(i, step.state.velocity[Axis][i], volume, step.rate[i], relaxed);
    mobility[i] = by_pressure / (resistance + drag + 1e-30F);
  });
}

/// The air that vents bring, and the thrust of leaks.
void add_inlets(const Step& step, std::size_t axis, ConvectionDiffusion& equation) {
  const mesh::GridFrame& frame = step.geometry.grid->frame();
  const std::size_t own = step.geometry.lattice.strides[axis];
  const Field& area = step.geometry.areas[axis];
  for (const Port& port : step.state.ports) {
    if (port.flow <= 0) continue;
    const std::array ends{std::size_t{port.cell}, port.cell + own};
    const float open = area[ends[0]] + area[ends[1]];
    if (open == 0) continue;
    const float speed =
        port.flow / port.area * static_cast<float>(frame.to_grid(port.velocity)[axis]);
    for (const std::size_t i : ends) equation.pull(i, port.flow / 2, 2 * area[i] / open * speed);
  }
  for (std::size_t k = 0; k < step.jet_duties.size(); ++k) {
    const solvers::Jet& jet = step.conditions.jets[k];
    const double thrust = step.jet_duties[k] * frame.to_grid(jet.start.thrust)[axis];
    for (const auto [cell, share] : jet.cells) {
      for (const std::size_t i : {std::size_t{cell}, cell + own}) {
        if (area[i] > 0) equation.right[i] += static_cast<float>(thrust * share / 2);
      }
    }
  }
}

}  // namespace

template <std::size_t Axis>
Momentum<Axis>::Momentum(const Geometry& geometry) : beside_walls_(geometry.lattice.counts[2]) {
  const auto faces = geometry.grid->wall_faces();
  for (Index k = 0; k < faces.size(); ++k) {
    const mesh::WallFace& face = faces[k];
    for (std::uint8_t across = 0; across < 3; ++across) {
      if (across == Axis || std::abs(face.normal[across]) < 0.95F) continue;
      const auto stride = static_cast<Index>(geometry.lattice.strides[across]);
      const Index next = face.normal[across] > 0 ? face.cell + stride : face.cell - stride;
      if (geometry.areas[Axis][face.cell] == 0 || geometry.areas[Axis][next] == 0) continue;
      const auto depth = static_cast<float>(geometry.grid->frame().sides(face.cell)[across]);
      const float share = std::min(1.0F, face.area * depth / geometry.volumes[face.cell]);
      const BesideWall beside{k, face.cell, next, share * face.normal[across], across};
      beside_walls_[geometry.lattice.position(face.cell)[2]].push_back(beside);
      if (across == 2) beside_walls_[geometry.lattice.position(next)[2]].push_back(beside);
    }
  }
}

// Air that moves away from a wall leaves its cell faster than the cell's mean, by the wall's own
// profile. Without that a boundary layer a cell thick would never separate.
template <std::size_t Axis>
void Momentum<Axis>::add_wall_profile(const Step& step, Plane plane, Field& right) const {
  const Field& velocity = step.state.velocity[Axis];
  for (const auto [face, i, next, share, across] : beside_walls_[plane.number]) {
    const float leaving = share * flow_into(step, Axis, across, std::max(i, next));
    if (leaving <= 0 || step.motions[face].slips) continue;
    const float slip = velocity[i] - step.motions[face].velocity[Axis];
    const float resolved = kernels::van_leer_slope(2 * slip, velocity[next] - velocity[i]) / 2;
    const float by_law = step.layers[face].rim_excess * slip;
    const float carried = leaving * (std::abs(resolved) > std::abs(by_law) ? resolved : by_law);
    if (plane.has(i)) right[i] -= carried;
    if (plane.has(next)) right[next] += carried;
  }
}

template <std::size_t Axis>
void Momentum<Axis>::predict(Step& step, Field& mobility) const {
  const kernels::Lattice& lattice = step.geometry.lattice;
  if (lattice.counts[Axis] == 1) return for_cells(lattice, [&](std::size_t i) { mobility[i] = 0; });
  ConvectionDiffusion equation(step.geometry, step.workspace, ConvectionDiffusion::Order::second);
  Field& velocity = step.state.velocity[Axis];
  kernels::for_planes(lattice, [&](Plane plane) {
    link_along<Axis>(step, plane, equation);
    link_across<Axis>(step, plane, equation);
    equation.find_slopes(plane, velocity, lattice.strides[Axis]);
  });
  kernels::for_planes(lattice, [&](Plane plane) {
    balance_with_ceiling<Axis>(step, plane, equation);
    add_transposed_stress<Axis>(step, plane, equation.right);
    add_wall_profile(step, plane, equation.right);
    add_wall_drag<Axis>(step, plane, mobility, equation.right);
    close_plane<Axis>(step, plane, equation, mobility);
  });
  add_inlets(step, Axis, equation);
  equation.relax(velocity, step.steady ? 2 : 1);
}

template class Momentum<0>;
template class Momentum<1>;
template class Momentum<2>;

}  // namespace airlens::fv
