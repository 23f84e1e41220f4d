#include "solvers/fv/turbulence.hpp"

#include "solvers/fv/convection_diffusion.hpp"

namespace airlens::fv {
namespace {

using kernels::for_cells;
using kernels::is_positive;
using kernels::larger;
using kernels::smaller;

constexpr float c_1 = 1.44F;
constexpr float c_2 = 1.92F;
constexpr float sigma_k = 1;
constexpr float sigma_epsilon = 1.3F;
constexpr float c_mu_three_quarters = c_mu / c_mu_quarter;

// Of a round jet, over its top-hat speed and radius. The energy is that of a real one (Pope 2000,
// chapter 5). With the viscosity, which is higher, this model's jet is self-similar from the start.
constexpr double jet_kinetic_energy = 0.24;
constexpr double jet_viscosity = 0.06;

constexpr float least_kinetic_energy = 1e-8F;  // m2/s2: eddies of a tenth of a millimetre a second
constexpr float least_dissipation = 1e-12F;
constexpr float turbulence_under_relaxation = 0.15F;

float narrowest_side(const Geometry& geometry) {
  float side = std::numeric_limits<float>::max();
  float longest = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto length = static_cast<float>(geometry.length(axis));
    if (geometry.lattice.counts[axis] > 1) side = std::min(side, length);
    longest = std::max(longest, length);
  }
  return std::min(side, longest);
}

/// On the edges along each axis. Those at a closed face have none.
void find_shears(const Step& step, Plane plane, Faces& shears) {
  const Faces& velocity = step.state.velocity;
  const Faces& open = step.geometry.areas;
  const auto strides = step.geometry.lattice.strides;
  const Spacing spacing = step.geometry.spacing(plane);
  for_cells(plane, [&](std::size_t i) {
    kernels::for_axes([&](std::size_t c) {
      const std::size_t a = (c + 1) % 3;
      const std::size_t b = (c + 2) % 3;
      const auto gradient = [&](std::size_t of, std::size_t along) {
        return spacing.per(Per::gap, along, i) *
               (velocity[of][i] - velocity[of][i - strides[along]]);
      };
      shears[c][i] = is_positive(smaller(smaller(open[a][i], open[a][i - strides[b]]),
                                         smaller(open[b][i], open[b][i - strides[a]]))) *
                     (gradient(a, b) + gradient(b, a));
    });
  });
}

/// By shear, m2/s3. A cell's shear is the mean over its edges.
void find_production(const Step& step, Plane plane, const Faces& shears, Field& production) {
  const Faces& velocity = step.state.velocity;
  const auto strides = step.geometry.lattice.strides;
  const Spacing spacing = step.geometry.spacing(plane);
  for_cells(plane, [&](std::size_t i) {
    float strain = 0;
    kernels::for_axes([&](std::size_t c) {
      const std::size_t sa = strides[(c + 1) % 3];
      const std::size_t sb = strides[(c + 2) % 3];
      const Field& edges = shears[c];
      const Field& open = step.geometry.areas[c];
      const float stretch = is_positive(smaller(open[i], open[i + strides[c]])) *
                            spacing.per(Per::side, c, i) *
                            (velocity[c][i + strides[c]] - velocity[c][i]);
      const float shear = 0.25F * (edges[i] + edges[i + sa] + edges[i + sb] + edges[i + sa + sb]);
      strain += 2 * stretch * stretch + shear * shear;
    });
    production[i] = step.state.eddy_viscosity[i] * strain;
  });
}

/// Production by buoyancy, which is negative in stable layers.
float lifting(const Step& step, const Spacing& spacing, std::size_t i) {
  const std::size_t up = step.geometry.lattice.strides[2];
  const Field& open = step.geometry.areas[2];
  const Field& b = step.buoyancy;
  return -0.5F / static_cast<float>(model::turbulent_prandtl) * step.state.eddy_viscosity[i] *
         (is_positive(open[i]) * spacing.per(Per::gap, 2, i) * (b[i] - b[i - up]) +
          is_positive(open[i + up]) * spacing.per_gap_above * (b[i + up] - b[i]));
}

/// In a cell at a wall, production and dissipation are the law's, averaged over its wall faces.
void apply_wall_functions(Step& step, Plane plane, Field& production,
                          ConvectionDiffusion& dissipation) {
  const auto faces = step.wall_faces();
  const auto viscosity = static_cast<float>(step.conditions.viscosity);
  float area = 0;  // These three are sums over the faces of one cell.
  float produced = 0;
  float dissipated = 0;
  for (const std::size_t k : step.geometry.wall_faces(plane)) {
    const mesh::WallFace& face = faces[k];
    if (const WallMotion& wall = step.motions[k]; !wall.slips) {
      const auto velocity = cell_velocity(*step.geometry.grid, step.state.velocity, face.cell);
      float squared = 0;
      float across = 0;
      for (std::size_t axis = 0; axis < 3; ++axis) {
        const float relative = velocity[axis] - wall.velocity[axis];
        squared += relative * relative;
        across += relative * face.normal[axis];
      }
      const WallLayer& layer = step.layers[k];
      const float per_distance = 1 / face.distance;
      const float gradient = layer.friction_speed * per_distance * (1 / von_karman);
      const float stress = layer.drag * std::sqrt(std::max(squared - across * across, 0.0F));
      area += face.area;
      produced += face.area * stress * gradient;
      dissipated += face.area * std::max(layer.friction_speed * layer.friction_speed * gradient,
                                         2 * viscosity * step.state.kinetic_energy[face.cell] *
                                             per_distance * per_distance);
    }
    if (area == 0 || (k + 1 < faces.size() && faces[k + 1].cell == face.cell)) continue;
    production[face.cell] = produced / area;
    dissipation.hold(face.cell, step.state.dissipation[face.cell] = dissipated / area);
    area = produced = dissipated = 0;
  }
}

/// What vents and leaks bring of k, or else of epsilon.
void add_inlet_turbulence(const Step& step, bool is_k, ConvectionDiffusion& equation) {
  for (const Port& port : step.state.ports) {
    if (port.flow <= 0) continue;
    const solvers::Vent& vent = step.conditions.vents[port.vent];
    const double kinetic_energy =
        1.5 * std::pow(vent.intensity * norm(port.velocity) * port.flow / port.area, 2);
    equation.pull(port.cell, port.flow,
                  static_cast<float>(is_k ? kinetic_energy
                                          : c_mu_three_quarters * kinetic_energy *
                                                std::sqrt(kinetic_energy) / vent.eddy_size));
  }
  for (std::size_t k = 0; k < step.jet_duties.size(); ++k) {
    const solvers::Jet& jet = step.conditions.jets[k];
    const double speed = jet.start.speed();
    const double kinetic_energy = jet_kinetic_energy * speed * speed;
    const double value =
        is_k ? kinetic_energy
             : c_mu * kinetic_energy * kinetic_energy / (jet_viscosity * speed * jet.start.radius);
    for (const auto [cell, share] : jet.cells)
      equation.pull(cell, static_cast<float>(2 * step.jet_duties[k] * share * jet.start.flow),
                    static_cast<float>(value));
  }
}

// In both equations the losses go on the diagonal, so that neither field can turn negative.
void advance_dissipation(Step& step, Field& production) {
  State& state = step.state;
  const Geometry& geometry = step.geometry;
  ConvectionDiffusion equation(geometry, step.workspace, ConvectionDiffusion::Order::first);
  Faces shears;
  const Loan loan(step.workspace, shears);
  kernels::for_planes(geometry.lattice, [&](Plane plane) {
    equation.link_cells(plane, step.flows, state.eddy_viscosity,
                        static_cast<float>(step.conditions.viscosity), sigma_epsilon);
    find_shears(step, plane, shears);
  });
  kernels::for_planes(geometry.lattice, [&](Plane plane) {
    const Spacing spacing = geometry.spacing(plane);
    find_production(step, plane, shears, production);
    equation.balance(plane);
    for_cells(plane, [&, relaxed = step.steady ? turbulence_under_relaxation : 0](std::size_t i) {
      const float decay = geometry.volumes[i] * state.dissipation[i] /
                          larger(state.kinetic_energy[i], least_kinetic_energy);
      equation.right[i] = c_1 * decay * (production[i] + larger(lifting(step, spacing, i), 0.0F));
      equation.diagonal(i) += c_2 * decay;
      equation.close(i, state.dissipation[i], geometry.volumes[i], step.rate[i], relaxed);
    });
    apply_wall_functions(step, plane, production, equation);
  });
  add_inlet_turbulence(step, false, equation);
  equation.relax(state.dissipation, 1);
}

void advance_kinetic_energy(Step& step, const Field& production) {
  State& state = step.state;
  const Geometry& geometry = step.geometry;
  ConvectionDiffusion equation(geometry, step.workspace, ConvectionDiffusion::Order::first);
  kernels::for_planes(geometry.lattice, [&](Plane plane) {
    equation.link_cells(plane, step.flows, state.eddy_viscosity,
                        static_cast<float>(step.conditions.viscosity), sigma_k);
  });
  kernels::for_planes(geometry.lattice, [&](Plane plane) {
    const Spacing spacing = geometry.spacing(plane);
    equation.balance(plane);
    for_cells(plane, [&, relaxed = step.steady ? turbulence_under_relaxation : 0](std::size_t i) {
      const float volume = geometry.volumes[i];
      const float lifted = lifting(step, spacing, i);
      equation.right[i] = volume * (production[i] + larger(lifted, 0.0F));
      equation.diagonal(i) += volume * (state.dissipation[i] + larger(-lifted, 0.0F)) /
                              larger(state.kinetic_energy[i], least_kinetic_energy);
      equation.close(i, state.kinetic_energy[i], volume, step.rate[i], relaxed);
    });
  });
  add_inlet_turbulence(step, true, equation);
  equation.relax(state.kinetic_energy, 1);
}

}  // namespace

