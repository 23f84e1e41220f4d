// The grid solver's order, its multigrid's rate, and a turbulent room against measurements.
#include <numbers>

#include <fmt/format.h>

#include "base/text.hpp"
#include "capture/room/surface.hpp"
#include "formats/table.hpp"
#include "solvers/fv/solver.hpp"
#include "support/rooms.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

/// A vortex in the unit square, with the stream function f(x) f(z) / pi and f = sin^2(pi s). It
/// sticks to the walls, and its convection is no mere gradient.
struct Vortex {
  double viscosity = 0.02;

  static double f(int derivative, double s) {
    constexpr double pi = std::numbers::pi;
    return (derivative == 0 ? 0.5 : 0) -
           0.5 * std::pow(2 * pi, derivative) * std::cos(2 * pi * s + derivative * pi / 2);
  }
  static double psi(int by_x, int by_z, double x, double z) {
    return f(by_x, x) * f(by_z, z) / std::numbers::pi;
  }
  static double u(double x, double z) { return psi(0, 1, x, z); }
  static double w(double x, double z) { return -psi(1, 0, x, z); }

  /// The upward force b that keeps it steady: u . grad(omega) - nu laplace(omega) = -db/dx.
  double force(double x, double z) const {
    const auto slope = [&](double at) {
      const auto omega = [&](int by_x, int by_z) {
        return psi(by_x + 2, by_z, at, z) + psi(by_x, by_z + 2, at, z);
      };
      return viscosity * (omega(2, 0) + omega(0, 2)) - u(at, z) * omega(1, 0) -
             w(at, z) * omega(0, 1);
    };
    constexpr int panels = 32;  // of Simpson's rule
    const double h = x / panels;
    double sum = 0;
    for (int k = 0; k < panels; ++k)
      sum += h / 6 * (slope(k * h) + 4 * slope((k + 0.5) * h) + slope((k + 1) * h));
    return sum;
  }
};

/// A unit square whose cells are equal, or grow smoothly to 2.3 times their length and back.
mesh::GridFrame square_frame(const room::Room& room, std::size_t cells, bool stretched) {
  mesh::GridFrame frame = mesh::fit_grid(room, mesh::CellCounts{cells, 1, cells});
  for (std::size_t n = 0; n <= cells && stretched; ++n) {
    const double even = static_cast<double>(n) / static_cast<double>(cells);
    frame.planes[0].push_back(even -
                              0.2 * std::sin(2 * std::numbers::pi * even) / std::numbers::pi);
  }
  frame.planes[2] = frame.planes[0];
  return frame;
}

/// The root mean square over the faces, as a share of the vortex's speed.
double vortex_error(std::size_t cells, bool stretched) {
  constexpr double speed = 0.003;  // m/s: so slow that its force leaves the density as it is
  const Vortex vortex;
  const room::Room room = room::make_box({1, 0.1, 1});
  const mesh::Grid grid(square_frame(room, cells, stretched), room);
  solvers::Conditions conditions{.turbulent = false, .viscosity = speed * vortex.viscosity};
  conditions.walls.resize(6);
  for (const double y : {0.0, 0.1})
    conditions.walls.at(room::nearest_surface(room, {0.5, y, 0.5}).number).slips = true;
  const kernels::Lattice& lattice = grid.lattice();
  const auto at = [&](std::size_t place, double offset) {
    return grid.frame().offset(0, static_cast<double>(place) + offset);
  };
  std::vector<double> force(lattice.size());
  lattice.for_each_cell([&](std::size_t cell, std::size_t i, std::size_t, std::size_t k) {
    force[cell] = speed * speed * vortex.force(at(i, 0.5), at(k, 0.5));
  });
  fv::Solver solver(grid, conditions);
  solver.set_lift(force, 0, 1);
  for (int step = 0; step < 3000; ++step) solver.advance(0.01 / speed);

  const fv::Faces& velocity = solver.now().state.velocity;
  double squares = 0;
  lattice.for_each_cell([&](std::size_t cell, std::size_t i, std::size_t, std::size_t k) {
    squares += std::pow(velocity[0][cell] / speed - Vortex::u(at(i, 0), at(k, 0.5)), 2) +
               std::pow(velocity[2][cell] / speed - Vortex::w(at(i, 0.5), at(k, 0)), 2);
  });
  return std::sqrt(squares) / static_cast<double>(cells);
}

TEST_CASE("Steady Navier-Stokes flow is of second order on a manufactured vortex") {
  const bool stretched = GENERATE(false, true);
  const std::array errors{vortex_error(16, stretched), vortex_error(32, stretched),
                          vortex_error(64, stretched)};
  const double order = std::log2(errors[1] / errors[2]);
  fmt::print("errors {:.2e}, {:.2e}, {:.2e}; order {:.2f}\n", errors[0], errors[1], errors[2],
             order);
  CHECK(std::log2(errors[0] / errors[1]) > 1.7);
  CHECK(order > 1.8);
  CHECK(errors[2] < 2e-3);
}

