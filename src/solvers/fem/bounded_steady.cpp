// The limited fluxes depend on the solution, so they are found by iterating on the low-order
// solver. A last solve then writes each as a multiple of its upwind value. That keeps an M-matrix
// whose columns sum to the outflow, so the result is non-negative and conservative exactly, and not
// just as far as the iteration has converged.
#include "solvers/fem/bounded_steady.hpp"

#include <numeric>

#include "base/error.hpp"
#include "solvers/fem/anderson.hpp"
#include "solvers/fem/linear_solver.hpp"

namespace airlens::fem {
namespace {

constexpr double linear_tolerance = 1e-11;
// The sum of the nodes' imbalances over that of the load.
constexpr double limiter_tolerance = 1e-5;
constexpr int free_iterations = 100;
constexpr int max_iterations = 1000;

using Fluxes = kernels::Aligned<double>;

double absolute_sum(std::span<const double> field) {
  return std::transform_reduce(field.begin(), field.end(), 0.0, std::plus{},
                               [](double value) { return std::abs(value); });
}

/// Leaves the solution in `c`, and returns the fluxes that go with it. Limiters can switch back and
/// forth for ever on a few edges, so after `free_iterations` each may only tighten.
Fluxes converge_fluxes(const EdgeOperator& edges, const Vector& load, LinearSolver& low_order,
                       Vector& c) {
  Anderson anderson(5);
  Fluxes sent(edges.layout().matrix_size());
  Fluxes ceilings;
  Vector residual(c.size());
  for (int iteration = 0;; ++iteration) {
    if (iteration == free_iterations) ceilings.assign(sent.size(), 2);
    kernels::limited_fluxes(edges.upwinded(), c, ceilings, sent);
    kernels::find_residual(edges.layout(), edges.low_order().values, c, load, residual);
    kernels::add_fluxes(edges.upwinded(), sent, residual);
    const double imbalance = absolute_sum(residual) / absolute_sum(load);
    if (imbalance <= limiter_tolerance) return sent;
    if (iteration == max_iterations) {
      throw base::Failure(
          "the steady transport did not converge: its relative residual is {:.1e}, and {:.0e} is "
          "needed",
          imbalance, limiter_tolerance);
    }
    Vector update(c.size());
    low_order.solve(residual, update, 0.01);
    anderson.advance(c, std::move(update));
  }
}

void take_in(const kernels::UpwindedEdges& edges, const Fluxes& sent, const Vector& c,
             Matrix& matrix) {
  // Below this a value is the iteration's noise, and says nothing about a slope.
  const double noise = 1e-9 * std::ranges::max(c);
  for (const kernels::UpwindedEdges::Block& block : edges.blocks) {
    const std::size_t own = block.foot;
    for (const kernels::UpwindedEdges::Arm& arm : edges.arms_of(block)) {
      for (std::size_t k = block.level; k < block.level + kernels::Columns::block; ++k) {
        const double most = edges.false_diffusion[arm.entry + k];
        if (most <= 0 || c[own + k] < noise) continue;
        // Slopes of a non-negative field lie well within these bounds; -2 would close the edge.
        const double rate = std::clamp(sent[arm.entry + k] / c[own + k], -1.5 * most, 4 * most);
        matrix.values[own + k] += rate;
        matrix.values[arm.mirror + k] -= rate;
      }
    }
  }
}

}  // namespace

mesh::Field solve_bounded_steady(const EdgeOperator& edges, const Vector& load, bool limited,
                                 const base::Progress& progress) {
  Vector c(load.size());
  mesh::Field nodes(edges.layout().node_count());
  if (absolute_sum(load) == 0) return nodes;
  Matrix matrix = edges.steady_low_order();
  if (limited && !edges.upwinded().blocks.empty()) {
    LinearSolver low_order(matrix, {}, progress);
    low_order.solve(load, c, 1e-6);
    take_in(edges.upwinded(), converge_fluxes(edges, load, low_order, c), c, matrix);
  }
  LinearSolver(std::move(matrix), {}, progress).solve(load, c, linear_tolerance);
  unstack_scaled(edges.layout(), c, 0, balancing_scale(c, load, edges.outflow(), 0), nodes);
  return nodes;
}

}  // namespace airlens::fem
