#include "solvers/fv/turbulence.hpp"

#include "kernels/vectorise.hpp"

namespace airlens::fv {
namespace {

using kernels::for_range;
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

}  // namespace

Turbulence::Turbulence(const Geometry& geometry)
    : largest_eddy_(narrowest_side(geometry) / 2),
      production_(geometry.lattice.size()),
      lifting_(production_),
      wall_areas_(production_),
      wall_dissipation_(production_) {}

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

// A cell's shear is the mean over its edges, of which those at a closed face have none.
void Turbulence::find_production(Step& step) {
  const Geometry& geometry = step.geometry;
  const Faces& velocity = step.state.velocity;
  const auto strides = geometry.lattice.strides;
  Faces& shears = step.conductances;  // On the edges along each axis.
  for (std::size_t c = 0; c < 3; ++c) {
    const std::size_t a = (c + 1) % 3;
    const std::size_t b = (c + 2) % 3;
    const Field& open_a = geometry.areas[a];
    const Field& open_b = geometry.areas[b];
    for_range(step.first(), step.end(), [&](std::size_t i) {
      const float open = is_positive(smaller(smaller(open_a[i], open_a[i - strides[b]]),
                                             smaller(open_b[i], open_b[i - strides[a]])));
      shears[c][i] =
          open * (geometry.per_gap[b][i] * (velocity[a][i] - velocity[a][i - strides[b]]) +
                  geometry.per_gap[a][i] * (velocity[b][i] - velocity[b][i - strides[a]]));
    });
  }
  for_range(step.first(), step.end(), [&](std::size_t i) {
    float strain = 0;
    kernels::for_axes([&](std::size_t c) {
      const std::size_t sa = strides[(c + 1) % 3];
      const std::size_t sb = strides[(c + 2) % 3];
      const Field& edges = shears[c];
      const Field& open = geometry.areas[c];
      const float stretch = is_positive(smaller(open[i], open[i + strides[c]])) *
                            geometry.per_side[c][i] *
                            (velocity[c][i + strides[c]] - velocity[c][i]);
      const float shear = 0.25F * (edges[i] + edges[i + sa] + edges[i + sb] + edges[i + sa + sb]);
      strain += 2 * stretch * stretch + shear * shear;
    });
    production_[i] = strain;
  });
  const std::size_t up = geometry.lattice.strides[2];
  const Field& open = geometry.areas[2];
  const Field& b = step.buoyancy;
  const float scale = -0.5F / static_cast<float>(model::turbulent_prandtl);
  const Field& per_gap = geometry.per_gap[2];
  for_range(step.first(), step.end(), [&](std::size_t i) {
    const float eddy = step.state.eddy_viscosity[i];
    production_[i] *= eddy;
    lifting_[i] = scale * eddy *
                  (is_positive(open[i]) * per_gap[i] * (b[i] - b[i - up]) +
                   is_positive(open[i + up]) * per_gap[i + up] * (b[i + up] - b[i]));
  });
}

// In a cell at a wall, production and dissipation are the law's, averaged over its wall faces.
void Turbulence::apply_wall_functions(Step& step) {
  const mesh::Grid& grid = *step.geometry.grid;
  const auto faces = step.wall_faces();
  const auto viscosity = static_cast<float>(step.conditions.viscosity);
  for (const mesh::WallFace& face : faces)
    wall_areas_[face.cell] = wall_dissipation_[face.cell] = 0;
  for (std::size_t k = 0; k < faces.size(); ++k) {
    const mesh::WallFace& face = faces[k];
    const WallMotion& wall = step.motions[k];
    if (wall.slips) continue;
    const auto velocity = cell_velocity(grid, step.state.velocity, face.cell);
    float squared = 0;
    float across = 0;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const float relative = velocity[axis] - wall.velocity[axis];
      squared += relative * relative;
      across += relative * face.normal[axis];
    }
    const WallLayer& layer = step.layers[k];
    const float gradient = layer.friction_speed / (von_karman * face.distance);
    const float stress = layer.drag * std::sqrt(std::max(squared - across * across, 0.0F));
    const float dissipation = std::max(
        layer.friction_speed * layer.friction_speed * gradient,
        2 * viscosity * step.state.kinetic_energy[face.cell] / (face.distance * face.distance));
    wall_areas_[face.cell] += face.area;
    const float weight = face.area / wall_areas_[face.cell];
    production_[face.cell] += weight * (stress * gradient - production_[face.cell]);
    wall_dissipation_[face.cell] += weight * (dissipation - wall_dissipation_[face.cell]);
  }
}

void Turbulence::transport(Step& step, Field& values, float sigma) {
  State& state = step.state;
  ConvectionDiffusion& equation = step.equation;
  const bool is_k = &values == &state.kinetic_energy;
  find_conductances(step.geometry, state.eddy_viscosity,
                    static_cast<float>(step.conditions.viscosity), sigma, step.conductances);
  equation.link(step.flows, step.conductances);
  for (const Port& port : state.ports) {
    if (port.flow <= 0) continue;
    const solvers::Vent& vent = step.conditions.vents[port.vent];
    const double kinetic_energy =
        1.5 * std::pow(vent.intensity * norm(vent.velocity) * port.flow / port.area, 2);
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
  const Field& volumes = step.geometry.volumes;
  Field& diagonal = equation.equations.diagonal;
  // Losses go on the diagonal, so that neither field can turn negative.
  if (is_k) {
    for_range(step.first(), step.end(), [&](std::size_t i) {
      equation.right[i] += volumes[i] * (production_[i] + larger(lifting_[i], 0.0F));
      diagonal[i] += volumes[i] * (state.dissipation[i] + larger(-lifting_[i], 0.0F)) /
                     larger(state.kinetic_energy[i], least_kinetic_energy);
    });
  } else {
    for_range(step.first(), step.end(), [&](std::size_t i) {
      const float decay =
          volumes[i] * state.dissipation[i] / larger(state.kinetic_energy[i], least_kinetic_energy);
      equation.right[i] += c_1 * decay * (production_[i] + larger(lifting_[i], 0.0F));
      const float held =
          1e6F * is_positive(wall_areas_[i]) * (diagonal[i] + volumes[i] * step.rate[i]);
      diagonal[i] += c_2 * decay + held;
      equation.right[i] += held * wall_dissipation_[i];
    });
  }
  const float under_relaxation = step.steady ? turbulence_under_relaxation : 0;
  if (!is_k) {
    for (const mesh::WallFace& face : step.wall_faces()) {
      if (wall_areas_[face.cell] > 0) values[face.cell] = wall_dissipation_[face.cell];
    }
  }
  equation.add_inertia(values, volumes, {step.rate, under_relaxation});
  equation.relax(values, 1);
}

void Turbulence::advance(Step& step) {
  State& state = step.state;
  find_production(step);
  apply_wall_functions(step);
  transport(step, state.dissipation, sigma_epsilon);
  transport(step, state.kinetic_energy, sigma_k);
  // No eddy is larger than the room.
  const float per_largest = c_mu_three_quarters / largest_eddy_;
  for_range(step.first(), step.end(), [&](std::size_t i) {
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