TEST_CASE("A solver leaves the margins of its arrays clear, and no eddies in laminar flow") {
  const room::Room room = room::make_box({2, 2, 2});
  const mesh::Grid grid(mesh::fit_grid(room, 0.25), room);
  const Vec3 at{1, 1, 1.9};
  solvers::Conditions conditions{
      .jets = {{{at, 0.2, {0, 0, 0.1}, 0.1}, grid.source_shares(room, at, 0.2), {.rate = 1e-3}}}};
  fv::Solver solver(grid, conditions);
  solver.set_jets(0, 1);
  for (int step = 0; step < 5; ++step) solver.advance(0.05);
  CHECK(std::ranges::max(solver.now().state.eddy_viscosity) > 1e-3);
  std::array<fv::Field, 20> arrays;
  fv::Loan loan(solver.now().workspace);
  for (fv::Field& array : arrays) {
    loan.lend(array);
    const std::span<const float> all = array;
    for (const auto margin : {all.first(grid.lattice().first()), all.subspan(grid.lattice().end())})
      CHECK(std::ranges::count(margin, 0) == std::ssize(margin));
  }
  conditions.turbulent = false;
  solver.set_conditions(conditions);
  CHECK(std::ranges::max(solver.now().state.eddy_viscosity) == 0);
}

TEST_CASE("The grid's multigrid keeps its rate at three sizes") {
  const auto [side, ceiling] =
      GENERATE(table<std::size_t, double>({{16, 0.28}, {33, 0.35}, {64, 0.44}}));
  const std::size_t opening = side / 4;
  const kernels::Lattice lattice({side, side, side});
  fv::Multigrid multigrid({.spacing = {1, 1, 1}, .lattice = lattice}, true);
  kernels::SevenPoint equations(lattice, true);
  fv::Field right(lattice.size());
  base::Random random(side);
  // The pressure in a room with one opening, which is the slowest kind for a smoother alone.
  lattice.for_each_cell([&](std::size_t cell, std::size_t i, std::size_t j, std::size_t k) {
    const std::array place{i, j, k};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      equations.upwards[axis][cell] = place[axis] > 0 ? 1 : 0;
    }
    if (i == 0 && j < opening && k < opening) equations.diagonal[cell] += 2;
    right[cell] = static_cast<float>(random.uniform(0, 1));
  });
  constexpr int cycles = 10;
  fv::Field x(lattice.size());
  fv::Field residual = right;
  fv::Workspace workspace(lattice);
  const double rate =
      std::pow(multigrid.solve(equations, x, residual, workspace, 0, cycles), 1.0 / cycles);
  // The residual that it reports is the true one, down to single precision.
  kernels::for_planes(lattice, [&](auto plane) { equations.residual(plane, x, right, residual); });
  CHECK(kernels::inner_product(residual, residual) < 1e-3 * kernels::inner_product(right, right));
  fmt::print("{} cells a side: the residual falls to {:.2f} in a cycle\n", side, rate);
  CHECK(rate < ceiling);
}

// Measured by Restivo (1979). The bound is the figure that the README gives.
TEST_CASE("The Annex 20 room has the measured speeds") {
  const auto file = shared_data("validation/annex20_restivo_nist.csv");
  if (!file) return;
  constexpr double height = 3;
  constexpr double inlet_speed = 0.455;
  const fields::Result result = run::solve(
      {.room = model::BoxRoom{{9, 3, height}},
       .vents = {{.kind = model::VentKind::inflow,
                  .at = {0, 1.5, 2.916},
                  .size = Vec2{3, 0.168},
                  .flow = inlet_speed * 3 * 0.168},
                 {.kind = model::VentKind::outflow, .at = {9, 1.5, 0.24}, .size = Vec2{3, 0.48}}},
       .flow = {.model = model::FlowModel::navier_stokes},
       .walls = {{.at = Vec3{4, 0, 1.5}, .slip = true}, {.at = Vec3{4, 3, 1.5}, .slip = true}},
       .grid_cells = {{180, 1, 60}}});
  CHECK(result.air->convergence->converged);
  const formats::Table measured = formats::Table::read(*file);
  double squares = 0;
  for (const formats::Record& row : measured.rows()) {
    const auto value = [&](std::string_view name) {
      return measured.number(row, formats::find_heading(measured.headings(), name), "").value();
    };
    const Vec3 point{height * value("x_over_H"), 1.5, height * value("z_over_H")};
    const double speed = result.domain().locate(point).sample(result.air->velocities).x;
    squares += std::pow(speed / inlet_speed - value("u_over_u0"), 2);
  }
  REQUIRE(measured.rows().size() == 106);
  const double error = std::sqrt(squares / 106);
  fmt::print("RMS of u/u0: {:.4f}\n", error);
  CHECK(error < 0.07);
}

}  // namespace
}  // namespace airlens::testing
