#include <numbers>

#include "base/random.hpp"
#include "fields/result.hpp"
#include "kernels/sums.hpp"
#include "run/run.hpp"
#include "solvers/fem/assembly.hpp"
#include "solvers/fem/bounded.hpp"
#include "solvers/fem/potential_vents.hpp"
#include "solvers/fem/stepper.hpp"
#include "support/instruction_sets.hpp"
#include "support/rooms.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

using mesh::Field;

TEST_CASE("A solver that does not converge says so") {
  const mesh::TetMesh mesh = mesh::make_mesh(room::make_box({3, 2, 2}), 0.2);
  const auto pattern = fem::cell_pattern(mesh);
  const fem::Matrix matrix =
      fem::assemble_stiffness(mesh, pattern).plus(0.01, fem::assemble_mass(mesh, pattern));
  Field b(mesh.node_count());
  b[7] = 1;
  Field x(b.size());
  CHECK_THROWS_WITH(
      fem::LinearSolver(matrix, {.max_iterations = 1, .max_direct_size = 0}).solve(b, x, 1e-10),
      mentions("did not converge"));
  fem::LinearSolver(matrix, {.max_iterations = 1}).solve(b, x, 1e-10);  // By the direct solver.
  CHECK((matrix * x)[7] == near(1, 1e-9));
  CHECK_THROWS_AS(
      fem::LinearSolver(matrix, {}, {.should_stop = [] { return true; }}).solve(x, b, 1e-10),
      base::Cancelled);
}

TEST_CASE(
    "Multigrid agrees with the plain solver, in as few cycles on a fine mesh as on a coarse one") {
  const bool symmetric = GENERATE(true, false);
  const fem::Symmetry symmetry = symmetric ? fem::Symmetry::positive_definite : fem::Symmetry::none;
  const mesh::TetMesh mesh = mesh::make_mesh(
      room::make_room({{0, 0}, {4.5, 0.3}, {4.2, 1.8}, {2.1, 1.5}, {1.8, 3.6}, {0, 3}}, {}, 2.5),
      GENERATE(0.3, 0.08));
  base::Random random(1);
  const auto b = random_values<Field>(random, mesh.node_count(), 0, 1);
  const fields::Flow drift = fem::uniform_flow(mesh, {2, 1, 0.5});
  fem::Matrix matrix =
      fem::assemble(mesh, fem::cell_pattern(mesh), {0.01, 1, symmetric ? 0.0 : 1.0, drift.head});
  for (Index i = 0; !symmetric && i < b.size(); ++i) matrix(i, i) += drift.inflow[i];  // Clean air.
  fem::LinearSolver solver(matrix, {.symmetry = symmetry});
  Field x(b.size());
  solver.solve(b, x, 1e-9);
  INFO("symmetric " << symmetric << ", nodes " << b.size());
  CHECK_FALSE(solver.fell_back());
  CHECK(solver.sweeps() <= 22);
  CHECK(mismatch(x, fem::PlainSolver(matrix, symmetry, {}).solve(b, 1e-11, 3000)) < 1e-7);
}

TEST_CASE("Every time step meets its tolerance, and later ones need few sweeps") {
  const mesh::TetMesh mesh = mesh::make_mesh(room::make_box({3, 2, 2}), 0.12);
  const fem::Pattern pattern = fem::cell_pattern(mesh);
  const fields::Flow drift = fem::uniform_flow(mesh, {0.02, 0.01, 0});
  const fem::Matrix mass = fem::assemble_mass(mesh, pattern);
  const fem::Matrix matrix = fem::assemble(mesh, pattern, {1, 0.01, 1, drift.head});
  fem::Stepper stepper(matrix, fem::Vector(pattern->vector_size()), {});
  Field c(mesh.node_count());
  std::vector<std::size_t> sweeps;
  for (int step = 0; step < 40; ++step) {
    Field b = mass * c;
    b[c.size() / 2] += 1;
    pattern->unstack(stepper.solve(pattern->stacked(b)), c);
    Field left = matrix * c;
    std::ranges::transform(b, left, left.begin(), std::minus{});
    REQUIRE(kernels::inner_product(left, left) <= 1e-16 * kernels::inner_product(b, b));
    sweeps.push_back(stepper.solver().sweeps());
  }
  CHECK(sweeps[39] - sweeps[29] < sweeps[9] / 3);
}

