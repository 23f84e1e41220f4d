#include "solvers/fv/solver.hpp"

#include <utility>

#include "base/error.hpp"
#include "model/gases.hpp"

namespace airlens::fv {
namespace {

using kernels::for_cells;

constexpr double least_strips =
    4;  // in which an opening's height is taken, so that air can pass both ways
constexpr float least_density = 0.05F;  // over that of air; hydrogen has 0.07

// Time steps are implicit, so these limits are for accuracy and not for stability.
constexpr double longest_step = 2;    // s
constexpr double bulk_cfl = 2.5;      // in all but the fastest cells
constexpr double jet_share = 0.02;    // of the cells, which may pass that
constexpr double max_cfl = 12;        // in any cell
constexpr double starting_cfl = 0.5;  // at the vents, just after they have changed
constexpr double step_growth = 0.3;   // of the time since then

/// A speed typical of what drives the flow, m/s.
double driving_speed(const Step& step) {
  const solvers::Conditions& conditions = step.conditions;
  const double height = step.geometry.length(2);
  double speed = 0;
  double excess_temperature = 0;
  for (const Port& port : step.state.ports) speed = std::max<double>(speed, port.flow / port.area);
  for (const solvers::Wall& wall : conditions.walls) {
    speed = std::max(speed, norm(wall.velocity));
    excess_temperature = std::max(
        excess_temperature,
        std::abs(wall.temperature.value_or(wall.u_value > 0 ? wall.outside : conditions.reference) -
                 conditions.reference));
  }
  for (std::size_t k = 0; k < conditions.jets.size(); ++k)
    speed = std::max(speed, step.jet_duties[k] * conditions.jets[k].start.speed());
  if (!conditions.heaters.empty() || !conditions.sunbeams.empty())
    excess_temperature = std::max(excess_temperature, 1.0);
  return std::max(
      {speed, 0.3 * std::sqrt(model::gravity * excess_temperature / conditions.reference * height),
       1e-3});
}

/// An orifice's ports in one cell, from the lowest up.
void add_strips(Port whole, const solvers::Vent& vent, const mesh::Grid& grid,
                std::vector<Port>& ports) {
  const double low = std::max(vent.heights.x, grid.frame().within(whole.cell, {0, 0, 0}).z);
  const double high = std::min(vent.heights.y, grid.frame().within(whole.cell, {1, 1, 1}).z);
  if (!(high > low)) return ports.push_back(whole);
  const auto count = static_cast<int>(
      std::ceil(least_strips * (high - low) / (vent.heights.y - vent.heights.x) - 1e-6));
  whole.area /= static_cast<float>(std::max(count, 1));
  whole.flow /= static_cast<float>(std::max(count, 1));
  for (int strip = 0; strip < std::max(count, 1); ++strip) {
    whole.rise = static_cast<float>(std::lerp(low, high, (strip + 0.5) / std::max(count, 1)) -
                                    grid.air_point(whole.cell).z);
    ports.push_back(whole);
  }
}

/// The section of a cell's box across a direction, m2.
double face_towards(const mesh::Grid& grid, std::size_t cell, Vec3 direction) {
  const auto way = grid.frame().to_grid(direction);
  double area = 0;
  for (std::size_t axis = 0; axis < 3; ++axis)
    area += way[axis] * way[axis] * grid.frame().face_area(axis, cell);
  return area;
}

}  // namespace

Solver::Solver(const mesh::Grid& grid, solvers::Conditions conditions)
    : step_(grid, std::move(conditions)),
      momentum_(step_.geometry, step_.geometry, step_.geometry),
      pressure_(step_.geometry),
      turbulence_(step_.geometry) {
  adopt_conditions();
}

void Solver::open_ports() {
  std::vector<Port>& ports = step_.state.ports;
  ports.clear();
  for (Index number = 0; number < step_.conditions.vents.size(); ++number) {
    const solvers::Vent& vent = step_.conditions.vents[number];
    double area = 0;
    for (const mesh::PatchNode& cell : vent.cells) area += cell.area;
    for (std::size_t k = 0; k < vent.cells.size(); ++k) {
      const mesh::PatchNode& cell = vent.cells[k];
      const Port port{cell.node, number, static_cast<float>(cell.area),
                      static_cast<float>(vent.flow * cell.area / area),
                      vent.velocities.empty() ? vent.velocity : vent.velocities[k]};
      vent.orifice ? add_strips(port, vent, *step_.geometry.grid, ports) : ports.push_back(port);
    }
  }
}

void Solver::adopt_conditions() {
  open_ports();
  if (!step_.conditions.turbulent) {
    State& state = step_.state;
    state.kinetic_energy = state.dissipation = state.eddy_viscosity = Field(step_.rate.size());
  } else if (std::ranges::max(step_.state.kinetic_energy) == 0) {
    turbulence_.seed(step_, 0.02F * static_cast<float>(driving_speed(step_)));
  }
  if (heat_ || step_.conditions.has_heat()) {  // Warm air outlasts its heater.
    allow_buoyancy();
    heat_.emplace(step_);
  }
  make_room();
  project();
}

void Solver::make_room() {
  if (kept_.empty()) return;
  const mesh::Grid& grid = *step_.geometry.grid;
  const std::vector<solvers::Vent>& vents = step_.conditions.vents;
  std::vector<double> areas(vents.size());
  for (const Port& port : step_.state.ports) areas[port.vent] += port.area;
  const auto own_flow = [&](const Port& port) {
    return vents[port.vent].flow * port.area / areas[port.vent];
  };
  std::vector<double> added(grid.part_count());
  std::vector<double> leaving(added);
  std::vector<bool> has_orifice(added.size());
  for (const auto [cell, rate] : step_.expansion) added[grid.part_of(cell)] += rate;
  for (const Port& port : step_.state.ports) {
    leaving[grid.part_of(port.cell)] += std::max(-own_flow(port), 0.0);
    if (vents[port.vent].orifice) has_orifice[grid.part_of(port.cell)] = true;
  }
  for (Port& port : step_.state.ports) {
    const Index part = grid.part_of(port.cell);
    if (has_orifice[part]) continue;
    const double own = own_flow(port);
    port.flow =
        static_cast<float>(own * (kept_[part] + (own < 0 ? added[part] / leaving[part] : 0)));
  }
}

void Solver::set_expansion(std::span<const double> added, std::span<const double> kept) {
  step_.expansion.clear();
  for (Index cell = 0; cell < added.size(); ++cell) {
    if (added[cell] > 0) step_.expansion.push_back({cell, added[cell]});
  }
  kept_.assign(kept.begin(), kept.end());
  make_room();
  pressure_.project(step_, 1e-3);
  cfl_step_.reset();
}

void Solver::resume(const State& earlier, const mesh::GridFrame& frame) {
  const mesh::Grid& grid = *step_.geometry.grid;
  const State fresh = std::exchange(
      step_.state,
      frame == grid.frame() ? earlier : transferred(earlier, frame, grid, step_.state));
  if (!step_.conditions.has_heat()) step_.state.excess_temperature = fresh.excess_temperature;
  step_.state.gas = step_.state.age = Field();
  adopt_conditions();
}

void Solver::go_on_from(State state) {
  step_.state = std::move(state);
  const Field& excess = step_.state.excess_temperature;
  if (std::ranges::any_of(excess, [](float kelvin) { return kelvin != 0; })) {
    allow_buoyancy();
    heat_.emplace(step_);
  }
  if (!lift_.empty()) allow_buoyancy();
  adopt_conditions();
}

void Solver::set_conditions(solvers::Conditions conditions) {
  const double shift = step_.conditions.reference - conditions.reference;
  if (heat_ || conditions.has_heat()) {
    allow_buoyancy();
    warm(shift);
  }
  step_.set_conditions(std::move(conditions));
  adopt_conditions();
}

void Solver::set_lift(std::span<const double> gas, double outside, double per_fraction) {
  if (per_fraction == 0 && lift_.empty()) return;
  allow_buoyancy();
  for_cells(step_.geometry.lattice, [&](std::size_t i) {
    lift_[i] = static_cast<float>(per_fraction * (gas[i] - outside));
  });
}

void Solver::set_jets(double from, double to) {
  for (std::size_t k = 0; k < step_.jet_duties.size(); ++k) {
    const auto duty =
        static_cast<float>(model::share_on(step_.conditions.jets[k].source, from, to));
    if (std::exchange(step_.jet_duties[k], duty) == 0 && duty > 0) since_change_ = 0;
  }
}

void Solver::carry_gas(Scalar gas, double lift, std::span<const double> guess) {
  gas_ = std::move(gas);
  gas_lift_ = static_cast<float>(lift);
  std::ranges::fill(step_.jet_duties, 1.0F);
  allow_buoyancy();
  step_.state.gas.assign(guess.begin(), guess.end());
  step_.state.gas.resize(step_.rate.size());
}

void Solver::carry_age(Scalar age, std::span<const double> guess) {
  age_ = std::move(age);
  step_.state.age.assign(guess.begin(), guess.end());
}

void Solver::allow_buoyancy() {
  lift_.resize(step_.rate.size());
  step_.state.excess_temperature.resize(lift_.size());
}

void Solver::update_buoyancy() {
  if (lift_.empty()) return;
  if (gas_) {
    for_cells(step_.geometry.lattice, [&](std::size_t i) {
      const float ratio = step_.state.gas[i];
      lift_[i] = gas_lift_ * ratio / (1 + kernels::larger(ratio, 0.0F));
    });
  }
  const auto per_kelvin = static_cast<float>(1 / step_.conditions.reference);
  constexpr auto gravity = static_cast<float>(model::gravity);
  for_cells(step_.geometry.lattice, [&](std::size_t i) {
    const float expansion = kernels::larger(per_kelvin * step_.state.excess_temperature[i], -0.7F);
    step_.buoyancy[i] = kernels::smaller((lift_[i] + gravity * expansion) / (1 + expansion),
                                         gravity * (1 - least_density));
  });
}

void Solver::iterate() {
  const auto faces = step_.wall_faces();
  const auto viscosity = static_cast<float>(step_.conditions.viscosity);
  kernels::for_planes(step_.geometry.lattice, [&](Plane plane) {
    for (const std::size_t k : step_.geometry.wall_faces(plane))
      step_.layers[k] =
          WallLayer(step_.state.kinetic_energy[faces[k].cell], faces[k].distance, viscosity);
  });
  cfl_step_.reset();
  {
    Faces mobility;
    const Loan loan(step_.workspace, mobility);
    std::get<0>(momentum_).predict(step_, mobility[0]);
    std::get<1>(momentum_).predict(step_, mobility[1]);
    std::get<2>(momentum_).predict(step_, mobility[2]);
    pressure_.advance(step_, mobility);
  }
  if (heat_) heat_->advance(step_);
  if (step_.conditions.turbulent) turbulence_.advance(step_);
  if (gas_) advance_scalar(step_, step_.state.gas, *gas_);
  if (age_) advance_scalar(step_, step_.state.age, *age_);
}

// Layers of air swing at their buoyancy frequency, and an iteration must not outlast that.
void Solver::relax() {
  update_buoyancy();
  const Geometry& geometry = step_.geometry;
  const std::size_t up = geometry.lattice.strides[2];
  const Field& b = step_.buoyancy;
  const Field& open = geometry.areas[2];
  const auto least =
      static_cast<float>(0.05 * driving_speed(step_) / std::cbrt(geometry.grid->volume()));
  kernels::for_planes(geometry.lattice, [&](Plane plane) {
    const Spacing spacing = geometry.spacing(plane);
    for_cells(plane, [&, least](std::size_t i) {
      const float steepest = kernels::larger(
          kernels::is_positive(open[i]) * spacing.per(Per::gap, 2, i) * std::abs(b[i] - b[i - up]),
          kernels::is_positive(open[i + up]) * spacing.per_gap_above * std::abs(b[i + up] - b[i]));
      step_.rate[i] = least + std::sqrt(steepest);
    });
  });
  step_.steady = true;
  iterate();
}

void Solver::check_finite() const {
  for (const Field& field : step_.state.velocity) {
    if (!(kernels::inner_product(step_.geometry.lattice, field, field) <
          1e6 * static_cast<double>(field.size()))) {
      throw base::Failure(
          "the air flow diverged; check the vents' flows and the heat, or try another mesh size");
    }
  }
}

void Solver::project() {
  pressure_.project(step_, 1e-3);
  cfl_step_.reset();
  since_change_ = 0;
}

void Solver::take_mean(State mean) {
  step_.state = std::move(mean);
  project();
}

void Solver::warm(double kelvin) {
  const std::vector<double> shifts(step_.geometry.part_volumes.size(), kelvin);
  step_.geometry.add_by_part(shifts, step_.geometry.live, step_.state.excess_temperature);
}

void Solver::balance_tracers(const State& mean, std::span<const double> outflows, double seconds) {
  if (gas_) scale_towards_balance(step_, step_.state.gas, *gas_, {mean.gas, outflows, seconds});
  if (age_) scale_towards_balance(step_, step_.state.age, *age_, {mean.age, outflows, seconds});
}

double Solver::find_cfl_step() const {
  const Geometry& geometry = step_.geometry;
  const std::size_t up = geometry.lattice.strides[2];
  Field crossings;  // Cells a second.
  const Loan loan(step_.workspace, crossings);
  const std::vector<double> steps = kernels::map_planes(geometry.lattice, [&](Plane plane) {
    const Spacing spacing = geometry.spacing(plane);
    const float fastest = kernels::largest(plane, [&](std::size_t i) {
      float sum = 0;
      kernels::for_axes([&](std::size_t axis) {
        sum += std::abs(step_.state.velocity[axis][i]) * spacing.per(Per::gap, axis, i);
      });
      return crossings[i] = sum;
    });
    // The square of the buoyancy frequency. Air that is heavier on top only overturns, which needs
    // no such short steps as waves do.
    const float layering = kernels::largest(plane, [&](std::size_t i) {
      const float rise = kernels::is_positive(geometry.areas[2][i]) * spacing.per(Per::gap, 2, i) *
                         (step_.buoyancy[i] - step_.buoyancy[i - up]);
      return kernels::larger(rise, rise * (-1.0F / 9));
    });
    return std::min(max_cfl / (fastest + 1e-9), 1 / (std::sqrt(layering) + 1e-9));
  });
  return std::min({longest_step, std::ranges::min(steps),
                   bulk_cfl / rate_exceeded_by(jet_share, *geometry.grid, crossings)});
}

double Solver::cfl_step() const {
  if (!cfl_step_) cfl_step_ = find_cfl_step();
  const double start =
      starting_cfl * std::ranges::min(step_.geometry.grid->frame().spacing) / driving_speed(step_);
  return std::min(*cfl_step_, start + step_growth * since_change_);
}

void Solver::advance(double seconds) {
  update_buoyancy();
  for_cells(step_.geometry.lattice,
            [&, rate = static_cast<float>(1 / seconds)](std::size_t i) { step_.rate[i] = rate; });
  step_.steady = false;
  iterate();
  check_finite();
  since_change_ += seconds;
}

std::vector<Vec3> cell_velocities(const Step& step) {
  const mesh::Grid& grid = *step.geometry.grid;
  std::vector<Vec3> velocities(grid.node_count());
  for (std::size_t i = step.first(); i < step.end(); ++i) {
    const auto [x, y, z] = cell_velocity(grid, step.state.velocity, i);
    if (step.geometry.volumes[i] > 0) velocities[i] = grid.frame().to_room(x, y, z);
  }
  for (const Port& port : step.state.ports) {
    const solvers::Vent& vent = step.conditions.vents[port.vent];
    const double side = face_towards(grid, port.cell, vent.inward);
    if (vent.surface != fields::free_surface)
      velocities[port.cell] += port.flow / (2 * std::max<double>(side, port.area)) * vent.velocity;
  }
  return velocities;
}

}  // namespace airlens::fv