Turbulence::Turbulence(const Geometry& geometry) : largest_eddy_(narrowest_side(geometry) / 2) {}

void Turbulence::seed(Step& step, float speed) const {
  const float kinetic_energy = std::max(least_kinetic_energy, speed * speed);
  const float dissipation =
      c_mu_three_quarters * kinetic_energy * std::sqrt(kinetic_energy) / (0.2F * largest_eddy_);
  for (std::size_t i = step.first(); i < step.end(); ++i) {
    const float live = is_positive(step.geometry.volumes[i]);
    step.state.kinetic_energy[i] = live * kinetic_energy;
    step.state.dissipation[i] = live * dissipation;
    step.state.eddy_viscosity[i] = live * c_mu * kinetic_energy * kinetic_energy / dissipation;
  }
}

void Turbulence::advance(Step& step) const {
  State& state = step.state;
  Field production;
  const Loan loan(step.workspace, production);
  advance_dissipation(step, production);
  advance_kinetic_energy(step, production);
  // No eddy is larger than the room.
  const float per_largest = c_mu_three_quarters / largest_eddy_;
  for_cells(step.geometry.lattice, [&, per_largest](std::size_t i) {
    const float live = is_positive(step.geometry.volumes[i]);
    const float kinetic_energy = larger(state.kinetic_energy[i], least_kinetic_energy);
    const float dissipation = larger(larger(state.dissipation[i], least_dissipation),
                                     per_largest * kinetic_energy * std::sqrt(kinetic_energy));
    state.kinetic_energy[i] = live * kinetic_energy;
    state.dissipation[i] = live * dissipation;
    state.eddy_viscosity[i] = live * c_mu * kinetic_energy * kinetic_energy / dissipation;
  });
}

}  // namespace airlens::fv
