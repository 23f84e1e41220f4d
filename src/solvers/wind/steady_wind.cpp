#include "solvers/wind/steady_wind.hpp"

#include "base/error.hpp"
#include "kernels/sums.hpp"

namespace airlens::wind {
namespace {

constexpr int window = 10;  // Iterations.
constexpr int most_iterations = 800;
constexpr int averaged_iterations = 200;
constexpr double settled = 0.005;

/// The root mean square over the cells, which crowd round the buildings. Velocities count against
/// their own size, so that slow air indoors and in wakes must settle too.
double distance(const Quads& one, const Quads& other, std::size_t cells, double speed) {
  const auto slow = static_cast<float>(0.01 * speed * speed);
  const auto dynamic = static_cast<float>(speed * speed / 2);
  const auto [sum] = kernels::sum_blocks<1>(cells, [&](std::size_t first, std::size_t end) {
    double own = 0;
    for (std::size_t cell = first; cell < end; ++cell) {
      const Quad change = one[cell] - other[cell];
      const float pressure = change[3] / dynamic;
      own += kernels::dot3(change, change) / (kernels::dot3(other[cell], other[cell]) + slow) +
             pressure * pressure;
    }
    return std::array{own};
  });
  return std::sqrt(sum / static_cast<double>(cells));
}

template <class Values>
void move_towards(Values& mean, const Values& newest, float share) {
  kernels::for_range(0, mean.size(),
                     [&](std::size_t k) { mean[k] += share * (newest[k] - mean[k]); });
}

}  // namespace

fields::Convergence solve_steady(Rans& rans, std::size_t cells, double speed,
                                 const base::Progress& progress,
                                 const std::function<void()>& on_window) {
  WindState& state = rans.state();
  fields::Convergence outcome;
  std::vector<double> changes;
  double done = 0;
  while (outcome.iterations < most_iterations) {
    const Quads before = state.motion;
    for (int turn = 0; turn < window; ++turn, ++outcome.iterations) {
      progress.check();
      rans.iterate();
    }
    const double change = changes.emplace_back(distance(before, state.motion, cells, speed));
    if (!std::isfinite(change))
      throw base::Failure(
          "the wind's solve diverged; try another `size` under [mesh], or --engine openfoam");
    // What is left of a geometric series, at the rate of the last two windows.
    const double rate = changes.size() > 2 ? std::sqrt(change / changes[changes.size() - 3]) : 1;
    outcome.change = change * std::clamp(rate / std::max(1 - rate, 0.01), 1.0, 20.0);
    if (outcome.change < settled) {
      outcome.converged = true;
      return outcome;
    }
    done = std::max({done, std::log(outcome.change) / std::log(settled),
                     1.0 * outcome.iterations / most_iterations});
    progress.report("flow", 0.95 * done);
    if (on_window) on_window();
  }
  WindState mean = state;
  for (int turn = 1; turn <= averaged_iterations; ++turn, ++outcome.iterations) {
    progress.check();
    rans.iterate();
    const float share = 1.0F / static_cast<float>(turn);
    move_towards(mean.motion, state.motion, share);
    move_towards(mean.eddies, state.eddies, share);
    move_towards(mean.fluxes, state.fluxes, share);
  }
  outcome.change = distance(state.motion, mean.motion, cells, speed);
  outcome.converged = outcome.change < settled;
  state = std::move(mean);
  return outcome;
}

}  // namespace airlens::wind
