#include "solvers/fv/steady_state.hpp"

#include "kernels/vectorise.hpp"

namespace airlens::fv {
namespace {

constexpr int window = 25;  // iterations between two looks at the change
constexpr int most_iterations = 20'000;
constexpr int stall_iterations = 12 * window;  // beyond twice those that made progress
constexpr double progress_ratio = 0.7;  // a residual under this share of the best is progress
constexpr double wanted_change = 0.005;
constexpr double wanted_imbalance = 0.001;

constexpr int most_steps = 48'000;
constexpr double wanted_error = 0.05;  // of a mean, over the field's size
/// From the difference between the means of two windows, one twice as long, to the longer's error.
constexpr double error_of_difference = 0.577;

/// Sums of squares, to compare a field with what it was.
struct Drift {
  double change = 0;
  double size = 0;

  void add(const Field& now, const Field& before, const Field& weights, double mean = 0) {
    const auto level = static_cast<float>(mean);
    const auto sums = kernels::sum_blocks<2>(now.size(), [&](std::size_t first, std::size_t end) {
      std::array<std::array<float, kernels::sum_block>, 2> squares;
      kernels::for_row(first, end, [&](std::size_t i) {
        squares[0][i - first] = (now[i] - before[i]) * (now[i] - before[i]);
        squares[1][i - first] = (now[i] - level) * (now[i] - level);
      });
      return std::array{kernels::block_product(&weights[first], squares[0].data(), end - first),
                        kernels::block_product(&weights[first], squares[1].data(), end - first)};
    });
    change += sums[0];
    size += sums[1];
  }

  double share(double least_size) const { return std::sqrt(change / std::max(size, least_size)); }
};

/// The largest change of any field, as a root mean square over its own. That of the temperature is
/// its spread in the room, and at least `kelvin`. That of the velocity includes the integral of its
/// `swings`.
double drift_of(const Geometry& geometry, const State& now, const State& before, double kelvin,
                double swings = 0) {
  Drift velocity{.size = swings};
  for (std::size_t axis = 0; axis < 3; ++axis)
    velocity.add(now.velocity[axis], before.velocity[axis], geometry.volumes);
  const double volume = geometry.grid->volume();
  Drift temperature;
  temperature.add(now.excess_temperature, before.excess_temperature, geometry.volumes,
                  kernels::inner_product(now.excess_temperature, geometry.volumes) / volume);
  Drift gas;
  gas.add(now.gas, before.gas, geometry.volumes);
  Drift age;
  age.add(now.age, before.age, geometry.volumes);
  return std::max({velocity.share(1e-10 * volume), temperature.share(kelvin * kelvin * volume),
                   gas.share(1e-30), age.share(1e-30)});
}

void blend(Field& mean, const Field& value, float weight) {
  kernels::for_range(0, mean.size(),
                     [&](std::size_t i) { mean[i] += weight * (value[i] - mean[i]); });
}

/// Before the mean is blended.
void blend_variance(Field& variance, const Field& mean, const Field& value, float weight) {
  kernels::for_range(0, mean.size(), [&](std::size_t i) {
    const float off = value[i] - mean[i];
    variance[i] = (1 - weight) * (variance[i] + weight * off * off);
  });
}

/// In which the air crosses the room at its mean speed, s.
double turnover_time(const Step& step) {
  constexpr double longest = 600;
  const Geometry& geometry = step.geometry;
  Drift speed;
  for (const Field& velocity : step.state.velocity) speed.add(velocity, velocity, geometry.volumes);
  const double volume = geometry.grid->volume();
  const double length = std::max({geometry.length(0), geometry.length(1), geometry.length(2)});
  return std::min(length / std::sqrt(speed.size / volume + 1e-30), longest);
}

}  // namespace

// Changes that shrink by a ratio r from one window to the next have r / (1 - r) times as much to
// come.
fields::Convergence iterate_to_steady_state(Solver& solver, const base::Progress& progress,
                                            const Observer& observe) {
  const Step& now = solver.now();
  fields::Convergence convergence;
  std::vector<double> drifts;
  double best = geometry::Bounds::unbounded;
  int best_at = 0;
  while (!convergence.converged &&
         convergence.iterations < std::min(most_iterations, 2 * best_at + stall_iterations)) {
    const State before{.velocity = now.state.velocity,
                       .excess_temperature = now.state.excess_temperature,
                       .gas = now.state.gas,
                       .age = now.state.age};
    for (int turn = 0; turn < window; ++turn, ++convergence.iterations) {
      progress.check();
      solver.relax();
    }
    solver.check_finite();
    const double drift = drifts.emplace_back(drift_of(now.geometry, now.state, before, 0.1));
    const double earlier = drifts.size() > 3 ? drifts[drifts.size() - 4] : 0;
    const double ratio = drift < earlier ? std::clamp(std::cbrt(drift / earlier), 0.5, 0.98) : 0.98;
    convergence.change = drift * ratio / (1 - ratio);
    convergence.converged =
        convergence.change < wanted_change && solver.heat_flows().imbalance() < wanted_imbalance;
    if (drift < progress_ratio * best) {
      best = drift;
      best_at = convergence.iterations;
    }
    progress.report("flow", std::clamp(std::log(best) / std::log(0.1 * wanted_change), 0.0, 1.0));
    if (observe) observe();
  }
  solver.project();
  return convergence;
}

TimeMean::TimeMean(const Solver& solver)
    : mean(solver.now().state),
      temperature_variance(mean.excess_temperature.size()),
      gas_variance(mean.gas.size()),
      inflows(mean.ports.size()),
      outflows(inflows),
      heat(solver.heat_flows()) {
  velocity_variance.fill(Field(mean.pressure.size()));
}

void TimeMean::add(const Solver& solver, double step) {
  const State& now = solver.now().state;
  seconds += step;
  const double share = step / seconds;
  const auto weight = static_cast<float>(share);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    blend_variance(velocity_variance[axis], mean.velocity[axis], now.velocity[axis], weight);
    blend(mean.velocity[axis], now.velocity[axis], weight);
  }
  blend_variance(temperature_variance, mean.excess_temperature, now.excess_temperature, weight);
  blend_variance(gas_variance, mean.gas, now.gas, weight);
  for (const auto field : State::scalars) blend(mean.*field, now.*field, weight);
  const auto follow = [&](double& average, double value) { average += share * (value - average); };
  for (std::size_t k = 0; k < now.ports.size(); ++k) {
    follow(inflows[k], std::max(now.ports[k].flow, 0.0F));
    follow(outflows[k], std::max(-now.ports[k].flow, 0.0F));
    mean.ports[k].flow = static_cast<float>(inflows[k] - outflows[k]);
  }
  const fields::HeatFlows flows = solver.heat_flows();
  follow(heat.supply, flows.supply);
  follow(heat.exhaust, flows.exhaust);
  for (std::size_t k = 0; k < flows.walls.size(); ++k) follow(heat.walls[k], flows.walls[k]);
}