TEST_CASE("Any number of threads gives the same figures to the bit") {
  model::Case study = ventilated_box();
  study.transport = {.duration = 4,
                     .step = 1,
                     .scheme = GENERATE(model::Scheme::bounded, model::Scheme::galerkin)};
  study.mesh_size = 0.09;
  study.gas.diffusivity = 1e-4;
  const auto compare = [&] {
    const fields::Result alone = run::solve(study, {}, 1);
    const fields::Result shared = run::solve(study, {}, 3);
    CHECK(alone.gas->highest > study.gas.background);
    CHECK((alone.air->velocities == shared.air->velocities));
    CHECK((alone.age->seconds == shared.age->seconds));
    CHECK((alone.gas->concentration == shared.gas->concentration));
  };
  compare();
  if (study.transport->scheme == model::Scheme::galerkin) return;
  study.flow = {.model = model::FlowModel::navier_stokes, .start = model::FlowStart::rest};
  study.gas.diffusivity.reset();
  compare();
}

TEST_CASE("An opening that no node shows has the resistance of its closed form") {
  // One node with a boundless diagonal shows none of it.
  const mesh::TetMesh mesh = mesh::make_mesh(room::make_box({1, 1, 1}), 1);
  fem::Matrix stiffness(fem::cell_pattern(mesh));
  stiffness(0, 0) = 1e30;
  const auto resistance = [&](const geometry::Ring& shape) {
    return fem::unresolved_resistance(shape, std::array{mesh::PatchNode{0, 1}}, mesh, stiffness);
  };
  CHECK(resistance(room::disc_shape(0.2)) == near(1 / (4 * 0.2), 1e-4));
  for (const double a : {1.0, 100.0}) {  // The integral of 1 / distance over an a x 1 rectangle.
    const double integral = 2 * a * std::asinh(a) + 2 * a * a * std::asinh(1 / a) +
                            2 * (a * a * a + 1 - std::pow(a * a + 1, 1.5)) / 3;
    CHECK(resistance(geometry::Bounds{{0, 0}, {a, 1}}.corners()) ==
          near(3 * std::numbers::pi / 64 * integral / (a * a), 1e-4));
  }
}

TEST_CASE("The bounded scheme conserves gas and keeps its range for any diffusivity and step") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    base::Random random(seed);
    const geometry::Ring outline = ordinary_outline(random);
    const room::Room room =
        room::make_room(outline, scatter_pillars(random, outline, 2, 0.05), 2.5);
    const mesh::TetMesh mesh = mesh::make_mesh(room, 0.5);
    const double supply = std::pow(10, random.uniform(-3, 0.5));
    const auto vent = [&](std::size_t wall, double flow) {
      const Vec3 at = at_height(room.walls()[wall].middle(), random.uniform(0.3, 2.2));
      return solvers::VentCondition{
          mesh::patch_nodes(
              mesh, room::place_patch(room, at, room::disc_shape(random.uniform(0.02, 0.3)))),
          {},
          flow};
    };
    const fields::Flow flow =
        fem::potential_flow(mesh, std::array{vent(0, supply), vent(2, -supply)});
    const double diffusivity = seed % 6 == 0 ? 0 : std::pow(10, random.uniform(-7, 1));
    const double step = std::pow(10, random.uniform(-2, 5));
    INFO("seed " << seed << ", diffusivity " << diffusivity << ", step " << step);
    const auto transport = fem::make_bounded(mesh, flow, diffusivity);

    Field c(mesh.node_count());
    for (double& value : c) value = random.below(3) == 0 ? 1 : 0;
    const Field no_load(c.size());
    const double at_first = mesh.integral(c);
    double gone = 0;
    for (int n = 0; n < 8; ++n) {
      gone += transport->advance(c, no_load, 0, step);
      REQUIRE(std::ranges::min(c) >= 0);
      REQUIRE(std::ranges::max(c) <= 1 + 1e-8);
    }
    CHECK(mesh.integral(c) + gone == near(at_first, 1e-8));

    std::ranges::fill(c, 0.3);
    for (int n = 0; n < 3; ++n) transport->advance(c, no_load, 0.3, step);
    CHECK(std::ranges::min(c) == near(0.3, 1e-7));
    CHECK(std::ranges::max(c) == near(0.3, 1e-7));

    if (diffusivity == 0) continue;
    Field point_load(c.size());
    point_load[random.below(c.size())] = 1;
    const Field steady = transport->stationary(point_load);
    CHECK(std::ranges::min(steady) >= 0);
    CHECK(supply * flow.exhaust_mean(steady) == near(1, 1e-7));
    CHECK(supply * flow.exhaust_mean(transport->stationary(mesh.node_volumes())) ==
          near(room.volume(), 1e-7));
  }
}

}  // namespace
}  // namespace airlens::testing
