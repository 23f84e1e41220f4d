#include "solvers/wind/rans.hpp"

namespace airlens::wind {
namespace {

using kernels::dot3;
using kernels::larger;
using kernels::quad_of;
using kernels::smaller;
using solvers::c_mu;
using solvers::c_mu_quarter;
using solvers::von_karman;

constexpr float c_1 = 1.44F;
constexpr float c_2 = 1.92F;
/// That at which the surface layer solves the equation for epsilon. The one for k has 1.
constexpr float sigma_epsilon =
    von_karman * von_karman / ((c_2 - c_1) * c_mu_quarter * c_mu_quarter);
/// The most that the strain rate times T may be: Durbin's 0.6 / (sqrt(3) c_mu).
constexpr float most_strain = 3.849F;

// These set only how soon the iterations converge:
constexpr float courant_number = 8;
constexpr float diffusion_share = 0.1F;  // That counts towards it.
constexpr float viscosity_relaxation = 0.7F;
constexpr int symmetric_sweeps = 2;

constexpr Quad velocity_lanes{1, 1, 1, 0};

Quad blend(Quad own, Quad other, float weight) { return own + weight * (other - own); }

Quad undisturbed_eddies(const outdoor::SurfaceLayer& layer, double height) {
  const double k = layer.kinetic_energy();
  const double epsilon = layer.dissipation(height);
  return quad_of({k, epsilon, c_mu * k * k / epsilon});
}

}  // namespace

Rans::Rans(const Stencil& stencil, const outdoor::SurfaceLayer& layer, double viscosity,
           Forces forces)
    : stencil_(stencil),
      layer_(layer),
      viscosity_(static_cast<float>(viscosity)),
      forces_(std::move(forces)),
      gradients_(stencil.slots()),
      strains_(stencil.size()),
      friction_(stencil.size()),
      inertia_(stencil.size()),
      response_(stencil.slots()),
      couplings_(stencil.graph.entry_count()),
      correction_(stencil.slots()),
      coefficients_(stencil.graph.entry_count()),
      residuals_(stencil.size()),
      inverses_(stencil.size()),
      changes_(stencil.slots()),
      dissipation_rows_(stencil.size()),
      dissipation_changes_(stencil.slots()),
      lagged_fluxes_(stencil.graph.entry_count()) {
  state_.fluxes.resize(stencil.graph.entry_count());
  for (std::size_t slot = 0; slot < stencil.slots(); ++slot) {
    const double height = slot < stencil.size() ? stencil.heights[slot]
                                                : stencil.boundary[slot - stencil.size()].height;
    state_.motion.push_back(quad_of(layer.velocity(height)));
    state_.eddies.push_back(undisturbed_eddies(layer, height));
  }
  set_ghosts();
  std::ranges::fill(response_, 1);  // Potential flow round the buildings.
  for (std::size_t entry = 0; entry < couplings_.size(); ++entry)
    couplings_[entry] = stencil.faces[entry].reach[3];
  multigrid_.emplace(stencil.graph, stencil.boundary.size(), couplings_);
  predict_fluxes();
  project(0.01, 20);
  for (Quad& motion : state_.motion) motion[3] = 0;
}

void Rans::set_ghosts() {
  using enum BoundaryFace::Kind;
  kernels::for_range(0, stencil_.boundary.size(), [&](std::size_t b) {
    const BoundaryFace& face = stencil_.boundary[b];
    const std::size_t ghost = stencil_.size() + b;
    const Quad own = state_.motion[face.cell];
    Quad& motion = state_.motion[ghost];
    if (face.kind == given) {
      motion[3] = own[3];
      return;
    }
    state_.eddies[ghost] = state_.eddies[face.cell];
    const float outwards = dot3(own, face.normal);
    if (face.kind == wall || face.kind == ground) motion = Quad{0, 0, 0, own[3]};
    if (face.kind == symmetry) motion = own - outwards * face.normal;
    if (face.kind == outlet) motion = velocity_lanes * own - smaller(outwards, 0.0F) * face.normal;
  });
}

// The logarithmic law on smooth buildings, and with the wind's roughness on the ground.
void Rans::find_friction() {
  for (const BoundaryFace& face : stencil_.boundary) friction_[face.cell] = {};
  for (const outdoor::Resistance& body : forces_.resistances) friction_[body.cell] = {};
  const auto roughness = static_cast<float>(layer_.roughness());
  for (const BoundaryFace& face : stencil_.boundary) {
    const bool is_ground = face.kind == BoundaryFace::Kind::ground;
    if (!is_ground && face.kind != BoundaryFace::Kind::wall) continue;
    const float k = state_.eddies[face.cell][0];
    const float friction_speed = c_mu_quarter * std::sqrt(k);
    const float distance = face.depth + (is_ground ? roughness : 0);
    const float drag = is_ground ? von_karman * friction_speed / std::log(distance / roughness)
                                 : solvers::WallLayer(k, distance, viscosity_).drag;
    const Quad velocity = state_.motion[face.cell];
    const Quad along = velocity - dot3(velocity, face.normal) * face.normal;
    const float shear = face.area * friction_speed / (von_karman * distance);
    Friction& own = friction_[face.cell];
    own.drag += face.area * drag;
    own.wall_area += face.area;
    own.production += shear * drag * std::sqrt(dot3(along, along));
    own.dissipation += shear * friction_speed * friction_speed;
  }
  for (const outdoor::Resistance& body : forces_.resistances) {
    const Quad velocity = state_.motion[body.cell];
    friction_[body.cell].drag +=
        static_cast<float>(body.area) * std::sqrt(dot3(velocity, velocity));
  }
}

void Rans::find_gradients() {
  const Quad* motion = state_.motion.data();
  const Quad* weights = stencil_.gradient_weights.data();
  stencil_.graph.for_cells([&](std::size_t cell) {
    Gradient g{};
    const Quad own = motion[cell];
    stencil_.graph.for_entries(cell, [&](std::size_t entry, Index other) {
      const Quad change = motion[other] - own;
      g.x += weights[entry][0] * change;
      g.y += weights[entry][1] * change;
      g.z += weights[entry][2] * change;
    });
    gradients_[cell] = g;
    const Quad stretch{g.x[0], g.y[1], g.z[2], 0};
    const Quad shear{g.x[1] + g.y[0], g.x[2] + g.z[0], g.y[2] + g.z[1], 0};
    strains_[cell] = 2 * dot3(stretch, stretch) + dot3(shear, shear);
    Quad& eddies = state_.eddies[cell];
    const Friction& friction = friction_[cell];
    if (friction.wall_area > 0) eddies[1] = friction.dissipation / friction.wall_area;
    const float rate = friction.wall_area > 0 ? 0 : std::sqrt(strains_[cell]) / most_strain;
    eddies[2] +=
        viscosity_relaxation * (c_mu * eddies[0] / larger(eddies[1] / eddies[0], rate) - eddies[2]);
  });
}

// Each cell goes towards the steady state at a pace of its own. The paces are kept for some
// iterations, and so are the pressure's equations.
void Rans::choose_steps() {
  const Graph& graph = stencil_.graph;
  Floats damping(graph.size());
  graph.for_cells([&](std::size_t cell) {
    float inflow = 0;
    float diffusion = 0;
    graph.for_entries(cell, [&](std::size_t entry, Index other) {
      const FaceTerms& face = stencil_.faces[entry];
      inflow += std::abs(state_.fluxes[entry]) / 2;
      diffusion += face.area[3] * (viscosity_ + std::lerp(state_.eddies[cell][2],
                                                          state_.eddies[other][2], face.way[3]));
    });
    const float drag = friction_[cell].drag;
    inertia_[cell] = (inflow + diffusion_share * diffusion) / courant_number;
    response_[cell] = stencil_.volumes[cell] / (inertia_[cell] + drag);
    damping[cell] = stencil_.volumes[cell] / (inflow + diffusion + drag);
  });
  for (std::size_t cell = 0; cell < graph.size(); ++cell) state_.eddies[cell][3] = damping[cell];
  for (std::size_t b = 0; b < stencil_.boundary.size(); ++b) {
    response_[graph.size() + b] = response_[stencil_.boundary[b].cell];
    state_.eddies[graph.size() + b][3] = state_.eddies[stencil_.boundary[b].cell][3];
  }
  graph.for_cells([&](std::size_t cell) {
    graph.for_entries(cell, [&](std::size_t entry, Index other) {
      couplings_[entry] = stencil_.faces[entry].reach[3] * (response_[cell] + response_[other]) / 2;
    });
  });
  if (iterations_ == 0) multigrid_.emplace(graph, stencil_.boundary.size(), couplings_);
  multigrid_->set_couplings(couplings_);
}

inline void Rans::assemble_cell(std::size_t cell) {
  const Quad motion = state_.motion[cell];
  const Quad eddies = state_.eddies[cell];
  const Gradient own = gradients_[cell];
  Quad residual{};       // Of the velocity.
  Quad eddy_residual{};  // Of k and epsilon.
  Quad sums{};           // Of their coefficients.
  Quad outflow{};        // The outflows times their faces' reach.
  Quad thickening{};     // The gradient of nu_t.
  stencil_.graph.for_entries(cell, [&](std::size_t entry, Index other) {
    const FaceTerms& face = stencil_.faces[entry];
    const float weight = face.way[3];
    const Gradient& far = gradients_[other];
    const Gradient mean{blend(own.x, far.x, weight), blend(own.y, far.y, weight),
                        blend(own.z, far.z, weight)};
    const Quad change = state_.motion[other] - motion;
    const Quad eddy_change = state_.eddies[other] - eddies;
    const Quad at_face = eddies + weight * eddy_change;
    const float viscosity = viscosity_ + at_face[2];
    const float inflow = larger(-state_.fluxes[entry], 0.0F);
    const Quad coefficients = inflow + viscosity * face.area[3] * Quad{1, 1 / sigma_epsilon, 0, 0};
    const Quad unforeseen = change - mean.along(face.way);
    residual += inflow * (change + far.along(face.reach - face.way)) +
                viscosity * (face.area[3] * unforeseen + mean.along(face.area));
    outflow += larger(state_.fluxes[entry], 0.0F) * face.reach;
    eddy_residual += coefficients * eddy_change;
    sums += coefficients;
    thickening += eddy_change[2] * stencil_.gradient_weights[entry];
    coefficients_[entry] = {coefficients[0], coefficients[1]};
    lagged_fluxes_[entry] = dot3(mean.along(face.reach - weight * face.way), face.area) -
                            at_face[3] * face.reach[3] * unforeseen[3];
  });
  const float volume = stencil_.volumes[cell];
  const Friction& friction = friction_[cell];
  // The transposed stress, less the pressure's gradient.
  const auto product = [&](Quad part) { return dot3(part, thickening) - part[3]; };
  residual += volume * Quad{product(own.x), product(own.y), product(own.z), 0} -
              own.along(outflow) - friction.drag * motion;

  const bool at_wall = friction.wall_area > 0;
  const float production =
      at_wall ? friction.production / friction.wall_area : eddies[2] * strains_[cell];
  const float decay = volume * eddies[1] / eddies[0];
  const float inertia = inertia_[cell];
  residual[3] = eddy_residual[0] + volume * (production - eddies[1]);
  residuals_[cell] = residual;
  const float diagonal = sums[0] + inertia + friction.drag;
  inverses_[cell] = 1 / Quad{diagonal, diagonal, diagonal, sums[0] + inertia + 2 * decay};
  dissipation_rows_[cell] = {eddy_residual[1] + decay * (c_1 * production - c_2 * eddies[1]),
                             at_wall ? 0 : 1 / (sums[1] + inertia + 2 * c_2 * decay)};
}

void Rans::assemble() {
  stencil_.graph.for_cells([&](std::size_t cell) { assemble_cell(cell); });
}

void Rans::add_forces() {
  for (const auto& [cell, thrust] : forces_.thrusts) residuals_[cell] += quad_of(thrust);
  for (const outdoor::Resistance& body : forces_.resistances) {
    if (!body.axis) continue;  // A screen gives back what its drag took along it.
    const Vec3 velocity = kernels::vector_of(state_.motion[body.cell]);
    const Vec3 along = velocity - dot(velocity, *body.axis) * *body.axis;
    residuals_[body.cell] += quad_of(body.area * norm(velocity) * along);
  }
}

void Rans::relax() {
  const Graph& graph = stencil_.graph;
  Quad* changes = changes_.data();
  float* dissipation = dissipation_changes_.data();
  const std::array<float, 2>* coefficients = coefficients_.data();
  std::ranges::fill(changes_, Quad{});
  std::ranges::fill(dissipation_changes_, 0);
  const auto update = [&](std::size_t cell) {
    Quad sum = residuals_[cell];
    float rest = dissipation_rows_[cell][0];
    graph.for_entries(cell, [&](std::size_t entry, Index other) {
      sum += coefficients[entry][0] * changes[other];
      rest += coefficients[entry][1] * dissipation[other];
    });
    changes[cell] = sum * inverses_[cell];
    dissipation[cell] = rest * dissipation_rows_[cell][1];
  };
  for (int turn = 0; turn < symmetric_sweeps; ++turn) {
    graph.sweep<true>(update);
    graph.sweep<false>(update);
  }
  const auto least_energy = static_cast<float>(1e-7 * layer_.kinetic_energy());
  const float least_dissipation = 1e-4F * least_energy * std::sqrt(least_energy);
  graph.for_cells([&](std::size_t cell) {
    state_.motion[cell] += velocity_lanes * changes[cell];
    Quad& eddies = state_.eddies[cell];
    eddies[0] = larger(std::clamp(eddies[0] + changes[cell][3], eddies[0] / 3, 3 * eddies[0]),
                       least_energy);
    eddies[1] = larger(std::clamp(eddies[1] + dissipation[cell], eddies[1] / 5, 5 * eddies[1]),
                       least_dissipation);
  });
}

void Rans::predict_fluxes() {
  const std::span<float> gains = multigrid_->right_side();
  const Quad* motion = state_.motion.data();
  stencil_.graph.for_cells([&](std::size_t cell) {
    float outflow = 0;
    const Quad own = motion[cell];
    stencil_.graph.for_entries(cell, [&](std::size_t entry, Index other) {
      const FaceTerms& face = stencil_.faces[entry];
      const float flux =
          dot3(blend(own, motion[other], face.way[3]), face.area) + lagged_fluxes_[entry];
      state_.fluxes[entry] = flux;
      outflow += flux;
    });
    gains[cell] = -outflow;
  });
}

void Rans::project(double reduction, int most) {
  multigrid_->solve(correction_, reduction, most);
  for (std::size_t b = 0; b < stencil_.boundary.size(); ++b) {
    const BoundaryFace& face = stencil_.boundary[b];
    correction_[stencil_.size() + b] =
        face.kind == BoundaryFace::Kind::outlet ? 0 : correction_[face.cell];
  }
  const float* correction = correction_.data();
  float* fluxes = state_.fluxes.data();
  stencil_.graph.for_cells([&](std::size_t cell) {
    Quad gradient{};
    const float own = correction[cell];
    stencil_.graph.for_entries(cell, [&](std::size_t entry, Index other) {
      const float change = correction[other] - own;
      fluxes[entry] -= couplings_[entry] * change;
      gradient += change * stencil_.gradient_weights[entry];
    });
    gradient *= -response_[cell];
    gradient[3] = own;
    state_.motion[cell] += gradient;
  });
  set_ghosts();
}

void Rans::iterate() {
  constexpr int kept_steps = 8;  // Iterations.
  find_friction();
  find_gradients();
  if (iterations_ < kept_steps || iterations_ % kept_steps == 0) choose_steps();
  assemble();
  add_forces();
  relax();
  set_ghosts();
  predict_fluxes();
  project(0.2, 2);
  ++iterations_;
}

void Rans::remove_divergence() {
  const std::span<float> gains = multigrid_->right_side();
  stencil_.graph.for_cells([&](std::size_t cell) {
    gains[cell] = 0;
    stencil_.graph.for_entries(
        cell, [&](std::size_t entry, Index) { gains[cell] -= state_.fluxes[entry]; });
  });
  project(1e-3, 20);
}

outdoor::CellFlow Rans::flow() const {
  outdoor::CellFlow flow;
  for (const auto& [own, other] : stencil_.entries) flow.fluxes.push_back(state_.fluxes[own]);
  for (std::size_t cell = 0; cell < stencil_.size(); ++cell) {
    flow.velocities.push_back(kernels::vector_of(state_.motion[cell]));
    flow.pressure.push_back(state_.motion[cell][3]);
    flow.kinetic_energy.push_back(state_.eddies[cell][0]);
    flow.eddy_viscosity.push_back(state_.eddies[cell][2]);
  }
  return flow;
}

}  // namespace airlens::wind