double TimeMean::velocity_swings(const Geometry& geometry) const {
  double sum = 0;
  for (const Field& variance : velocity_variance)
    sum += kernels::inner_product(variance, geometry.volumes);
  return sum;
}

// A slow drift makes the difference grow with the windows, so a small one is not enough.
TimeMean average_in_time(Solver& solver, fields::Convergence& convergence,
                         const base::Progress& progress, const Observer& observe) {
  const Step& now = solver.now();
  std::optional<State> before;
  double last_error = 0;
  int steps = 0;
  for (double length = turnover_time(now);; length *= 2) {
    TimeMean mean(solver);
    const int first = steps;
    while (mean.seconds < length && steps < most_steps) {
      const double step = solver.cfl_step();
      for (int turn = 0; turn < 3; ++turn, ++steps) solver.advance(step);
      mean.add(solver, 3 * step);
      progress.report("unsteady flow", std::sqrt(static_cast<double>(steps) / most_steps));
      if (observe && steps % window == 0) observe();
    }
    if (before) {
      const double error = error_of_difference * drift_of(now.geometry, mean.mean, *before, 0.5,
                                                          mean.velocity_swings(now.geometry));
      convergence.change = error;
      convergence.converged = mean.seconds >= length && error < wanted_error &&
                              (error < last_error || error < wanted_error / 10) &&
                              mean.heat.imbalance() < wanted_error;
      last_error = error;
    }
    if (convergence.converged || steps + 2 * (steps - first) > most_steps) {
      convergence.iterations += steps;
      if (!before) convergence.change = 1;
      return mean;
    }
    solver.balance_tracers(mean.mean, mean.outflows, mean.seconds);
    if (const double loss = -solver.heat_per_kelvin().net(); loss > 0) {
      const double capacity = heat_per_volume(now.conditions) * now.geometry.grid->volume();
      solver.warm(share_to_correct(mean.seconds * loss / capacity) * mean.heat.net() / loss);
    }
    before = std::move(mean.mean);
  }
}

void balance_heat(Solver& solver, fields::HeatFlows& heat) {
  const fields::HeatFlows changes = solver.heat_per_kelvin();
  if (!(changes.net() < 0)) return;
  const double kelvin = -heat.net() / changes.net();
  solver.warm(kelvin);
  heat.exhaust += kelvin * changes.exhaust;
  for (std::size_t k = 0; k < heat.walls.size(); ++k) heat.walls[k] += kelvin * changes.walls[k];
}

}  // namespace airlens::fv
